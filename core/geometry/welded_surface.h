#pragma once

#include "core/geometry/tolerances.h"
#include "core/geometry/triangle.h"
#include "core/scene/mesh.h"

#include <functional>
#include <span>

namespace frisket {

/// Triangles over vertices that are joined where they coincide, with the mesh's one table of edges. Any number of
/// triangles may share an edge, as in Weiler's radial edge structure.
class WeldedSurface {
public:
    /// One triangle's use of an edge.
    struct EdgeUse {
        std::uint32_t low;
        std::uint32_t high;
        std::uint32_t triangle;
        bool isAscending;
    };
    using EdgeVisitor = std::function<void(std::span<const EdgeUse>)>;
    /// A triangle with the same corners as an earlier one.
    struct Repeat {
        std::uint32_t triangle;
        std::uint32_t original;
        bool isReversed;
    };
    using DirectedEdge = std::pair<std::uint32_t, std::uint32_t>;

    /// Of the parts' triangles. `bounds` lies around them.
    WeldedSurface(std::span<const MeshPart> parts, const Box& bounds);
    explicit WeldedSurface(const Mesh& mesh) : WeldedSurface(mesh.parts(), mesh.bounds()) {}

    std::size_t triangleCount() const { return indices.size() / 3; }
    glm::dvec3 corner(std::size_t at) const { return positions[indices[at]]; }
    Triangle triangle(std::size_t index) const {
        return {corner(3 * index), corner(3 * index + 1), corner(3 * index + 2)};
    }
    glm::dvec3 areaNormal(std::size_t index) const { return areaNormalOf(triangle(index)); }
    /// Negative if inside out, and 0 if too little to tell from rounding, as for a sheet with faces on both sides.
    double volumeWithin(const Box& bounds) const;
    /// A repeat, or a triangle with a corner twice.
    bool isRedundant(std::size_t triangle) const { return m_isRedundant[triangle]; }
    /// Calls `visit` with the uses of each edge. Edges come in the order of their vertices, uses in that of triangles.
    void forEachEdge(const EdgeVisitor& visit) const { visitEdges(visit, false); }
    /// The same without redundant triangles.
    void forEachDistinctEdge(const EdgeVisitor& visit) const { visitEdges(visit, true); }
    /// Makes the table, the border and the repeats. Call it again after changing `indices`.
    void findEdges();

    std::vector<glm::vec3> positions;
    std::vector<std::uint32_t> indices;
    /// The edges that are walked more often one way than the other, once for each time more.
    std::vector<DirectedEdge> border;
    std::vector<Repeat> repeats;

private:
    EdgeUse useAt(std::uint32_t corner) const;
    void visitEdges(const EdgeVisitor& visit, bool skipsRedundant) const;
    void findRepeats(std::span<const EdgeUse> uses);

    std::vector<std::uint32_t> m_halfEdges; ///< Each is the place in `indices` where it starts. Sorted by edge.
    std::vector<bool> m_isRedundant;
};

} // namespace frisket
