#pragma once

#include "core/geometry/bounds_tree.h"
#include "core/geometry/features/chains.h"
#include "core/geometry/features/facets.h"

#include <unordered_map>

namespace frisket {

/// All that it takes to go from a pixel to a triangle, and from that to a feature. Take it from
/// `mesh.derived<MeshFeatures>()`.
struct MeshFeatures {
    static constexpr std::size_t clusterSize = 64;

    explicit MeshFeatures(const Mesh& mesh);

    std::span<const std::uint32_t> trianglesOf(std::uint32_t cluster) const;

    Facets facets;
    Chains creases;
    std::unordered_map<std::uint32_t, std::uint32_t> pieceOfEdge; ///< For each crease, as `Chains::pieceOf`.
    BoundsTree clusters;                                          ///< Of triangles that lie close together.
    std::vector<std::uint32_t> clustered;
};

/// Where a plane cuts a mesh, in the mesh's space.
struct Contour {
    /// What lies in the plane counts as on its positive side.
    Contour(const Facets& facets, const Plane& plane);

    std::vector<glm::dvec3> points;
    std::vector<Chains::Segment> segments;
    Chains chains;
};

} // namespace frisket
