#pragma once

#include "core/io/import/common/local_file.h"
#include "core/io/import/common/side_files.h"
#include "core/io/load.h"

#include <QSet>
#include <QStringList>

#include <chrono>
#include <functional>
#include <set>

namespace frisket::importer {

struct ImportJob;

/// Errors give the cause only. Dropping the file early frees its memory.
using Reader = Result<Scene>(LocalFile&& file, ImportJob& job);

struct ImportObserver {
    std::function<void(double)> progress = [](double) {};           ///< 0 to 1.
    std::function<void(std::size_t)> fileRead = [](std::size_t) {}; ///< With its size in bytes.
    std::function<void()> slowStepsAhead = [] {};                   ///< Progress may stand still for long.
    std::function<void()> fileNameUsed = [] {}; ///< An `Assembly` has named an object after the file.
    /// A STEP file on disk names another, from that folder. `found` is empty if there is none.
    std::function<void(const QString& name, const SideFiles::Path& folder, const SideFiles::Path& found)> linkFollowed =
        [](const QString&, const SideFiles::Path&, const SideFiles::Path&) {};
    /// As `PartsListener::show`, on any thread but one at a time. Empty if nobody would look.
    std::function<void(const Scene&)> partsMeshed;
    std::chrono::steady_clock::time_point firstPartsDue;
};

struct ImportOptions {
    MeshQuality quality = MeshQuality::Normal;
    Reader* readCad = nullptr; ///< For STEP, IGES and BREP, which only the helper program can read.
    /// Not in a child process, so nothing that could crash is tried. Only plain glTF is read, and no file is mapped.
    bool isInEditor = false;
};

/// What the steps of importing one model share.
struct ImportJob {
    ImportJob(const QString& modelPath, ImportObserver jobObserver, const ImportOptions& jobOptions = {});

    /// The job for a model inside an archive that this one has opened.
    ImportJob inside(const std::shared_ptr<const Archive>& archive, const SideFiles::Path& model) const;
    /// Opens the model or a side file, and tells the observer.
    Result<LocalFile> open(const SideFiles::Path& file) const;
    /// What a gzip file holds; any other file as it is.
    Result<LocalFile> unpacked(LocalFile file) const;
    /// Takes what came out of an archive: it counts towards the limit, and the observer is told.
    Result<std::string> counted(Result<std::string> bytes) const;

    /// Notes that a texture was used, or has a warning of its own.
    void noteTexture(const QString& written);
    /// Warns of those that were not noted.
    void noteUnusedTextures(const QStringList& written);

    SideFiles::Path path; ///< Absolute.
    QString baseName;     ///< The name for objects that have none.
    SideFiles sideFiles;
    ImportObserver observer;
    ImportOptions options;
    QStringList warnings;
    ModelSource source;
    ProvenanceRef provenance;
    int archiveDepth = 0;
    std::shared_ptr<std::size_t> unpackedBytes = std::make_shared<std::size_t>(); ///< With those of the jobs inside.
    QSet<QString> notedTextures;
    std::set<SideFiles::Path> linkedModels; ///< The files that were read as parts of this one.
};

/// In lower case, without the dot.
QString extensionOf(const SideFiles::Path& path);

} // namespace frisket::importer
