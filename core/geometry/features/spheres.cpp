#include "core/geometry/features/spheres.h"

#include <algorithm>
#include <numbers>

namespace frisket {
namespace {

using Edge = Facets::Edge;

/// The facets that lie on one sphere, grown from two that meet.
class SphereRegion {
public:
    SphereRegion(const Facets& facets, std::uint32_t first, std::uint32_t second)
        : m_facets(facets), m_slack(2 * facets.tolerance()), m_isMember(facets.size()),
          m_isListed(facets.surface().positions.size()) {
        for (const std::uint32_t facet : {first, second})
            take(facet, [](std::uint32_t) { return true; });
    }

    const FacetedRound& found() const { return m_found; }
    bool contains(std::uint32_t facet) const { return m_isMember[facet]; }

    /// A fit to a few facets is only good near them, so growing and fitting take turns. False if no sphere fits.
    bool grow() {
        constexpr int mostTurns = 40;
        std::vector<std::uint32_t>& members = m_found.facets;
        for (std::size_t before = 0, turn = 0; turn < mostTurns; ++turn) {
            const std::optional<Round> sphere = fitSphere(m_found.points, 2 * m_slack);
            if (!sphere)
                return false;
            m_found.round = *sphere;
            if (isTooFine())
                return false;
            if (std::exchange(before, members.size()) == members.size())
                return true;
            for (std::size_t next = 0; next < members.size() && members.size() < 4 * before; ++next)
                m_facets.forEachSmoothEdge(members[next], [&](const Edge& edge) {
                    if (const std::uint32_t other = edge.across(members[next]); !contains(other) && liesOnIt(other))
                        take(other, [this](std::uint32_t vertex) { return isOnIt(vertex); });
                });
        }
        return false;
    }

    /// Any two circles about one axis lie on a sphere, so each band of a cone or a ring fits one. So does any small
    /// part of an egg. The vertices inside the region must rule out the first, and its edge the second.
    bool isConvincing() const {
        constexpr std::size_t leastPoints = 10;
        std::vector<glm::dvec3> inner;
        std::vector<glm::dvec3> outer;
        sortVertices(inner, outer);
        if (inner.empty() || m_found.points.size() < leastPoints || (inner.size() > 3 && areCoplanar(inner, m_slack)) ||
            (inner.size() == 1 && areCoplanar(outer, m_slack)))
            return false;
        Box bounds;
        for (const glm::dvec3& point : m_found.points)
            bounds.add(point);
        const double rise = std::pow(bounds.diagonal(), 2) / (16 * m_found.round.radius); // Of a cap this wide.
        double noise = 0;
        for (const glm::dvec3& point : inner)
            noise = std::max(noise, m_found.round.distanceTo(point));
        return rise > 10 * m_slack && !fadesOut(noise);
    }

private:
    /// In steradians, as seen from the centre.
    double solidAngle() const {
        double area = 0;
        for (const std::uint32_t facet : m_found.facets)
            area += m_facets[facet].area;
        return area / std::pow(m_found.round.radius, 2);
    }

    /// A ball is found anew and outlined at each move of the pointer, which must not take longer on a dense scan.
    bool isTooFine() const {
        constexpr std::size_t alwaysGrown = 1000;
        constexpr double mostOnAWholeBall = 100'000;
        const std::size_t count = m_found.facets.size();
        return count > alwaysGrown && double(count) * 4 * std::numbers::pi > mostOnAWholeBall * solidAngle();
    }

    void forEachVertex(std::uint32_t facet, const auto& visit) const {
        for (const std::uint32_t index : m_facets.edgesOf(facet))
            for (const std::uint32_t vertex : m_facets.edges()[index].vertices)
                visit(vertex);
    }

    void take(std::uint32_t facet, const auto& isEvidence) {
        m_isMember[facet] = true;
        m_found.facets.push_back(facet);
        forEachVertex(facet, [&](std::uint32_t vertex) {
            if (m_isListed[vertex] || !isEvidence(vertex))
                return;
            m_isListed[vertex] = true;
            m_vertices.push_back(vertex);
            m_found.points.push_back(m_facets.vertex(vertex));
        });
    }

    bool isOnIt(std::uint32_t vertex) const { return m_found.round.distanceTo(m_facets.vertex(vertex)) <= m_slack; }

