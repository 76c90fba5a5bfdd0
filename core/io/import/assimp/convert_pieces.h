#pragma once

#include "core/io/import/common/import_job.h"
#include "core/io/import/common/mended.h"
#include "core/scene/scene.h"

namespace frisket::importer {

/// Has Assimp read each piece of a mended model, and puts the meshes on the model's objects.
Result<Scene> convertPieces(MendedModel model, ImportJob& job);

} // namespace frisket::importer
