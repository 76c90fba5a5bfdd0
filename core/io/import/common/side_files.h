#pragma once

#include "core/io/import/common/archive.h"

#include <QHash>

#include <filesystem>
#include <map>
#include <optional>

namespace frisket::importer {

/// Finds the files that a model names, which were often written down on another machine.
class SideFiles {
public:
    using Path = std::filesystem::path;

    /// With an archive, every path is one inside it, and the disk is not looked at.
    explicit SideFiles(Path modelFolder, std::shared_ptr<const Archive> archive = {})
        : m_modelFolder(std::move(modelFolder)), m_archive(std::move(archive)) {}

    const Archive* archive() const { return m_archive.get(); }

    /// Tries the name as written, then without its leading folders one by one, from the model's folder and in any
    /// letter case; then looks for the bare name in the folders around. It gives only regular files, and no URL but
    /// `file:`. `from` is the folder of the file that gave the name, when that is not the model.
    std::optional<Path> find(const QString& written, const Path& from = {});
    /// Only where the name says, in any letter case.
    std::optional<Path> findInPlace(const QString& path);

private:
    using Listing = QMultiHash<QString, Path>; ///< By folded name.

    bool isRegularFile(const Path& path) const;
    bool isFolder(const Path& path) const;
    std::optional<Path> search(const QString& written, const Path& from);
    const Listing& listing(const Path& folder);
    std::optional<Path> follow(Path folder, const QStringList& steps);
    const Listing& filesAround();

    Path m_modelFolder;
    std::shared_ptr<const Archive> m_archive;
    std::map<std::pair<QString, Path>, std::optional<Path>> m_found;
    std::map<Path, Listing> m_listings;
    std::optional<Listing> m_filesAround;
};

} // namespace frisket::importer
