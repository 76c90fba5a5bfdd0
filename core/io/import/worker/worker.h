#pragma once

#include "core/io/import/common/import_job.h"

namespace frisket::importer {

/// `runImportWorkerIfAsked`, for a program with its own way to read STEP, IGES and BREP.
std::optional<int> runWorkerIfAsked(int argc, char** argv, Reader* readCad);

} // namespace frisket::importer
