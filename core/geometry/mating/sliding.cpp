#include "core/geometry/mating/sliding.h"

#include "core/geometry/exploding/blocking.h"

#include <numbers>

namespace frisket::mating {
namespace {

// How deep a line must lie in the other piece's shadow, as shares of the smaller shadow's width.
constexpr double tightDepth = 0.005; ///< Above the gap between a meshed circle and the true one.
constexpr double leastBlockedDepth = 0.012;
constexpr double blockedDepth = 0.04;
constexpr double deepDepth = 0.15; ///< Above the depth of any thread.

constexpr std::size_t evenLines = 40;
constexpr std::size_t linesFromEach = 128;
constexpr int triesForDeep = 10;

double lengthOf(const Interval& interval) {
    return interval.to - interval.from;
}

Interval common(const Interval& a, const Interval& b) {
    return {std::max(a.from, b.from), std::min(a.to, b.to)};
}

/// A piece's bounds, seen along a direction.
struct Shadow {
    Shadow(const PlacedShape& shape, const std::array<glm::dvec3, 2>& across,
           const glm::dvec3& offset = glm::dvec3(0)) {
        for (std::size_t axis = 0; axis < 2; ++axis) {
            const Interval extent = shape.extentAlong(across[axis]);
            const double shift = glm::dot(offset, across[axis]);
            sides[axis] = {extent.from + shift, extent.to + shift};
        }
    }

    double width() const {
        const auto [narrow, wide] = std::minmax({lengthOf(sides[0]), lengthOf(sides[1])});
        return std::min(std::sqrt(narrow * wide), 4 * narrow);
    }
    void narrowTo(const Shadow& other) { sides = {common(sides[0], other.sides[0]), common(sides[1], other.sides[1])}; }
    bool isWiderThan(double least) const { return lengthOf(sides[0]) > least && lengthOf(sides[1]) > least; }
    bool holds(const glm::dvec2& point) const {
        return point.x > sides[0].from && point.x < sides[0].to && point.y > sides[1].from && point.y < sides[1].to;
    }
    /// From shares of its sides.
    glm::dvec2 at(const glm::dvec2& shares) const {
        return {sides[0].from + shares.x * lengthOf(sides[0]), sides[1].from + shares.y * lengthOf(sides[1])};
    }

    std::array<Interval, 2> sides;
};

/// What one line shows, forward and backward.
struct Finding {
    std::array<bool, 2> isBlocked{};
    bool mayBeThread = false; ///< It then counts only if it is deep.
};

class LineTest {
public:
    LineTest(const PlacedShape& moving, const PlacedShape& still, const Slide& slide, double mostSnap)
        : m_moving(moving), m_still(still), m_slide(slide), m_smaller(still.bulk() < moving.bulk() ? still : moving),
          m_across(directionsAcross(slide.direction, m_smaller)), m_shadow(moving, m_across, slide.start) {
        const Shadow other(still, m_across);
        const double width = std::min(m_shadow.width(), other.width());
        m_depths = {tightDepth * width, std::clamp(mostSnap, leastBlockedDepth * width, blockedDepth * width),
                    deepDepth * width};
        m_shadow.narrowTo(other);
        const auto turnsAboutIt = [&](const PlacedShape& shape) {
            return shape.rod() && exploding::areParallel(shape.rod()->axis.direction, slide.direction);
        };
        m_isAxial = turnsAboutIt(moving) || turnsAboutIt(still);
        m_isAcrossRod = m_smaller.rod() && !turnsAboutIt(m_smaller);

        const Interval own = moving.extentAlong(slide.direction);
        const Interval others = still.extentAlong(slide.direction);
        const double shift = glm::dot(slide.start, slide.direction);
        m_triesLeft = {others.to > own.from + shift + m_depths[0] ? triesForDeep : 0,
                       others.from < own.to + shift - m_depths[0] ? triesForDeep : 0};
    }

    Hindrances run() {
        if (!m_shadow.isWiderThan(m_depths[0]))
            return {};
        for (std::size_t count = 1; count <= evenLines && isOpen(); ++count)
            test(m_shadow.at(glm::fract(double(count) * glm::dvec2(0.7548776662, 0.5698402910))));
        testSamples(m_moving, m_slide.start);
        testSamples(m_still, glm::dvec3(0));
        return {Hindrance(m_levels[0]), Hindrance(m_levels[1])};
    }

private:
    bool isOpen() const { return m_triesLeft[0] > 0 || m_triesLeft[1] > 0; }

    void testSamples(const PlacedShape& shape, const glm::dvec3& offset) {
        std::size_t left = linesFromEach;
        for (const Sample& sample : shape.samples()) {
            if (left == 0 || !isOpen())
                return;
            const glm::dvec3 point = sample.point + offset;
            const glm::dvec2 spot(glm::dot(point, m_across[0]), glm::dot(point, m_across[1]));
            if (std::abs(glm::dot(sample.normal, m_slide.direction)) > 0.2 && m_shadow.holds(spot)) {
                test(spot);
                --left;
            }
        }
    }

