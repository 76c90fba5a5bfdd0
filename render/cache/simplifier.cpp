#include "render/cache/simplifier.h"

#include "core/geometry/triangle.h"

#include <meshoptimizer.h>

#include <utility>

namespace frisket {
namespace {

constexpr std::size_t positionStride = sizeof(glm::vec3);
constexpr std::uint32_t noVertex = ~0U;

} // namespace

Simplifier::Simplifier(const MeshPart& part)
    : m_part(part), m_indices(part.indices),
      m_scale(meshopt_simplifyScale(&part.positions[0].x, part.positions.size(), positionStride)) {}

bool Simplifier::coarsen() {
    constexpr std::size_t leastTriangles = 24;
    constexpr std::size_t mostCollapsed = 3'000'000; // More triangles take too long.
    const std::size_t triangles = m_indices.size() / 3;
    const bool isTextured = !m_part.uvs[0].empty();
    if (triangles < leastTriangles)
        return false;
    if (triangles > mostCollapsed && !isTextured)
        return attempt(Method::VertexClusters, triangles / 8);
    if (attempt(Method::EdgeCollapses, triangles / 3))
        return true;
    // Collapses keep seams, and a machined part has one at every sharp edge.
    if (!isWelded() && !m_part.normals.empty() && !isTextured && m_keepsTopology) {
        weld();
        if (attempt(Method::EdgeCollapses, triangles / 3))
            return true;
    }
    return attempt(Method::VertexClusters, triangles / 3);
}

bool Simplifier::attempt(Method method, std::size_t target) {
    constexpr float maxError = 0.25F; // Of the part's size.
    const std::vector<glm::vec3>& points = isWelded() ? m_places : m_part.positions;
    const float* positions = &points[0].x;
    const std::size_t vertices = points.size();
    std::vector<std::uint32_t> coarser(m_indices.size());
    float error = 0;
    if (method == Method::EdgeCollapses) {
        coarser.resize(meshopt_simplify(coarser.data(), m_indices.data(), m_indices.size(), positions, vertices,
                                        positionStride, 3 * target, maxError, 0, &error));
    } else {
        coarser.resize(meshopt_simplifySloppy(coarser.data(), m_indices.data(), m_indices.size(), positions, vertices,
                                              positionStride, 3 * target, maxError, &error));
        error *= 0.25F; // It reports how far vertices moved, which is mostly along the surface.
    }
    if (coarser.empty() || coarser.size() > m_indices.size() * 2 / 3)
        return false;
    meshopt_optimizeVertexCache(coarser.data(), coarser.data(), coarser.size(), vertices);
    m_indices = std::move(coarser);
    m_error = std::hypot(m_error, error * m_scale);
    m_keepsTopology = m_keepsTopology && method == Method::EdgeCollapses;
    return true;
}

void Simplifier::weld() {
    const std::vector<glm::vec3>& own = m_part.positions;
    std::vector<std::uint32_t> placeOf(own.size());
    m_places.resize(meshopt_generateVertexRemap(placeOf.data(), m_part.indices.data(), m_part.indices.size(),
                                                own.data(), own.size(), positionStride));
    m_firstAt.assign(m_places.size(), noVertex);
    m_nextAtPlace.resize(own.size());
    for (std::uint32_t vertex = 0; vertex < own.size(); ++vertex) {
        if (placeOf[vertex] == noVertex) // No triangle uses it.
            continue;
        m_places[placeOf[vertex]] = own[vertex];
        m_nextAtPlace[vertex] = std::exchange(m_firstAt[placeOf[vertex]], vertex);
    }
    for (std::uint32_t& index : m_indices)
        index = placeOf[index];
}

std::uint32_t Simplifier::vertexFacing(std::uint32_t place, const glm::vec3& normal) const {
    constexpr std::uint32_t mostTried = 32; // The tip of a faceted cone has as many vertices as triangles.
    std::uint32_t best = m_firstAt[place];
    for (std::uint32_t vertex = best, tried = 0; vertex != noVertex && tried < mostTried;
         vertex = m_nextAtPlace[vertex], ++tried)
        if (glm::dot(m_part.normals[vertex], normal) > glm::dot(m_part.normals[best], normal))
            best = vertex;
    return best;
}

std::vector<std::uint32_t> Simplifier::indices() const {
    std::vector<std::uint32_t> result = m_indices;
    for (std::size_t at = 0; isWelded() && at < result.size(); at += 3) {
        const auto corner = [&](std::size_t index) { return glm::dvec3(m_places[m_indices[at + index]]); };
        const glm::vec3 normal = unitOrZero(areaNormalOf({corner(0), corner(1), corner(2)}));
        for (std::uint32_t& index : std::span(result).subspan(at, 3))
            index = vertexFacing(index, normal);
    }
    return result;
}

} // namespace frisket
