#include "core/geometry/features/facets.h"

#include "core/geometry/features/fits.h"

#include <algorithm>
#include <numeric>

namespace frisket {

/// An edge between two triangles.
struct Facets::Link {
    std::array<std::uint32_t, 2> vertices;
    std::array<std::uint32_t, 2> triangles; ///< As a hinge's facets.
    bool windAlike;
};

Facets::Facets(const Mesh& mesh)
    : m_surface(mesh.derived<WeldedSurface>()), m_exactFaces(mesh.derived<ExactFaces>()),
      // Beside the rounding of floats, that of a text file with five or six digits.
      m_tolerance(roundingWithin(mesh.bounds()) + 4e-6 * mesh.bounds().diagonal()) {
    const std::vector<Link> links = findLinks();
    growFacets(links);
    findHinges(links);
    for (std::uint32_t facet = 0; facet < m_facets.size(); ++facet)
        m_facets[facet].isFace = m_facets[facet].area > 0 && !isOneOfMany(facet);
    // A face that runs into a fillet bends by half of one of its steps; more than that is a chamfer.
    constexpr float chamferCosine = 0.94F;
    m_isOnCrease.resize(m_surface.positions.size());
    for (Hinge& hinge : m_hinges) {
        if (!hinge.isCrease) {
            const int faces = int(m_facets[hinge.facets[0]].isFace) + int(m_facets[hinge.facets[1]].isFace);
            hinge.isCrease = faces == 2 || (faces == 1 && hinge.cosine < chamferCosine);
        }
        if (hinge.isCrease)
            m_isOnCrease[hinge.vertices[0]] = m_isOnCrease[hinge.vertices[1]] = true;
    }
}

/// Triangles that repeat another are left out. `m_facetOf` holds that other for each until the facets are grown.
std::vector<Facets::Link> Facets::findLinks() {
    const std::vector<std::uint32_t>& indices = m_surface.indices;
    m_facetOf.resize(m_surface.triangleCount());
    std::iota(m_facetOf.begin(), m_facetOf.end(), 0);
    std::vector<Link> links;
    std::vector<WeldedSurface::EdgeUse> kept;
    m_surface.forEachEdge([&](std::span<const WeldedSurface::EdgeUse> uses) {
        const auto apexOf = [&](const WeldedSurface::EdgeUse& use) {
            const std::size_t at = 3 * std::size_t(use.triangle);
            return indices[at] ^ indices[at + 1] ^ indices[at + 2] ^ use.low ^ use.high;
        };
        kept.clear();
        for (const WeldedSurface::EdgeUse& use : uses.first(std::min<std::size_t>(uses.size(), 32))) {
            if (apexOf(use) == use.low || apexOf(use) == use.high)
                continue;
            const auto twin = std::ranges::find(kept, apexOf(use), apexOf);
            if (twin == kept.end()) {
                kept.push_back(use);
                continue;
            }
            m_facetOf[std::max(use.triangle, twin->triangle)] = std::min(use.triangle, twin->triangle);
            *twin = use.triangle < twin->triangle ? use : *twin;
        }
        if (kept.size() == 2)
            links.push_back({{kept[0].low, kept[0].high},
                             {kept[0].triangle, kept[1].triangle},
                             kept[0].isAscending != kept[1].isAscending});
        else
            for (const WeldedSurface::EdgeUse& use : kept)
                links.push_back({{use.low, use.high}, {use.triangle, none}, true});
    });
    return links;
}

void Facets::growFacets(std::span<const Link> links) {
    const std::vector<std::uint32_t> originals = std::exchange(m_facetOf, std::vector(m_facetOf.size(), none));
    std::vector<std::array<std::uint32_t, 3>> neighbours(originals.size(), {none, none, none});
    for (const Link& link : links)
        for (int side = 0; side < 2 && link.triangles[1] != none; ++side)
            if (auto& own = neighbours[link.triangles[side]]; own[2] == none)
                *std::ranges::find(own, none) = link.triangles[1 - side];
    // The largest triangles know their plane best, and go first.
    std::vector<std::pair<float, std::uint32_t>> bySize;
    for (std::uint32_t triangle = 0; triangle < originals.size(); ++triangle)
        if (originals[triangle] == triangle)
            bySize.emplace_back(-glm::length(m_surface.areaNormal(triangle)), triangle);
    std::ranges::sort(bySize);

    std::vector<std::uint32_t>& members = m_triangles.values;
    for (const auto& [size, seed] : bySize) {
        if (m_facetOf[seed] != none)
            continue;
        const glm::dvec3 origin = m_surface.corner(3 * std::size_t(seed));
        glm::dvec3 sum(0); // Twice the area, along the normal.
        double reach = 0;
        const auto take = [&](std::uint32_t triangle) {
            const glm::dvec3 normal = m_surface.areaNormal(triangle);
            sum += glm::dot(normal, sum) < 0 ? -normal : normal;
            for (std::size_t corner = 0; corner < 3; ++corner)
                reach = std::max(reach, glm::distance(m_surface.corner(3 * std::size_t(triangle) + corner), origin));
            m_facetOf[triangle] = std::uint32_t(m_facets.size());
            members.push_back(triangle);
        };
        // A narrow patch's plane is less certain, the more so the farther from it.
        const auto isLevel = [&](std::size_t corner) {
            const glm::dvec3 offset = m_surface.corner(corner) - origin;
            const double twiceArea = glm::length(sum);
            return std::abs(glm::dot(offset, sum)) <
                   m_tolerance * std::min(twiceArea + glm::length(offset) * reach, 4 * twiceArea);
        };
        take(seed);
        for (std::size_t next = m_triangles.starts.back(); next < members.size(); ++next)
            for (const std::uint32_t other : neighbours[members[next]])
                if (const std::size_t at = 3 * std::size_t(other);
                    other != none && m_facetOf[other] == none && isLevel(at) && isLevel(at + 1) && isLevel(at + 2))
                    take(other);
        m_facets.push_back({size < 0 ? glm::normalize(sum) : sum, float(0.5 * glm::length(sum))});
        m_triangles.starts.push_back(std::uint32_t(members.size()));
    }
    for (std::size_t triangle = 0; triangle < originals.size(); ++triangle)
        m_facetOf[triangle] = m_facetOf[originals[triangle]];
}

void Facets::findHinges(std::span<const Link> links) {
    // As the triangle winds; its own normal is only as good as it is wide.
    const auto normalOf = [this](std::uint32_t triangle, double edge) {
        const glm::dvec3 normal = m_facets[m_facetOf[triangle]].normal;
        return glm::dot(m_surface.areaNormal(triangle), normal) < -m_tolerance * edge ? -normal : normal;
    };
    std::vector<std::uint32_t>& starts = m_facetHinges.starts;
    starts.assign(m_facets.size() + 2, 0);
    for (const Link& link : links) {
        const auto [first, second] = link.triangles;
        Hinge hinge{link.vertices, {m_facetOf[first], second == none ? none : m_facetOf[second]}};
        if (hinge.facets[0] == hinge.facets[1])
            continue;
        if (second != none) {
            const double edge = glm::distance(vertex(link.vertices[0]), vertex(link.vertices[1]));
            hinge.cosine = float(glm::dot(normalOf(first, edge), normalOf(second, edge)) * (link.windAlike ? 1 : -1));
            hinge.isCrease = hinge.cosine < roundCosine;
            ++starts[hinge.facets[1] + 2];
        }
        ++starts[hinge.facets[0] + 2];
        m_hinges.push_back(hinge);
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    m_facetHinges.values.resize(starts.back());
    for (std::uint32_t index = 0; index < m_hinges.size(); ++index)
        for (const std::uint32_t facet : m_hinges[index].facets)
            if (facet != none)
                m_facetHinges.values[starts[facet + 1]++] = index;
}

/// Whether it leads gently to several more that are not much smaller.
bool Facets::isOneOfMany(std::uint32_t facet) const {
    constexpr std::size_t mostHinges = 2000; // Of a neighbour, which thousands of small facets may each ask about.
    std::array<std::uint32_t, 5> found{facet, none, none, none, none};
    std::size_t count = 1;
    for (std::size_t next = 0; next < count; ++next) {
        const std::span<const std::uint32_t> hinges = hingesOf(found[next]);
        for (const std::uint32_t index :
             hinges.first(next == 0 ? hinges.size() : std::min(hinges.size(), mostHinges))) {
            const std::uint32_t other = m_hinges[index].across(found[next]);
            if (m_hinges[index].isCrease || 4 * m_facets[other].area < m_facets[facet].area ||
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
