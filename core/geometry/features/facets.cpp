#include "core/geometry/features/facets.h"

#include <algorithm>
#include <set>

namespace frisket {

using EdgeUses = std::span<const WeldedSurface::EdgeUse>;

Facets::Facets(const Mesh& mesh)
    : m_surface(mesh.derived<WeldedSurface>()), m_exactFaces(mesh.derived<ExactFaces>()),
      m_tolerance(tolerance::vertex(mesh.bounds())) {
    growFacets(mesh);
    findEdges();
    for (std::uint32_t facet = 0; facet < m_facets.size(); ++facet)
        m_facets[facet].isFace = m_facets[facet].area > 0 && !isOneOfMany(facet);
    // A face that runs into a fillet bends by half of one of its steps; more than that is a chamfer.
    constexpr float chamferCosine = 0.94F;
    m_isOnCrease.resize(m_surface.positions.size());
    for (Edge& edge : m_edges) {
        if (!edge.isCrease) {
            const int faces = int(m_facets[edge.facets[0]].isFace) + int(m_facets[edge.facets[1]].isFace);
            edge.isCrease = faces == 2 || (faces == 1 && edge.cosine < chamferCosine);
        }
        if (edge.isCrease)
            m_isOnCrease[edge.vertices[0]] = m_isOnCrease[edge.vertices[1]] = true;
    }
}

void Facets::growFacets(const Mesh& mesh) {
    // Where CAD faces meet smoothly, a triangle of one can lie in a plane of the other by chance.
    const auto keyOf = [](const glm::vec3& a, const glm::vec3& b) {
        return std::min(std::array{a.x, a.y, a.z, b.x, b.y, b.z}, std::array{b.x, b.y, b.z, a.x, a.y, a.z});
    };
    std::set<std::array<float, 6>> tangent;
    if (mesh.exact())
        for (const auto& [from, to] : mesh.exact()->tangentEdges)
            tangent.insert(keyOf(from, to));
    m_facetOf.assign(m_surface.triangleCount(), none);
    std::vector<std::array<std::uint32_t, 3>> neighbours(m_facetOf.size(), {none, none, none});
    m_surface.forEachDistinctEdge([&](EdgeUses uses) {
        if (uses.size() != 2 ||
            (!tangent.empty() && tangent.contains(keyOf(vertex(uses[0].low), vertex(uses[0].high)))))
            return;
        for (std::size_t side = 0; side < 2; ++side)
            *std::ranges::find(neighbours[uses[side].triangle], none) = uses[1 - side].triangle;
    });
    for (const WeldedSurface::Repeat& repeat : m_surface.repeats)
        m_facetOf[repeat.triangle] = 0; // Not a seed. It joins its original's facet below.
    // The largest triangles know their plane best, and go first.
    std::vector<std::pair<float, std::uint32_t>> bySize;
    for (std::uint32_t triangle = 0; triangle < m_facetOf.size(); ++triangle)
        bySize.emplace_back(-glm::length(m_surface.areaNormal(triangle)), triangle);
    std::ranges::sort(bySize);

    std::vector<std::uint32_t> members;
    for (const auto& [size, seed] : bySize) {
        if (m_facetOf[seed] != none)
            continue;
        const glm::dvec3 origin = m_surface.corner(3 * std::size_t(seed));
        glm::dvec3 sum(0); // Twice the area, along the normal.
        double reach = 0;
        const auto take = [&](std::uint32_t triangle) {
            const glm::dvec3 normal = m_surface.areaNormal(triangle);
            sum += glm::dot(normal, sum) < 0 ? -normal : normal;
            for (const glm::dvec3& corner : m_surface.triangle(triangle))
                reach = std::max(reach, glm::distance(corner, origin));
            m_facetOf[triangle] = std::uint32_t(m_facets.size());
            members.push_back(triangle);
        };
        // A narrow patch's plane is less certain, the more so the farther from it.
        const auto isLevel = [&](const glm::dvec3& corner) {
            const glm::dvec3 offset = corner - origin;
            const double twiceArea = glm::length(sum);
            return std::abs(glm::dot(offset, sum)) <
                   m_tolerance * std::min(twiceArea + glm::length(offset) * reach, 4 * twiceArea);
        };
        members.clear();
        take(seed);
        // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
        for (std::size_t next = 0; next < members.size(); ++next)
            for (const std::uint32_t other : neighbours[members[next]])
                if (other != none && m_facetOf[other] == none &&
                    std::ranges::all_of(m_surface.triangle(other), isLevel))
                    take(other);
        m_facets.push_back({size < 0 ? glm::normalize(sum) : sum, float(0.5 * glm::length(sum))});
        m_triangles.append(members);
    }
    for (const WeldedSurface::Repeat& repeat : m_surface.repeats)
        m_facetOf[repeat.triangle] = m_facetOf[repeat.original];
}

void Facets::findEdges() {
    // As the triangle winds; its own normal is only as good as it is wide.
    const auto normalOf = [this](std::uint32_t triangle, double length) {
        const glm::dvec3 normal = m_facets[m_facetOf[triangle]].normal;
        return glm::dot(m_surface.areaNormal(triangle), normal) < -m_tolerance * length ? -normal : normal;
    };
    m_edges.reserve(m_surface.indices.size() / 2 + m_surface.border.size()); // Growing would raise the peak of memory.
    m_surface.forEachDistinctEdge([&](EdgeUses uses) {
        if (uses.size() != 2) {
            for (const WeldedSurface::EdgeUse& use : uses)
                m_edges.push_back({{use.low, use.high}, {m_facetOf[use.triangle], none}});
        } else if (const std::array sides{m_facetOf[uses[0].triangle], m_facetOf[uses[1].triangle]};
                   sides[0] != sides[1]) {
            const double length = glm::distance(vertex(uses[0].low), vertex(uses[0].high));
            const auto cosine = float(glm::dot(normalOf(uses[0].triangle, length), normalOf(uses[1].triangle, length)) *
                                      (uses[0].isAscending != uses[1].isAscending ? 1 : -1));
            m_edges.push_back({{uses[0].low, uses[0].high}, sides, cosine, cosine < tolerance::roundCosine});
        }
    });
    m_facetEdges = Buckets<std::uint32_t>(m_facets.size(), [this](const auto& add) {
        for (std::uint32_t index = 0; index < m_edges.size(); ++index)
            for (const std::uint32_t facet : m_edges[index].facets)
                if (facet != none)
                    add(facet, index);
    });
}

/// Whether it leads gently to several more that are not much smaller.
bool Facets::isOneOfMany(std::uint32_t facet) const {
    constexpr std::size_t mostEdges = 2000; // Of a neighbour, which thousands of small facets may each ask about.
    std::array<std::uint32_t, 5> found{facet, none, none, none, none};
    std::size_t count = 1;
    for (std::size_t next = 0; next < count; ++next) {
        const std::span<const std::uint32_t> edges = edgesOf(found[next]);
        for (const std::uint32_t index : edges.first(next == 0 ? edges.size() : std::min(edges.size(), mostEdges))) {
            const std::uint32_t other = m_edges[index].across(found[next]);
            if (m_edges[index].isCrease || 4 * m_facets[other].area < m_facets[facet].area ||
                std::ranges::find(found, other) != found.end())
                continue;
            found[count] = other;
            if (++count == found.size())
                return true;
        }
    }
    return false;
}

} // namespace frisket
