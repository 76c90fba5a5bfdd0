#pragma once

#include "core/io/import/common/mended.h"
#include "core/scene/scene.h"

#include <map>

struct aiScene;

namespace frisket::importer {

struct CameraRules {
    bool isFbx = false; ///< Otherwise Collada, whose lenses are in the hints.
    double metresPerUnit = 1;
};

/// Gives the objects that the file's cameras are named after their lenses, and the scene a view for each. `objects`
/// has them by Assimp's names.
void convertCameras(const aiScene& source, const SceneHints& hints, const std::multimap<std::string, ObjectId>& objects,
                    const CameraRules& rules, Scene& scene, QStringList& warnings);

} // namespace frisket::importer
