#pragma once

#include "core/geometry/triangle_tree.h"
#include "core/scene/mesh.h"

#include <span>

namespace frisket {

/// An object's closed surfaces in world space, facing outwards.
struct PlacedSolid {
    /// There must be a surface.
    static PlacedSolid of(std::span<const MeshRef> closed, const glm::dmat4& world);

    /// How far a point inside is from the surface, less the sagitta there.
    double depthOf(const glm::dvec3& point) const;

    TriangleTree tree;
    /// By triangle: how far it may stand proud of the hollow curve that it is a facet of, as in a drilled hole.
    std::vector<float> sagittas;
    double largestSagitta = 0;
    std::vector<std::uint32_t> seeds; ///< The largest triangle of each connected piece.
    double rounding = 0;              ///< How far storing them as floats can have moved the vertices.
};

} // namespace frisket
