#pragma once

#include "core/geometry/welded_surface.h"

#include <algorithm>
#include <array>

/// The steps by which `Solids` makes closed surfaces of an imperfect mesh: patches, seams, orientation, fills and
/// shells.
namespace frisket::closing {

using Corners = std::array<std::uint32_t, 3>; ///< Vertices of the welded surface.

/// A patch's use of an edge that it does not simply share with a neighbouring triangle.
struct RimEdge {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::uint32_t patch = 0;

    std::uint64_t key() const { return std::uint64_t(std::min(from, to)) << 32 | std::max(from, to); }
    int direction() const { return from < to ? 1 : -1; }
};

/// Triangles that hang together by edges that just two of them share, all wound the same way round.
struct Patch {
    std::size_t triangleCount = 0;
    double area = 0;
    double volume = 0;       ///< Signed, of the cone from the middle of the mesh. With the bridges'.
    double vote = 0;         ///< The area that the author wound this way, less what was wound the other way.
    double oneSidedArea = 0; ///< Without the triangles that are there both ways round.
    Box bounds;
    std::uint32_t part = 0;       ///< The one that has most of its triangles.
    std::vector<Corners> bridges; ///< Triangles over the cracks along its rim.
    double bridgedArea = 0;
};

/// A welded surface as patches.
struct PatchedSurface {
    static constexpr std::uint32_t noPatch = ~0U;

    struct Triangle {
        std::uint32_t patch = noPatch; ///< None for a repeat of another, or one with a corner twice.
        std::int8_t sign = 1;          ///< -1 if its patch runs against its own winding.
        std::int8_t authored = 1;      ///< How often it is there, less how often it is there reversed.
    };

    /// `partEnds` holds one past the last triangle of each of the mesh's parts.
    PatchedSurface(const WeldedSurface& welded, const Box& meshBounds, std::span<const std::size_t> partEnds);

    glm::dvec3 position(std::uint32_t vertex) const { return surface.positions[vertex]; }
    Corners cornersOf(std::size_t triangle) const {
        return {surface.indices[3 * triangle], surface.indices[3 * triangle + 1], surface.indices[3 * triangle + 2]};
    }
    /// As long as the triangle's area.
    glm::dvec3 areaVector(const Corners& corners) const {
        return 0.5 *
               glm::cross(position(corners[1]) - position(corners[0]), position(corners[2]) - position(corners[0]));
    }
    double coneVolume(const Corners& corners) const {
        return glm::dot(position(corners[0]) - bounds.centre(), areaVector(corners)) / 3;
    }

    const WeldedSurface& surface;
    Box bounds;
    std::vector<Triangle> triangles;
    std::vector<Patch> patches;
    std::vector<RimEdge> rim; ///< Sorted by `sortByEdge`.
};

/// Puts the uses of each edge next to each other, and takes out pairs by which one patch cancels itself.
void sortByEdge(std::vector<RimEdge>& edges);

/// Calls `visit` with the uses of each edge of a sorted list.
void forEachEdge(std::span<const RimEdge> edges, const auto& visit) {
    for (auto first = edges.begin(); first != edges.end();) {
        const auto last =
            std::find_if(first, edges.end(), [&](const RimEdge& edge) { return edge.key() != first->key(); });
        visit(std::span(first, last));
        first = last;
    }
}

} // namespace frisket::closing
