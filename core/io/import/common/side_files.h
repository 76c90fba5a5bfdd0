#pragma once

#include "core/result.h"

#include <QHash>

#include <filesystem>
#include <map>
#include <optional>

namespace frisket::importer {

/// Finds the files that a model names, which were often written down on another machine.
class SideFiles {
public:
    using Path = std::filesystem::path;

    explicit SideFiles(Path modelFolder) : m_modelFolder(std::move(modelFolder)) {}

    /// Tries the name as written, then without its leading folders one by one, from the model's folder and in any
    /// letter case; then looks for the bare name in the folders around. It gives only regular files, and no URL but
    /// `file:`. `from` is the folder of the file that gave the name, when that is not the model.
    std::optional<Path> find(const QString& written, const Path& from = {});
    /// Only where the name says, in any letter case.
    std::optional<Path> findInPlace(const QString& path);

private:
    using Listing = QMultiHash<QString, Path>; ///< By folded name.

    std::optional<Path> search(const QString& written, const Path& from);
    const Listing& listing(const Path& folder);
    std::optional<Path> follow(Path folder, const QStringList& steps);
    const Listing& filesAround();

    Path m_modelFolder;
    std::map<std::pair<QString, Path>, std::optional<Path>> m_found;
    std::map<Path, Listing> m_listings;
    std::optional<Listing> m_filesAround;
};

} // namespace frisket::importer
