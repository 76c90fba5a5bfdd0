#pragma once

#include "core/io/import/common/import_job.h"

namespace frisket::importer::cad {

/// Reads STEP, IGES or BREP, whichever `job.source.format` names.
Reader read;

} // namespace frisket::importer::cad
