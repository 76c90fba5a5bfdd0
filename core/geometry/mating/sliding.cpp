#include "core/geometry/mating/sliding.h"

#include "core/geometry/exploding/blocking.h"

#include <numbers>

namespace frisket::mating {
namespace {

// How deep a line must lie in the other piece's shadow, as shares of the smaller shadow's width.
constexpr double tightDepth = 0.005; ///< Above the gap between a meshed circle and the true one.
constexpr double leastBlockedDepth = 0.012;
constexpr double blockedDepth = 0.04;
constexpr double mostBlockedDepth = 0.1;
constexpr double deepDepth = 0.15; ///< Above the depth of any thread.

constexpr std::size_t evenLines = 40;
constexpr std::size_t linesFromEach = 128;
constexpr int triesForDeep = 10;

/// A snap fit gives way by a share of its size, but by neither much less nor much more than a millimetre.
double blockedDepthFor(double width, double millimetre) {
    constexpr double leastSnap = 0.5;
    constexpr double mostSnap = 1.2;
    if (!std::isfinite(millimetre))
        return blockedDepth * width;
    return std::clamp(std::clamp(blockedDepth * width, leastSnap * millimetre, mostSnap * millimetre),
                      leastBlockedDepth * width, mostBlockedDepth * width);
}

double lengthOf(const Interval& interval) {
    return interval.to - interval.from;
}

Interval common(const Interval& a, const Interval& b) {
    return {std::max(a.from, b.from), std::min(a.to, b.to)};
}

/// A piece's bounds, seen along a direction.
struct Shadow {
    Shadow(const PieceSurface& shape, const std::array<glm::dvec3, 2>& across,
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
    bool isEmbedded = false;  ///< One piece lies wholly in the other there.
};

class LineTest {
public:
    LineTest(const PieceSurface& moving, const PieceSurface& still, const Slide& slide, double millimetre)
        : m_moving(moving), m_still(still), m_slide(slide), m_smaller(still.bulk() < moving.bulk() ? still : moving),
          m_across(directionsAcross(slide.direction, m_smaller)), m_shadow(moving, m_across, slide.start) {
        const Shadow other(still, m_across);
        const double width = std::min(m_shadow.width(), other.width());
        m_depths = {tightDepth * width, blockedDepthFor(width, millimetre), deepDepth * width};
        m_shadow.narrowTo(other);
        const auto turnsAboutIt = [&](const PieceSurface& shape) {
            return shape.rod() && exploding::areParallel(shape.rod()->axis.direction, slide.direction);
        };
        m_isAxial = turnsAboutIt(moving) || turnsAboutIt(still);
        m_isAcrossRod = m_smaller.rod() && !m_isAxial;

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

    void testSamples(const PieceSurface& shape, const glm::dvec3& offset) {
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
                        return {.isBlocked = {m_isAcrossRod, m_isAcrossRod}, .isEmbedded = true};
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
    bool holdsAt(const glm::dvec2& spot, std::size_t side, std::size_t level, bool mayBeThread) {
        constexpr double slant = std::numbers::sqrt2 / 2;
        constexpr std::array<glm::dvec2, 8> pushes{
            {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {slant, slant}, {-slant, -slant}, {slant, -slant}, {-slant, slant}}};
        return std::ranges::any_of(std::array{false, true}, [&](bool pushesMoving) {
            return std::ranges::all_of(pushes, [&](const glm::dvec2& push) {
                look(pushesMoving, spot + m_depths[level] * push, m_pushed);
                const Finding finding = pushesMoving ? compare(m_pushed, m_others) : compare(m_owns, m_pushed);
                // A thin pin that is pushed into the wall of its hole is no freer.
                return finding.isBlocked[side] || (finding.isEmbedded && !mayBeThread);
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
                level = holdsAt(spot, side, 2, true) ? 3 : level;
            else
                while (level < 3 && holdsAt(spot, side, level, false))
                    ++level;
            m_triesLeft[side] = level == 3 ? 0 : m_triesLeft[side] - int(level == 2);
        }
    }

    const PieceSurface& m_moving;
    const PieceSurface& m_still;
    Slide m_slide;
    const PieceSurface& m_smaller;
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

Hindrances hindrancesOf(const PieceSurface& moving, const PieceSurface& still, const Slide& slide, double millimetre) {
    return LineTest(moving, still, slide, millimetre).run();
}

void addPassings(const PieceSurface& moving, const PieceSurface& still, const glm::dvec3& direction,
                 std::vector<Interval>& passings) {
    const std::array<glm::dvec3, 2> across = directionsAcross(direction, moving);
    const Shadow shadow(moving, across);
    Shadow shared(still, across);
    shared.narrowTo(shadow);
    if (!shared.isWiderThan(0))
        return;
    const Interval own = moving.extentAlong(direction);
    const auto add = [&](const Interval& other) { passings.push_back({other.from - own.to, other.to - own.from}); };
    // From -1 to 1 across the shadow; a little off, since edges of triangles lie in the middle.
    const auto look = [&](const glm::dvec2& place) {
        const glm::dvec2 spot = shadow.at(glm::dvec2(0.503, 0.507) + 0.5 * place);
        std::vector<Interval> inside;
        still.findInside({spot.x * across[0] + spot.y * across[1], direction}, inside);
        return inside;
    };
    std::ranges::for_each(look({0, 0}), add);
    for (const glm::dvec2& out : {glm::dvec2(1, 0), glm::dvec2(0, 1), glm::dvec2(1, 1), glm::dvec2(1, -1)}) {
        for (const double share : {-0.55, 0.55})
            std::ranges::for_each(look(share * out), add);
        // A wall on one side only is no hole to get out of.
        for (const double share : {0.75, 0.9, 1.02, 1.07, 1.15, 1.4}) {
            const std::vector<Interval> opposite = look(-share * out);
            for (const Interval& near : opposite.empty() ? opposite : look(share * out))
                for (const Interval& far : opposite)
                    if (lengthOf(common(near, far)) >= 0)
                        add(common(near, far));
        }
    }
    // A thin post can stand between the lines.
    Shadow inner = shadow;
    for (Interval& side : inner.sides)
        side = {side.from + 0.15 * lengthOf(side), side.to - 0.15 * lengthOf(side)};
    for (const Sample& sample : still.samples())
        if (inner.holds({glm::dot(sample.point, across[0]), glm::dot(sample.point, across[1])}))
            add({glm::dot(sample.point, direction), glm::dot(sample.point, direction)});
}

} // namespace frisket::mating
