#include "core/geometry/exploding/layout.h"

#include "core/geometry/exploding/occupancy.h"

#include <numeric>
#include <set>

namespace frisket::exploding {
namespace {

/// A unit with more parts takes up its whole box.
constexpr std::size_t mostBoxes = 200;
/// Of units that wait for their places. More go in the order of their removal alone.
constexpr std::size_t mostCompared = 100;

/// Of a unit's bulk: a housing does not ride on its studs.
constexpr double leastCarrier = 0.4;
/// Parts that lie against each other less only graze, and the largest of those carries.
constexpr double leastGrip = 0.2;
constexpr double sameWay = 0.99; ///< A cosine.
/// The gap that a unit keeps is the lesser of these shares, of the whole's diagonal and of its own.
constexpr double gapOfWhole = 0.06;
constexpr double gapOfUnit = 0.4;

// In a layout's cost, where going right through another part is 1.
constexpr double effortWeight = 0.3;
constexpr double leastSaving = 0.1; ///< For which another order of disassembly is taken.

class Layout {
public:
    Layout(std::span<const Unit> units, const std::vector<Part>& parts, Spacing spacing)
        : m_units(units), m_parts(parts), m_spacing(spacing), m_places(units.size()),
          m_directions(units.size(), glm::dvec3(0)), m_isPlaced(units.size()) {
        for (const Unit& unit : units)
            m_whole.add(unit.assembled);
    }

    std::vector<Place> places() && { return std::move(m_places); }

    bool isPlaced(Index unit) const { return m_isPlaced[unit]; }
    bool canCarry(Index part, Index unit) const { return m_parts[part].bulk >= leastCarrier * m_units[unit].bulk; }
    /// Whether the first unit lies in the wake of the second, and can go the same way. A screw in the foot of a tall
    /// bracket does not: it holds the bracket down. `links` are the first's.
    bool isBehind(const Removal& first, const Removal& second, std::span<const Link> links, Blocking& blocking) const {
        if (first.unit == second.unit || second.ways.empty())
            return false;
        const glm::dvec3& way = std::ranges::min_element(second.ways, {}, &Escape::effort)->direction;
        if (std::ranges::none_of(first.ways, [&](const Escape& own) { return glm::dot(own.direction, way) > sameWay; }))
            return false;
        const Box& own = m_units[first.unit].assembled;
        const Box& other = m_units[second.unit].assembled;
        const Plane front{way};
        const auto holdsItBack = [&](const Link& link) {
            if (link.other != second.unit)
                return false;
            const Obstruction obstruction = obstructionAlong(link, way, blocking);
            return obstruction.backward > obstruction.forward + Obstruction::noise;
        };
        return front.farthest(own) < front.farthest(other) - leastGapIn(m_whole) && sweptOverlap(own, way, other) &&
               std::ranges::none_of(links, holdsItBack);
    }
    /// Whether the first unit could not leave while the second is there, and both go the same way.
    bool isCovered(const Removal& first, const Removal& second, Joints& joints) const {
        if (first.unit == second.unit || first.ways.empty() || second.ways.empty())
            return false;
        const glm::dvec3& way = std::ranges::min_element(first.ways, {}, &Escape::effort)->direction;
        return std::ranges::any_of(second.ways,
                                   [&](const Escape& own) { return glm::dot(own.direction, way) > sameWay; }) &&
               sweptOverlap(m_units[first.unit].assembled, way, m_units[second.unit].assembled) &&
               joints.isCovered(m_units[first.unit].anchor, m_units[second.unit].anchor, way);
    }
    /// Of ways that go through other parts, of long ways, and of the room that it all takes.
    double cost() const {
        const glm::dvec3 growth = (m_occupied.bounds().size() + slack()) / (m_whole.size() + slack());
        return m_cost +
               m_spacing.compactness * std::sqrt(double(m_units.size())) * std::log(growth.x * growth.y * growth.z);
    }

    void settle(Index unit, const Place& place, const glm::dvec3& direction = glm::dvec3(0)) {
        m_places[unit] = place;
        m_directions[unit] = direction;
        m_isPlaced[unit] = true;
        for (const Box& box : boxesOf(unit, place.offset, 0))
            m_occupied.add(box);
    }

