#pragma once

#include "core/scene/scene.h"

#include <map>

struct aiScene;

namespace frisket::importer {

struct LightRules {
    bool statesWatts = false;   ///< As Blender does from 2.8 on. Other programs' 1 means fully lit, at any distance.
    bool hasInnerAngle = false; ///< Otherwise Assimp's inner angle is the cone, and its outer one is made up.
};

/// Turns the objects that the file's lights are named after into lights, in glTF's units. `objects` has them by
/// Assimp's names. Returns how many lights were left out: ambient and area lights, and those without an object.
std::size_t convertLights(const aiScene& source, const std::multimap<std::string, ObjectId>& objects,
                          const LightRules& rules, Scene& scene);

} // namespace frisket::importer
