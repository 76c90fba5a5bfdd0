#include "core/geometry/facet_surface.h"

#include "core/geometry/tolerances.h"
#include "core/scene/exact_shape.h"

#include <algorithm>
#include <numeric>

namespace frisket {
namespace {

/// A copy whose normals are smooth wherever its facets meet at a small angle.
struct CurvedCopy {
    explicit CurvedCopy(const Mesh& source) {
        MeshPart part;
        std::vector<glm::dvec3> areaNormals;
        std::vector<glm::dvec3> directions;
        source.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
            part.positions.insert(part.positions.end(), {glm::vec3(a), glm::vec3(b), glm::vec3(c)});
            directions.push_back(unitOrZero(areaNormals.emplace_back(areaNormalOf({a, b, c}))));
        });
        part.indices.resize(part.positions.size());
        std::iota(part.indices.begin(), part.indices.end(), 0);
        part.normals.resize(part.positions.size());
        std::vector<std::uint32_t> corners = part.indices;
        std::ranges::sort(corners, PositionOrder(), [&](std::uint32_t corner) { return part.positions[corner]; });
        constexpr std::ptrdiff_t mostAveraged = 64; // The middle of a fan can have thousands.
        for (auto first = corners.begin(), last = first; first != corners.end(); first = last) {
            while (last != corners.end() && last - first < mostAveraged &&
                   part.positions[*last] == part.positions[*first])
                ++last;
            for (const std::uint32_t corner : std::span(first, last)) {
                glm::dvec3 sum(0);
                for (const std::uint32_t other : std::span(first, last))
                    if (glm::dot(directions[corner / 3], directions[other / 3]) > tolerance::roundCosine)
                        sum += areaNormals[other / 3];
                part.normals[corner] = unitOrZero(sum);
            }
        }
        mesh = makeMesh(std::move(part));
    }

    MeshRef mesh;
};

} // namespace

void forEachFacet(const PlacedMesh& placed, const std::function<void(const Facet&)>& visit) {
    const double scale = std::cbrt(std::abs(glm::determinant(glm::dmat3(placed.transform))));
    for (const MeshPart& part : placed.mesh->parts()) {
        for (std::size_t index = 0; part.topology == Topology::Triangles && index < part.elementCount(); ++index) {
            // An arc stands off its chord by an eighth of the chord times the angle that it turns through.
            float sagitta = 0;
            for (std::size_t corner = 0; corner < 3 && !part.normals.empty(); ++corner) {
                const std::uint32_t a = part.indices[3 * index + corner];
                const std::uint32_t b = part.indices[3 * index + (corner + 1) % 3];
                sagitta = std::max(
                    sagitta,
                    std::abs(glm::dot(part.positions[a] - part.positions[b], part.normals[a] - part.normals[b])) / 8);
            }
            visit({transformed(triangleOf(part, index), placed.transform), scale * sagitta});
        }
    }
}

const Mesh& withCurves(const Mesh& mesh) {
    return mesh.exact() ? mesh : *mesh.derived<CurvedCopy>().mesh;
}

FacetSoup::FacetSoup(const PlacedShape& shape, const glm::dvec3& centre) {
    for (const auto& [mesh, transform] : shape)
        forEachFacet({mesh, translation(-centre) * transform}, [&](const Facet& facet) {
            corners.insert(corners.end(), facet.corners.begin(), facet.corners.end());
            sagittas.push_back(float(facet.sagitta));
        });
}

std::vector<glm::dvec3> FacetSoup::evenSamples(std::size_t count) const {
    const auto weightOf = [&](std::size_t index) { return glm::length(areaNormalOf(triangle(index))); };
    double total = 0;
    for (std::size_t index = 0; index < sagittas.size(); ++index)
        total += weightOf(index);
    std::vector<glm::dvec3> samples;
    double passed = 0;
    for (std::size_t index = 0; index < sagittas.size(); ++index) {
        passed += weightOf(index);
        while (samples.size() < count && (double(samples.size()) + 0.5) * total < passed * double(count)) {
            // Roberts' R2 sequence, folded into the triangle.
            glm::dvec2 at = glm::fract(double(samples.size() + 1) * glm::dvec2(0.7548776662, 0.5698402910));
            at = at.x + at.y > 1 ? 1.0 - at : at;
            const auto [a, b, c] = triangle(index);
            samples.push_back(a + at.x * (b - a) + at.y * (c - a));
        }
    }
    return samples;
}

FacetSurface::FacetSurface(FacetSoup soup, double reach)
    : m_vertices(soup.corners), m_sagittas(std::move(soup.sagittas)),
      m_tree(TriangleTree::ofSoup(std::move(soup.corners))) {
    std::ranges::sort(m_vertices, {}, [](const glm::dvec3& point) { return std::array{point.x, point.y, point.z}; });
    m_vertices.erase(std::unique(m_vertices.begin(), m_vertices.end()), m_vertices.end());
    // Smooth normals on a coarse mesh promise more than they should be trusted for.
    for (float& sagitta : m_sagittas)
        m_largestSagitta = std::max<double>(m_largestSagitta, sagitta = std::min(2 * sagitta, float(0.04 * reach)));
}

bool FacetSurface::holds(std::span<const glm::dvec3> points, double margin) const {
    double reach = margin + m_largestSagitta;
    m_tree.visitNear(points[0], reach, [&](std::uint32_t triangle) {
        if (reach >= 0 && std::ranges::all_of(points, [&](const glm::dvec3& point) {
                return glm::distance(nearestOn(m_tree.triangle(triangle), point), point) <=
                       margin + m_sagittas[triangle];
            }))
            reach = -1;
    });
    return reach < 0;
}

Plane FacetSurface::planeNear(const glm::dvec3& point) const {
    double reach = 2 * m_tree.bounds().diagonal();
    Plane plane{glm::dvec3(0)};
    m_tree.visitNear(point, reach, [&](std::uint32_t index) {
        const Triangle triangle = m_tree.triangle(index);
        const glm::dvec3 normal = unitOrZero(areaNormalOf(triangle));
        if (const double distance = glm::distance(nearestOn(triangle, point), point); distance < reach) {
            reach = distance;
            plane = {normal, -glm::dot(normal, triangle[0])};
        }
    });
    return plane;
}

} // namespace frisket
