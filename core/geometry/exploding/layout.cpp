#include "core/geometry/exploding/layout.h"

#include "core/geometry/exploding/room.h"

#include <numeric>

namespace frisket::exploding {
namespace {

/// A unit with more parts takes up its whole box.
constexpr std::size_t mostBoxes = 200;

class Layout {
public:
    Layout(std::span<const Unit> units, const std::vector<Part>& parts, Spacing spacing)
        : m_units(units), m_parts(parts), m_spacing(spacing), m_places(units.size()),
          m_directions(units.size(), glm::dvec3(0)), m_isPlaced(units.size()) {
        for (const Unit& unit : units)
            m_whole.add(unit.assembled);
    }

    std::vector<Place> places() && { return std::move(m_places); }

    void settle(Index unit, const Place& place, const glm::dvec3& direction = glm::dvec3(0)) {
        m_places[unit] = place;
        m_directions[unit] = direction;
        m_isPlaced[unit] = true;
        for (const Box& box : boxesOf(unit, place.offset, 0))
            m_room.add(box);
    }

    void slideOut(const Removal& removal, std::span<const Link> links, Blocking& blocking) {
        const Index unit = removal.unit;
        std::vector<double> grips;
        for (const Link& link : links) {
            double& grip = grips.emplace_back(0);
            if (m_isPlaced[link.other])
                for (const glm::dvec3& axis : blocking.axesOf(m_units[unit].anchor))
                    grip += blocking.along(link.contact, axis).closeness;
        }
        Choice best;
        for (const WayOut& way : removal.ways) {
            const Link& seat = seatOf(links, grips, way.direction);
            const glm::dvec3 start = offsetOf(seat);
            double past = 0;
            for (const Link& link : links) {
                const Part& own = m_parts[link.ownPart];
                const std::optional<Stretch> stretch = meeting(moved(own.box, own.offset + start), way.direction,
                                                               moved(m_parts[link.otherPart].box, offsetOf(link)));
                if (stretch && m_isPlaced[link.other])
                    past = std::max(past, stretch->to);
            }
            consider(best, unit, {start, seat.otherPart}, way, past + gapOf(unit));
        }
        settle(unit, best.place, best.direction);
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
    struct Choice {
        double cost = std::numeric_limits<double>::infinity();
        Place place;
        glm::dvec3 direction{0};
    };

    double gapOf(Index unit) const {
        const double gap = std::min(0.06 * m_whole.diagonal(), 0.4 * m_units[unit].assembled.diagonal());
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
    const Link& seatOf(std::span<const Link> links, std::span<const double> grips, const glm::dvec3& direction) const {
        const auto meritOf = [&](const Link& link) {
            return std::tuple(bool(m_isPlaced[link.other]), glm::dot(m_directions[link.other], direction) > -0.5,
                              grips[std::size_t(&link - links.data())], bulkOf(m_parts[link.otherPart].box));
        };
        return *std::ranges::max_element(links, {}, meritOf);
    }

    void consider(Choice& best, Index unit, Place place, const WayOut& way, double least) const {
        const double gap = gapOf(unit);
        const std::vector<Box> boxes = boxesOf(unit, place.offset, leastGapIn(m_whole));
        const double slide = m_room.freeSlide(boxes, way.direction, least, gap);
        place.offset += slide * way.direction;

        Box grown = m_room.bounds();
        grown.add(moved(m_units[unit].exploded, place.offset));
        const glm::dvec3 before = m_room.bounds().size() + 0.05 * m_whole.diagonal() + gap;
        const double growth = glm::dot(grown.size() - m_room.bounds().size(), m_whole.diagonal() / before);
        const double cost = slide == 0 ? 0 : way.effort * (slide + m_spacing.thrift * growth);
        // Equal parts in equal places must not go different ways by rounding.
        if (cost < 0.999 * best.cost)
            best = {cost, place, way.direction};
    }

    std::span<const Unit> m_units;
    const std::vector<Part>& m_parts;
    Spacing m_spacing;
    Box m_whole;
    Room m_room;
    std::vector<Place> m_places;
    std::vector<glm::dvec3> m_directions;
    std::vector<bool> m_isPlaced;
};

} // namespace

std::vector<Place> takeApart(std::span<const Unit> units, const std::vector<Part>& parts, const Links& links,
                             Blocking& blocking, Spacing spacing) {
    const std::vector<Removal> removals = disassemble(units, links, blocking);
    Layout layout(units, parts, spacing);
    layout.settle(removals.back().unit, {});
    for (auto removal = removals.rbegin() + 1; removal != removals.rend(); ++removal)
        layout.slideOut(*removal, links[removal->unit], blocking);
    return std::move(layout).places();
}

std::vector<Place> makeWay(std::span<const Unit> units, const std::vector<Part>& parts, Spacing spacing) {
    std::vector<Index> order(units.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](Index unit) { return bulkOf(units[unit].assembled); });
    const bool areSingle = std::ranges::all_of(units, [](const Unit& unit) { return unit.parts.size() == 1; });
    const double opening = areSingle ? 0.5 * spacing.gap : 0;
    Layout layout(units, parts, spacing);
    layout.settle(order[0], {});
    for (const Index unit : std::span(order).subspan(1))
        layout.stepAside(unit, opening * (units[unit].assembled.centre() - units[order[0]].assembled.centre()));
    return std::move(layout).places();
}

} // namespace frisket::exploding