    void slideOut(const Removal& removal, std::span<const Link> links, Blocking& blocking, Joints& joints) {
        const Index unit = removal.unit;
        std::vector<Grip> grips;
        for (const Link& link : links) {
            auto& [isInBore, grip] =
                grips.emplace_back(m_isPlaced[link.other] && joints.liesInBore(link.ownPart, link.otherPart), 0);
            if (m_isPlaced[link.other])
                for (const glm::dvec3& axis : blocking.axesOf(m_units[unit].anchor))
                    grip += blocking.along(link.contact, axis).closeness;
            grip = grip < leastGrip ? 0 : grip;
        }
        Choice best;
        for (const Escape& way : removal.ways) {
            const Link& seat = seatOf(unit, links, grips, way.direction);
            const glm::dvec3 start = offsetOf(seat);
            double past = 0;
            for (const Link& link : links) {
                const Part& own = m_parts[link.ownPart];
                const std::optional<Interval> interval =
                    sweptOverlap(moved(own.box, own.offset + start), way.direction,
                                 moved(m_parts[link.otherPart].box, offsetOf(link)));
                if (interval && m_isPlaced[link.other])
                    past = std::max(past, interval->to);
            }
            consider(best, unit, {start, seat.otherPart}, way, past + gapOf(unit));
        }
        m_cost += best.way.obstruction + effortWeight * std::log(best.way.effort) +
                  best.slide / (m_whole.diagonal() + slack());
        settle(unit, best.place, best.way.direction);
    }

    void stepAside(Index unit, const glm::dvec3& start) {
        Choice best;
        for (const int axis : {0, 2, 1})
            for (const double side : {1.0, -1.0})
                if (best.cost > 0)
                    consider(best, unit, {start}, {side * glm::dmat3(1)[axis]}, 0);
        settle(unit, best.place);
    }

private:
    /// Whether a part lies in the other's bore, and how closely against it.
    using Grip = std::pair<bool, double>;
    struct Choice {
        double cost = std::numeric_limits<double>::infinity();
        Place place;
        Escape way;
        double slide = 0;
    };

    /// Keeps ratios of sizes finite for flat things.
    double slack() const { return 0.05 * m_whole.diagonal() + leastGapIn(m_whole); }

    double gapOf(Index unit) const {
        const double whole = std::max(m_whole.diagonal(), m_spacing.leastWhole);
        const double gap = std::min(gapOfWhole * whole, gapOfUnit * m_units[unit].assembled.diagonal());
        return std::max(m_spacing.gap * gap, leastGapIn(m_whole));
    }

    std::vector<Box> boxesOf(Index unit, const glm::dvec3& offset, double margin) const {
        if (m_units[unit].parts.size() > mostBoxes)
            return {moved(m_units[unit].exploded, offset).grown(margin)};
        std::vector<Box> boxes;
        for (const Index part : m_units[unit].parts)
            boxes.push_back(moved(m_parts[part].box, m_parts[part].offset + offset).grown(margin));
        return boxes;
    }

    /// Of the part at the link's other end.
    glm::dvec3 offsetOf(const Link& link) const { return m_parts[link.otherPart].offset + m_places[link.other].offset; }

    /// The placed part that a unit lies closest against; but a nut does not follow its bolt the other way.
    const Link& seatOf(Index unit, std::span<const Link> links, std::span<const Grip> grips,
                       const glm::dvec3& direction) const {
        const auto meritOf = [&](const Link& link) {
            return std::tuple(bool(m_isPlaced[link.other]), canCarry(link.otherPart, unit),
                              glm::dot(m_directions[link.other], direction) > -0.5,
                              grips[std::size_t(&link - links.data())], bulkOf(m_parts[link.otherPart].box));
        };
        return *std::ranges::max_element(links, {}, meritOf);
    }

    void consider(Choice& best, Index unit, Place place, const Escape& way, double least) const {
        const double gap = gapOf(unit);
        const std::vector<Box> boxes = boxesOf(unit, place.offset, leastGapIn(m_whole));
        const double slide = m_occupied.freeSlide(boxes, way.direction, least, gap);
        place.offset += slide * way.direction;

        Box grown = m_occupied.bounds();
        grown.add(moved(m_units[unit].exploded, place.offset));
        const glm::dvec3 before = m_occupied.bounds().size() + slack();
        const double growth = glm::dot(grown.size() - m_occupied.bounds().size(), m_whole.diagonal() / before);
        const double cost =
            slide == 0 ? 0 : way.effort * (1 + 2 * way.obstruction) * (slide + m_spacing.compactness * growth);
        // Equal parts in equal places must not go different ways by rounding.
        if (cost < 0.999 * best.cost)
            best = {cost, place, way, slide};
    }

