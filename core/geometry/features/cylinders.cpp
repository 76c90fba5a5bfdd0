#include "core/geometry/features/cylinders.h"

#include <algorithm>
#include <deque>
#include <set>

namespace frisket {
namespace {

using Edge = Facets::Edge;

constexpr double leastSweep = 0.45; ///< Radians.
constexpr double alongCosine = 0.8; ///< Meshers skew the edges round a cross hole this far from the axis.

/// A cylinder has five unknowns, so a few vertices of any curved face fit one fairly well. They count only if their
/// misfit, as a share of the arc's rise, leaves the radius sure to a part in 1,000.
bool mayBeChance(const FacetedRound& found) {
    constexpr std::size_t enoughPoints = 12;
    if (found.points.size() >= enoughPoints)
        return false;
    const double rise = found.round.radius * (1 - std::cos(sweepOf(found.round, found.points) / 2));
    return std::ranges::any_of(found.points,
                               [&](const glm::dvec3& point) { return found.round.distanceTo(point) > 1e-3 * rise; });
}

class CylinderFinder {
public:
    CylinderFinder(const Facets& facets, std::uint32_t seed) : m_facets(facets), m_seed(seed) {}

    /// Fits a few neighbouring edges that run about this way, and grows what they give.
    std::optional<FacetedRound> along(const glm::dvec3& way) const {
        constexpr std::size_t reach = 8;
        std::deque<const Edge*> strip;
        std::vector<std::uint32_t> passed{m_seed};
        std::size_t behind = 0;
        for (const bool isForward : {true, false}) {
            std::uint32_t facet = m_seed;
            for (const Edge* next = nullptr;
                 strip.size() < (isForward ? 1 : 2) * reach && (next = stepFrom(facet, way, passed));) {
                passed.push_back(facet = next->across(facet));
                isForward ? strip.push_back(next) : strip.push_front(next);
                behind += isForward ? 0 : 1;
            }
        }
        for (const std::size_t count : {reach, reach / 2}) {
            for (std::size_t first = behind - std::min(behind, count); first <= behind && first + count <= strip.size();
                 ++first) {
                std::vector<glm::dvec3> points;
                for (std::size_t at = first; at < first + count; ++at)
                    for (const std::uint32_t vertex : strip[at]->vertices)
                        points.push_back(m_facets.vertex(vertex));
                if (const std::optional<Round> round = fitCylinder(points, way, m_facets.tolerance()))
                    if (std::optional<FacetedRound> grown = grow(*round))
                        return grown;
            }
        }
        return std::nullopt;
    }

    glm::dvec3 spanOf(const Edge& edge) const {
        return m_facets.vertex(edge.vertices[1]) - m_facets.vertex(edge.vertices[0]);
    }

private:
    bool runsAlong(const Edge& edge, const glm::dvec3& way) const {
        return std::abs(glm::dot(spanOf(edge), way)) > alongCosine * glm::length(spanOf(edge));
    }

    const Edge* stepFrom(std::uint32_t facet, const glm::dvec3& way, std::span<const std::uint32_t> passed) const {
        const Edge* best = nullptr;
        m_facets.forEachSmoothEdge(facet, [&](const Edge& edge) {
            if (runsAlong(edge, way) && std::ranges::find(passed, edge.across(facet)) == passed.end() &&
                (!best || std::abs(glm::dot(spanOf(edge), way)) > std::abs(glm::dot(spanOf(*best), way))))
                best = &edge;
        });
        return best;
    }

    double slackOf(const Round& round) const { return 2 * m_facets.tolerance() + tolerance::blendShare * round.radius; }

    /// Fits again without the vertices that are far worse than most. False unless the rest then fit closely: the end
    /// of an oval is nearly round too.
    bool dropStrays(FacetedRound& found) const {
        const auto offBy = [&](const glm::dvec3& point) { return found.round.distanceTo(point); };
        std::vector<glm::dvec3>& points = found.points;
        for (int turn = 0; turn < 3; ++turn) {
            const auto middle = points.begin() + std::ptrdiff_t(points.size() / 2);
            std::ranges::nth_element(points, middle, {}, offBy);
            const double most = std::max(4 * offBy(*middle), m_facets.tolerance());
            std::erase_if(points, [&](const glm::dvec3& point) { return offBy(point) > most; });
            found.round = fitCylinder(points, found.round.axis, 2 * most).value_or(found.round);
        }
        return std::ranges::all_of(points,
                                   [&](const glm::dvec3& point) { return offBy(point) <= 2 * m_facets.tolerance(); });
    }

