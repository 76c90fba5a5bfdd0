#pragma once

#include "core/io/import/common/import_job.h"
#include "core/io/load.h"

namespace frisket::importer {

/// Imports a model in this process, which a bad file can crash: `loadFile` has a child process call it, or else
/// sets `ImportOptions::isInEditor`. Errors give the cause only.
Result<LoadedScene> importModel(const QString& path, const ImportObserver& observer = {},
                                const ImportOptions& options = {});

/// Opens the job's file, and reads it as the format that it is.
Result<Scene> readModel(ImportJob& job);

} // namespace frisket::importer
