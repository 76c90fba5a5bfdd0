#include "core/geometry/open_faces.h"

#include <algorithm>

namespace frisket {
namespace {

constexpr std::size_t runLength = 64;

std::array<glm::dvec3, 3> cornersOf(const MeshPart& part, std::size_t triangle) {
    const auto corner = [&](std::size_t at) { return glm::dvec3(part.positions[part.indices[3 * triangle + at]]); };
    return {corner(0), corner(1), corner(2)};
}

} // namespace

OpenFaces::OpenFaces(const Mesh& mesh, std::uint32_t part, std::vector<std::uint32_t> triangles)
    : m_part(part), m_triangles(std::move(triangles)), m_runBounds((m_triangles.size() + runLength - 1) / runLength) {
    for (std::size_t at = 0; at < m_triangles.size(); ++at)
        for (const glm::dvec3& corner : cornersOf(mesh.parts()[part], m_triangles[at]))
            m_runBounds[at / runLength].add(corner);
    for (const Box& run : m_runBounds)
        m_bounds.add(run);
}

OpenFaces OpenFaces::asPart(std::uint32_t part) const {
    OpenFaces copy = *this;
    copy.m_part = part;
    return copy;
}

std::vector<glm::dvec3> OpenFaces::slice(const Mesh& mesh, const Plane& plane) const {
    std::vector<glm::dvec3> ends;
    for (std::size_t run = 0; run < m_runBounds.size(); ++run) {
        if (plane.nearest(m_runBounds[run]) > 0 || plane.farthest(m_runBounds[run]) < 0)
            continue;
        for (std::size_t at = run * runLength; at < std::min((run + 1) * runLength, m_triangles.size()); ++at) {
            const std::array corners = cornersOf(mesh.parts()[m_part], m_triangles[at]);
            const std::array heights{plane.distance(corners[0]), plane.distance(corners[1]),
                                     plane.distance(corners[2])};
            for (std::size_t from = 0, to = 2; from < 3; to = from++)
                if ((heights[from] > 0) != (heights[to] > 0))
                    ends.push_back(glm::mix(corners[from], corners[to], heights[from] / (heights[from] - heights[to])));
        }
    }
    return ends;
}

} // namespace frisket