    bool liesOn(const Round& round, std::uint32_t facet) const {
        const double tolerance = slackOf(round);
        const auto isWithin = [&](std::uint32_t index) {
            const Edge& edge = m_facets.edges()[index];
            const bool isOnIt = !edge.isCrease && runsAlong(edge, round.axis);
            return std::ranges::all_of(edge.vertices, [&](std::uint32_t vertex) {
                const double outside = glm::length(round.spokeTo(m_facets.vertex(vertex))) - round.radius;
                return outside <= tolerance &&
                       outside >= -tolerance - (isOnIt ? 0 : tolerance::sagittaShare * round.radius);
            });
        };
        const Facets::Facet& own = m_facets[facet];
        return !own.isFace && std::abs(glm::dot(glm::dvec3(own.normal), round.axis)) < 0.3 &&
               std::ranges::all_of(m_facets.edgesOf(facet), isWithin);
    }

    /// A fit to a few facets is only good near them, so growing and fitting take turns.
    std::optional<FacetedRound> grow(const Round& round) const {
        if (!liesOn(round, m_seed))
            return std::nullopt;
        FacetedRound found{round, {m_seed}};
        std::set<std::uint32_t> taken{m_seed};
        std::set<std::uint32_t> vertices;
        for (std::size_t before = 0; before < found.facets.size();) {
            before = found.facets.size();
            // In steps, so that a ball is found out early.
            for (std::size_t next = 0; next < std::min(found.facets.size(), 8 * before); ++next) {
                m_facets.forEachSmoothEdge(found.facets[next], [&](const Edge& edge) {
                    if (!runsAlong(edge, found.round.axis))
                        return;
                    for (const std::uint32_t vertex : edge.vertices)
                        if (vertices.insert(vertex).second)
                            found.points.push_back(m_facets.vertex(vertex));
                    if (const std::uint32_t other = edge.across(found.facets[next]);
                        !taken.contains(other) && liesOn(found.round, other)) {
                        taken.insert(other);
                        found.facets.push_back(other);
                    }
                });
            }
            const std::optional<Round> better =
                found.points.size() < 6 ? std::nullopt
                                        : fitCylinder(found.points, found.round.axis, 2 * slackOf(found.round));
            if (!better || (found.facets.size() >= 8 && isOneBandOfMany(found, taken)))
                return std::nullopt;
            found.round = *better;
        }
        return dropStrays(found) && isConvincing(found, taken) ? std::optional(found) : std::nullopt;
    }

    float areaOf(std::uint32_t facet) const { return m_facets[facet].area; }

    bool isConvincing(const FacetedRound& found, const std::set<std::uint32_t>& taken) const {
        const auto [least, most] =
            std::ranges::minmax(found.facets, {}, [this](std::uint32_t facet) { return areaOf(facet); });
        return (found.facets.size() > 3 || (found.facets.size() == 3 && areaOf(most) < 1.5F * areaOf(least))) &&
               !isOneBandOfMany(found, taken) && sweepOf(found.round, found.points) >= leastSweep &&
               !mayBeChance(found);
    }

    /// A band of a ball or a ring fits a cylinder too, but has more like it on either side.
    bool isOneBandOfMany(const FacetedRound& found, const std::set<std::uint32_t>& taken) const {
        const auto hasItsLikeBeside = [&](std::uint32_t facet) {
            bool hasOne = false;
            m_facets.forEachSmoothEdge(facet, [&](const Edge& edge) {
                const std::uint32_t other = edge.across(facet);
                hasOne = hasOne || (!taken.contains(other) && !liesOn(found.round, other) &&
                                    areaOf(other) > 0.6F * areaOf(facet) && !m_facets[other].isFace &&
                                    !runsAlong(edge, found.round.axis));
            });
            return hasOne;
        };
        return 3 * std::size_t(std::ranges::count_if(found.facets, hasItsLikeBeside)) >= found.facets.size();
    }

    const Facets& m_facets;
    std::uint32_t m_seed;
};

} // namespace

std::optional<FacetedRound> findCylinder(const Facets& facets, std::uint32_t seed) {
    constexpr std::size_t mostTries = 3;
    const CylinderFinder finder(facets, seed);
    std::vector<glm::dvec3> spans;
    facets.forEachSmoothEdge(seed, [&](const Edge& edge) { spans.push_back(finder.spanOf(edge)); });
    std::ranges::sort(spans, std::greater(), [](const glm::dvec3& span) { return glm::length(span); });
    std::vector<glm::dvec3> tried;
    for (const glm::dvec3& span : spans) {
        const glm::dvec3 way = glm::normalize(span);
        const auto isAlike = [&](const glm::dvec3& other) { return std::abs(glm::dot(other, way)) > 0.999; };
        if (tried.size() == mostTries || std::ranges::any_of(tried, isAlike))
            continue;
        tried.push_back(way);
        if (std::optional<FacetedRound> found = finder.along(way))
            return found;
    }
    return std::nullopt;
}

} // namespace frisket