    std::span<const Unit> m_units;
    const std::vector<Part>& m_parts;
    Spacing m_spacing;
    Box m_whole;
    Occupancy m_occupied;
    double m_cost = 0;
    std::vector<Place> m_places;
    std::vector<glm::dvec3> m_directions;
    std::vector<bool> m_isPlaced;
};

/// From the last removal to the first. But a unit waits until something that can carry it has its place, and lets those
/// behind it go first, which would else have to pass it.
void placeAll(Layout& layout, const std::vector<Removal>& removals, const Links& links, Blocking& blocking,
              Joints& joints) {
    std::vector<Index> turns(removals.size());
    for (Index turn = 0; turn < removals.size(); ++turn)
        turns[removals[turn].unit] = turn;
    std::set<std::pair<bool, Index>, std::greater<>> ready{{true, Index(removals.size() - 1)}};
    while (!ready.empty()) {
        Index turn = ready.begin()->second;
        if (ready.size() <= mostCompared)
            for (const auto& [isCarried, other] : ready)
                if (isCarried &&
                    layout.isBehind(removals[other], removals[turn], links[removals[other].unit], blocking))
                    turn = other;
        // Nor does it pass over what it covers.
        for (std::size_t round = 0; round < ready.size() && ready.size() <= mostCompared; ++round) {
            const auto covered = std::ranges::find_if(ready, [&](const std::pair<bool, Index>& other) {
                return other.first && layout.isCovered(removals[other.second], removals[turn], joints);
            });
            if (covered == ready.end())
                break;
            turn = covered->second;
        }
        ready.erase({true, turn});
        ready.erase({false, turn});
        const Removal& removal = removals[turn];
        if (removal.ways.empty())
            layout.settle(removal.unit, {});
        else
            layout.slideOut(removal, links[removal.unit], blocking, joints);
        for (const Link& link : links[removal.unit])
            if (!layout.isPlaced(link.other))
                ready.emplace(layout.canCarry(link.ownPart, link.other), turns[link.other]);
    }
}

std::vector<Place> bestLayout(std::span<const Unit> units, const std::vector<Part>& parts, const Links& links,
                              Blocking& blocking, Joints& joints, Spacing spacing) {
    std::vector<Place> best;
    double leastCost = 0;
    for (int variant = 0; variant < (units.size() > 2 ? spacing.variants : 1); ++variant) {
        Layout layout(units, parts, spacing);
        placeAll(layout, disassemble(units, parts, links, blocking, joints, variant), links, blocking, joints);
        if (variant == 0 || layout.cost() < leastCost - leastSaving) {
            leastCost = layout.cost();
            best = std::move(layout).places();
        }
    }
    return best;
}

/// Counts the units that go across their bolts, through their covers, or with another part than the one they lie in.
std::size_t countUntrue(std::span<const Place> places, const Links& links, Joints& joints) {
    std::size_t count = 0;
    for (Index unit = 0; unit < places.size(); ++unit) {
        const auto isUntrue = [&](const Link& link) {
            const glm::dvec3 way = mating::squared(unitOrZero(places[unit].offset - places[link.other].offset));
            if (way == glm::dvec3(0))
                return false;
            const std::vector<glm::dvec3> axes = joints.boltAxes(link.ownPart, link.otherPart);
            return (!axes.empty() &&
                    std::ranges::none_of(axes, [&](const glm::dvec3& axis) { return areParallel(axis, way); })) ||
                   (link.isSmaller && joints.isCovered(link.ownPart, link.otherPart, way));
        };
        const auto isBore = [&](const Link& link) { return joints.liesInBore(link.ownPart, link.otherPart); };
        const auto isHostsBore = [&](const Link& link) { return link.otherPart == places[unit].host && isBore(link); };
        const bool isAstray = places[unit].host != noIndex && std::ranges::any_of(links[unit], isBore) &&
                              std::ranges::none_of(links[unit], isHostsBore);
        count += std::size_t(isAstray || std::ranges::any_of(links[unit], isUntrue));
    }
    return count;
}

} // namespace

std::vector<Place> takeApart(std::span<const Unit> units, const std::vector<Part>& parts, const Links& links,
                             Blocking& blocking, Joints& joints, Spacing spacing) {
    // The tidiest layout is kept unless heeding the joints puts most of its faults right.
    Joints none;
    std::vector<Place> tidy = bestLayout(units, parts, links, blocking, none, spacing);
    const std::size_t faults = countUntrue(tidy, links, joints);
    if (faults == 0)
        return tidy;
    std::vector<Place> heedful = bestLayout(units, parts, links, blocking, joints, spacing);
    return 2 * countUntrue(heedful, links, joints) <= faults && joints.mayLook() ? std::move(heedful) : std::move(tidy);
}

std::vector<Place> makeWay(std::span<const Unit> units, const std::vector<Part>& parts, Spacing spacing) {
    std::vector<Index> order(units.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](Index unit) { return units[unit].bulk; });
    const bool areSingle = std::ranges::all_of(units, [](const Unit& unit) { return unit.parts.size() == 1; });
    const double opening = areSingle ? 0.5 * spacing.gap : 0;
    Layout layout(units, parts, spacing);
    layout.settle(order[0], {});
    for (const Index unit : std::span(order).subspan(1))
        layout.stepAside(unit, opening * (units[unit].assembled.centre() - units[order[0]].assembled.centre()));
    return std::move(layout).places();
}

} // namespace frisket::exploding
