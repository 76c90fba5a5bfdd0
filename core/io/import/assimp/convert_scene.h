#pragma once

#include "core/io/import/common/import_job.h"
#include "core/io/import/common/mended.h"
#include "core/scene/scene.h"

namespace frisket::importer {

/// Has Assimp read `bytes` as the model, with `suffix` after its name. The objects are in metres, y up, in their rest
/// pose, and without the nodes and names that Assimp made up.
Result<Scene> readWithAssimp(std::string_view bytes, const SceneHints& hints, ImportJob& job,
                             const std::string& suffix = {});

} // namespace frisket::importer
