#pragma once

#include "core/io/import/worker/worker_process.h"

namespace frisket::importer {

/// As `runWorker`, but STEP, IGES, BREP and IFC come from the user's cache if they have been converted before.
///
/// An entry's key is the file's content and extension, the quality and this program. If the result depends on the
/// file's name or on its neighbours, its path is in the key too. An entry counts only while the importer's libraries
/// are the same, and each link still leads to the same file with the same content, or to none.
Result<WorkerOutput> runWorkerUnlessCached(const QString& path, const Progress& progress, MeshQuality quality,
                                           const PartsListener& parts);

} // namespace frisket::importer