    void look(bool atMoving, const glm::dvec2& spot, std::vector<Interval>& inside) const {
        const glm::dvec3 origin = spot.x * m_across[0] + spot.y * m_across[1];
        if (atMoving)
            m_moving.findInside({origin - m_slide.start, m_slide.direction}, inside);
        else
            m_still.findInside({origin, m_slide.direction}, inside);
    }

    Finding compare(const std::vector<Interval>& owns, const std::vector<Interval>& others) const {
        Finding finding;
        for (const Interval& own : owns) {
            for (const Interval& other : others) {
                const double shorter = std::min(lengthOf(own), lengthOf(other));
                const double overlap = lengthOf(common(own, other));
                const double lead = std::min(other.from - own.from, other.to - own.to);
                const double lag = std::min(own.from - other.from, own.to - other.to);
                if (overlap >= 0.3 * shorter) {
                    // They are modelled in each other. Such a rod can still leave only along its axis.
                    if (std::max(lead, lag) <= 0.2 * shorter)
                        return {{m_isAcrossRod, m_isAcrossRod}};
                    return {{lead > 0, lag > 0}, true};
                }
                if (-overlap < m_slide.length)
                    finding.isBlocked[lead > lag ? 0 : 1] = true;
            }
        }
        finding.mayBeThread = m_isAxial && finding.isBlocked[0] && finding.isBlocked[1];
        return finding;
    }

    /// Whether the line stays blocked however one piece is pushed aside by the depth. Either piece may be the thin one.
    bool holdsAt(const glm::dvec2& spot, std::size_t side, std::size_t level) {
        constexpr double slant = std::numbers::sqrt2 / 2;
        constexpr std::array<glm::dvec2, 8> pushes{
            {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {slant, slant}, {-slant, -slant}, {slant, -slant}, {-slant, slant}}};
        return std::ranges::any_of(std::array{false, true}, [&](bool pushesMoving) {
            return std::ranges::all_of(pushes, [&](const glm::dvec2& push) {
                look(pushesMoving, spot + m_depths[level] * push, m_pushed);
                const Finding finding = pushesMoving ? compare(m_pushed, m_others) : compare(m_owns, m_pushed);
                return finding.isBlocked[side];
            });
        });
    }

    void test(const glm::dvec2& spot) {
        look(false, spot, m_others);
        if (m_others.empty())
            return;
        look(true, spot, m_owns);
        const Finding finding = compare(m_owns, m_others);
        for (std::size_t side = 0; side < 2; ++side) {
            if (!finding.isBlocked[side] || m_triesLeft[side] == 0)
                continue;
            std::size_t& level = m_levels[side];
            if (finding.mayBeThread)
                level = holdsAt(spot, side, 2) ? 3 : level;
            else
                while (level < 3 && holdsAt(spot, side, level))
                    ++level;
            m_triesLeft[side] = level == 3 ? 0 : m_triesLeft[side] - int(level == 2);
        }
    }

    const PlacedShape& m_moving;
    const PlacedShape& m_still;
    Slide m_slide;
    const PlacedShape& m_smaller;
    std::array<glm::dvec3, 2> m_across;
    Shadow m_shadow; ///< That both cast.
    std::array<double, 3> m_depths{};
    bool m_isAxial = false;
    bool m_isAcrossRod = false;
    std::array<std::size_t, 2> m_levels{}; ///< Values of `Hindrance`.
    std::array<int, 2> m_triesLeft{};
    std::vector<Interval> m_owns;
    std::vector<Interval> m_others;
    std::vector<Interval> m_pushed;
};

} // namespace

Hindrances hindrancesOf(const PlacedShape& moving, const PlacedShape& still, const Slide& slide, double mostSnap) {
    return LineTest(moving, still, slide, mostSnap).run();
}

void addPassings(const PlacedShape& moving, const PlacedShape& still, const glm::dvec3& direction,
                 std::vector<Interval>& passings) {
    constexpr int linesASide = 5;
    const std::array<glm::dvec3, 2> across = directionsAcross(direction, moving);
    Shadow shadow(moving, across);
    const double margin = 0.05 * std::min(lengthOf(shadow.sides[0]), lengthOf(shadow.sides[1]));
    for (Interval& side : shadow.sides)
        side = {side.from - margin, side.to + margin};
    shadow.narrowTo(Shadow(still, across));
    if (!shadow.isWiderThan(0))
        return;
    const Interval own = moving.extentAlong(direction);
    std::vector<Interval> inside;
    for (int row = 0; row < linesASide; ++row) {
        for (int column = 0; column < linesASide; ++column) {
            // Off the middle, where edges of triangles lie.
            const glm::dvec2 spot = shadow.at(glm::dvec2(0.021, 0.033) + 0.237 * glm::dvec2(row, column));
            still.findInside({spot.x * across[0] + spot.y * across[1], direction}, inside);
            for (const Interval& other : inside)
                passings.push_back({other.from - own.to, other.to - own.from});
        }
    }
    for (const Sample& sample : still.samples())
        if (shadow.holds({glm::dot(sample.point, across[0]), glm::dot(sample.point, across[1])}))
            passings.push_back(
                {glm::dot(sample.point, direction) - own.to, glm::dot(sample.point, direction) - own.from});
}

} // namespace frisket::mating
