#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// The triangles of one part that enclose nothing.
class OpenFaces {
public:
    /// `triangles` count from the part's first.
    OpenFaces(const Mesh& mesh, std::uint32_t part, std::vector<std::uint32_t> triangles);

    std::uint32_t part() const { return m_part; }
    const Box& bounds() const { return m_bounds; }
    std::size_t size() const { return m_triangles.size(); }
    /// The same faces, in a mesh where their part has another number.
    OpenFaces asPart(std::uint32_t part) const;
    /// Where a plane cuts them, as the two ends of each stretch. All is in the space of the mesh that they are of.
    std::vector<glm::dvec3> slice(const Mesh& mesh, const Plane& plane) const;

private:
    std::uint32_t m_part;
    std::vector<std::uint32_t> m_triangles;
    Box m_bounds;
    std::vector<Box> m_runBounds; ///< Round each run of triangles, so that a slice can skip most of them.
};

} // namespace frisket
