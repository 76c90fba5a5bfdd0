#pragma once

#include "core/scene/mesh.h"

#include <functional>
#include <span>

namespace frisket {

/// Triangles over vertices that are joined where they coincide, so that their edges can be followed.
struct WeldedSurface {
    /// One triangle's use of an edge.
    struct EdgeUse {
        std::uint32_t low;
        std::uint32_t high;
        std::uint32_t triangle;
        bool isAscending;
    };
    using DirectedEdge = std::pair<std::uint32_t, std::uint32_t>;

    /// Of the parts' triangles. `bounds` lies around them.
    WeldedSurface(std::span<const MeshPart> parts, const Box& bounds);
    explicit WeldedSurface(const Mesh& mesh) : WeldedSurface(mesh.parts(), mesh.bounds()) {}

    std::size_t triangleCount() const { return indices.size() / 3; }
    glm::dvec3 corner(std::size_t at) const { return positions[indices[at]]; }
    /// Twice as long as the triangle's area.
    glm::dvec3 areaNormal(std::size_t triangle) const {
        const std::size_t at = 3 * triangle;
        return glm::cross(corner(at + 1) - corner(at), corner(at + 2) - corner(at));
    }
    /// Negative if inside out, and 0 if too little to tell from rounding, as for a sheet with faces on both sides.
    double volumeWithin(const Box& bounds) const;
    /// Calls `visit` with all the uses of each edge.
    void forEachEdge(const std::function<void(std::span<const EdgeUse>)>& visit) const;

    std::vector<glm::vec3> positions;
    std::vector<std::uint32_t> indices;
    /// The edges that are walked more often one way than the other, once for each time more.
    std::vector<DirectedEdge> border;
};

/// How far rounding to floats can have moved a vertex within these bounds.
double roundingWithin(const Box& bounds);

} // namespace frisket
