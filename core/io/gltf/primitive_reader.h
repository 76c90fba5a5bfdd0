#pragma once

#include "core/animation/deformation.h"
#include "core/io/gltf/accessors.h"

namespace frisket::gltf {

struct StoredPrimitive {
    MeshPart part; ///< It has no indices if nothing in the primitive can be drawn.
    PartDeformation deformation;
};

/// The triangles, lines or points that a primitive declares; nothing is read.
std::size_t declaredElements(const Accessors& accessors, Json primitive);

/// `jointCount` is that of the mesh's skin, or 0 without one.
StoredPrimitive readPrimitive(Source& source, Accessors& accessors, Json primitive, std::size_t jointCount);

} // namespace frisket::gltf
