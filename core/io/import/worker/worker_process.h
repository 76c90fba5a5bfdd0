#pragma once

#include "core/io/file_stamp.h"
#include "core/io/import/worker/worker_protocol.h"
#include "core/io/load.h"

#include <map>

namespace frisket::importer {

struct WorkerOutput {
    QByteArray sceneFile;
    QStringList warnings;
    ModelSource source;
    std::map<QString, FileStamp> files; ///< All that it read, by absolute path, as each was at the time.
};

/// Imports a model in a child process, which is gone by the time this returns. Errors give the cause only.
Result<WorkerOutput> runWorker(const QString& path, const Progress& progress, MeshQuality quality,
                               const Budget& budget = {});

} // namespace frisket::importer
