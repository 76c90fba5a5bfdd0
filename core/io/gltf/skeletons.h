#pragma once

#include "core/scene/scene.h"

#include <map>

namespace frisket::gltf {

/// A scene arranged so that glTF's own rules animate it as the editor does.
struct AnimatedScene {
    /// In the rest pose. Each animated object has its node's own transform, under a new group if the user has moved it.
    Scene scene;
    /// For each skinned object. They are its model's own joints if these still lie round it as they did in the file,
    /// and otherwise a new skeleton, because glTF moves a skinned mesh only through its joints.
    std::map<ObjectId, ObjectIds> joints;
};

AnimatedScene arrangedForGltf(const Scene& scene);

} // namespace frisket::gltf
