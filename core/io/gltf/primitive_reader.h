#pragma once

#include "core/io/gltf/accessors.h"
#include "core/scene/mesh.h"

namespace frisket::gltf {

/// How a skinned or morphed mesh stands when nothing is animated.
struct Pose {
    std::vector<double> morphWeights; ///< Empty if all are zero.
    std::vector<glm::dmat4> joints;   ///< From the mesh as stored to its node's space. Empty without a skin.
};

/// The triangles, lines or points that a primitive declares; nothing is read.
std::size_t declaredElements(const Accessors& accessors, Json primitive);

/// The part has no indices if nothing in the primitive can be drawn.
MeshPart readPrimitive(Source& source, Accessors& accessors, Json primitive, const Pose& pose);

} // namespace frisket::gltf
