#pragma once

#include "core/io/import/import_job.h"
#include "core/io/import/mended.h"
#include "core/scene/scene.h"

struct aiScene;

namespace frisket::importer {

/// Makes objects of Assimp's nodes: in metres, y up, in their rest pose, and without the nodes and names that Assimp
/// made up. `formatName` is `AssimpReader`'s.
Result<Scene> convertScene(const aiScene& source, const QString& formatName, const SceneFacts& facts, ImportJob& job);

} // namespace frisket::importer
