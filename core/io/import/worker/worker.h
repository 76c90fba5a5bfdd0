#pragma once

#include "core/io/import/common/import_job.h"

namespace frisket::importer {

/// `runImportWorkerIfAsked`, for a program with its own way to read STEP, IGES and BREP.
std::optional<int> runWorkerIfAsked(int argc, char** argv, Reader* readCad);
/// That program. It is found from this one, so an installation can be moved.
std::filesystem::path cadHelperPath();

} // namespace frisket::importer
