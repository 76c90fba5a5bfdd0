#pragma once

#include "core/io/file_stamp.h"
#include "core/io/import/worker/worker_protocol.h"
#include "core/io/load.h"
#include "core/io/parts_listener.h"

#include <map>

namespace frisket::importer {

/// A STEP file's reference to another. Paths are in the file system's encoding.
struct FollowedLink {
    QString name;      ///< As it is written.
    QByteArray folder; ///< Of the file that holds it.
    QByteArray found;  ///< Empty if nothing was.
};

struct WorkerOutput {
    QByteArray sceneFile;
    QStringList warnings;
    ModelSource source;
    std::map<QString, FileStamp> files;   ///< All that it read, by absolute path, as each was at the time.
    std::map<QString, QByteArray> hashes; ///< Of those that the cache has hashed.

    // What the cache needs to know.
    bool hasSlowSteps = false;
    bool usesFileName = false;
    std::vector<FollowedLink> links;
    QByteArrayList libraries;
};

/// Imports a model in a child process, which is gone by the time this returns. Errors give the cause only.
Result<WorkerOutput> runWorker(const QString& path, const Progress& progress, MeshQuality quality,
                               const Budget& budget = {}, const PartsListener& parts = {});

} // namespace frisket::importer
