#pragma once

#include "core/io/gltf/source.h"

namespace frisket::gltf {

/// An object that came from a node with a camera.
struct CameraMount {
    ObjectId id = ObjectId::None;
    Json node;
};

/// A view for each camera, under a name of its own, that turns about a point as far away as the model's middle.
std::vector<NamedView> readCameras(Source& source, const Scene& scene, std::span<const CameraMount> mounts);

} // namespace frisket::gltf
