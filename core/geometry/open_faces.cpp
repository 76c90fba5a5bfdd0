#include "core/geometry/open_faces.h"

#include "core/geometry/triangle.h"

#include <algorithm>

namespace frisket {
namespace {

constexpr std::size_t runLength = 64;

} // namespace

OpenFaces::OpenFaces(const Mesh& mesh, std::uint32_t part, std::vector<std::uint32_t> triangles)
    : m_part(part), m_triangles(std::move(triangles)), m_runBounds((m_triangles.size() + runLength - 1) / runLength) {
    for (std::size_t at = 0; at < m_triangles.size(); ++at)
        m_runBounds[at / runLength].add(boxOf(triangleOf(mesh.parts()[part], m_triangles[at])));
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
        for (std::size_t at = run * runLength; at < std::min((run + 1) * runLength, m_triangles.size()); ++at)
            appendCut(triangleOf(mesh.parts()[m_part], m_triangles[at]), plane, ends);
    }
    return ends;
}

} // namespace frisket