    double misfitOf(std::uint32_t facet) const {
        double worst = 0;
        forEachVertex(facet, [&](std::uint32_t vertex) {
            worst = std::max(worst, m_found.round.distanceTo(m_facets.vertex(vertex)));
        });
        return worst;
    }

    /// Where another face cuts across a facet, the vertices on the crease lie inside the sphere.
    bool liesOnIt(std::uint32_t facet) const {
        const Round& sphere = m_found.round;
        bool fits = !m_facets[facet].isFace;
        bool touches = false;
        forEachVertex(facet, [&](std::uint32_t vertex) {
            const glm::dvec3 spoke = sphere.spokeTo(m_facets.vertex(vertex));
            const double outside = glm::length(spoke) / sphere.radius - 1;
            touches = touches || isOnIt(vertex);
            fits = fits && (isOnIt(vertex) ||
                            (m_facets.isOnCrease(vertex) && outside < tolerance::blendShare &&
                             outside > -tolerance::sagittaShare &&
                             std::abs(glm::dot(glm::dvec3(m_facets[facet].normal), spoke)) > 0.95 * sphere.radius));
        });
        return fits && touches;
    }

    /// Inner vertices have only facets round them that lie wholly on the sphere.
    void sortVertices(std::vector<glm::dvec3>& inner, std::vector<glm::dvec3>& outer) const {
        std::vector<bool> isOuter(m_isListed.size());
        for (const std::uint32_t facet : m_found.facets) {
            const bool isCut = misfitOf(facet) > m_slack;
            for (const std::uint32_t index : m_facets.edgesOf(facet))
                if (const Edge& edge = m_facets.edges()[index]; isCut || edge.isCrease || !contains(edge.across(facet)))
                    isOuter[edge.vertices[0]] = isOuter[edge.vertices[1]] = true;
        }
        for (const std::uint32_t vertex : m_vertices)
            (isOuter[vertex] ? outer : inner).push_back(m_facets.vertex(vertex));
    }

    /// Whether the surface drifts away from the sphere, rather than ending where another face begins.
    bool fadesOut(double noise) const {
        constexpr double leastJump = 15;        // At an egg's tip, each ring of vertices is up to ten times as far off.
        constexpr double leastSolidAngle = 0.1; // A cap 20 degrees across. Less of a free-form face can fit by chance.
        const bool isSmall = solidAngle() < leastSolidAngle;
        double nearMisses = 0;
        for (const std::uint32_t facet : m_found.facets)
            m_facets.forEachSmoothEdge(facet, [&](const Edge& edge) {
                const std::uint32_t other = edge.across(facet);
                nearMisses +=
                    !contains(other) && !m_facets[other].isFace && (isSmall || misfitOf(other) < leastJump * noise) ? 1
                                                                                                                    : 0;
            });
        return nearMisses > 0.5 * std::sqrt(m_found.facets.size()); // A fifth of the shortest way round.
    }

    const Facets& m_facets;
    double m_slack;
    FacetedRound m_found;
    std::vector<bool> m_isMember;          ///< By facet.
    std::vector<bool> m_isListed;          ///< By vertex.
    std::vector<std::uint32_t> m_vertices; ///< Those of the points.
};

} // namespace

std::optional<FacetedRound> findSphere(const Facets& facets, std::uint32_t seed) {
    // The seed may be cut by another face, and so may its neighbours, so pairs further out are tried too.
    constexpr std::size_t mostPairs = 16;
    std::vector<std::array<std::uint32_t, 2>> pairs{{seed, seed}};
    for (std::size_t next = 0; next < pairs.size(); ++next)
        facets.forEachSmoothEdge(pairs[next][1], [&](const Edge& edge) {
            const std::uint32_t other = edge.across(pairs[next][1]);
            const auto reaches = [&](const auto& pair) { return pair[1] == other; };
            if (pairs.size() <= mostPairs && !facets[other].isFace && std::ranges::none_of(pairs, reaches))
                pairs.push_back({pairs[next][1], other});
        });
    pairs.erase(pairs.begin());
    while (!pairs.empty()) {
        SphereRegion region(facets, pairs[0][0], pairs[0][1]);
        if (region.grow() && region.contains(seed) && region.isConvincing())
            return region.found();
        std::erase_if(pairs, [&](const auto& pair) { return region.contains(pair[0]) && region.contains(pair[1]); });
    }
    return std::nullopt;
}

} // namespace frisket
