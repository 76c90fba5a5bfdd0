#include "core/drawing/label_layout.h"

#include "core/drawing/label_packing.h"
#include "core/drawing/polylines.h"
#include "core/geometry/assignment.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

// Boundary labelling (Bekos, Kaufmann, Symvonis and Wolff 2007).
// Labels stand outside a convex ring round the model, and their leaders start at ports on it. Of all ways to hand out
// the ports, the shortest has no crossing: two leaders that crossed would be shorter with their ports exchanged. Where
// two labels still get in each other's way, one of their ports is struck out and the rest are handed out again.
namespace frisket {
namespace {

using namespace plates;

constexpr double ringDistance = 5; ///< From the model, in gaps.

/// To the centre of a circle, and to the middle of a rectangle's side that faces the anchor.
QLineF naturalLeader(const Plate& plate, QPointF anchor) {
    const QRectF& box = plate.box;
    const QPointF away = anchor - box.center();
    if (plate.isRound)
        return {box.center() + away * std::min(1.0, box.width() / 2 / std::max(lengthOf(away), 1e-9)), anchor};
    const double beside = std::abs(away.x()) - box.width() / 2;
    const double above = std::abs(away.y()) - box.height() / 2;
    if (beside <= 0 && above <= 0)
        return {anchor, anchor};
    const QPointF side = beside > 0.5 * above ? QPointF(std::copysign(box.width() / 2, away.x()), 0)
                                              : QPointF(0, std::copysign(box.height() / 2, away.y()));
    return {box.center() + side, anchor};
}

/// Clockwise on the screen.
using Ring = std::vector<QPointF>;

Ring ringOf(const QRectF& box) {
    return {box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft()};
}

class Layout {
public:
    Layout(std::span<const LabelRequest> labels, const LabelRoom& room)
        : m_labels(labels), m_room(room), m_places(labels.size()) {
        for (const QRectF& box : room.obstacles)
            m_obstacles.push_back({box});
        for (std::size_t index = 0; index < labels.size(); ++index) {
            if (const LabelRequest& label = labels[index]; label.centre) {
                m_places[index] = placeLabelAt(label, *label.centre, room.picture);
                m_obstacles.push_back(plateOf(index));
                m_fixedLeaders.push_back(m_places[index].leader);
            } else {
                m_free.push_back(index);
            }
        }
    }

    std::optional<std::vector<LabelPlace>> run() {
        if (m_free.empty())
            return m_places;
        measure();
        if (m_widest.isEmpty())
            return std::nullopt;
        // With few ports to spare, leaders would have to go far round the ring.
        const std::size_t comfortable = m_free.size() + m_free.size() / 4 + 2;
        const double farthest = lengthOf({m_room.picture.width(), m_room.picture.height()});
        for (double distance = ringDistance * m_room.gap; distance < farthest; distance *= 1.5) {
            const Ring ring = ringAt(distance);
            if (ring == ringOf(m_widest))
                break;
            if (findPorts(ring) >= comfortable && assignPorts(Strictness::Preferred))
                return polished();
        }
        const bool hasPorts = findPorts(ringOf(m_widest)) >= m_free.size();
        if ((hasPorts && assignPorts(Strictness::Preferred)) || pack(Strictness::Preferred) ||
            (hasPorts && assignPorts(Strictness::Required)) || pack(Strictness::Required))
            return polished();
        return std::nullopt;
    }

private:
    /// Beyond what `placeLabels` promises, a leader should keep clear of all text, and of leaders placed by hand.
    enum class Strictness : std::uint8_t { Required, Preferred };

    Plate plateOf(std::size_t index) const { return {m_places[index].plate, m_labels[index].isRound}; }

    void measure() {
        std::vector<double> widths;
        std::vector<double> heights;
        m_typical.isRound = true;
        for (const std::size_t index : m_free) {
            widths.push_back(m_labels[index].size.width());
            heights.push_back(m_labels[index].size.height());
            m_typical.isRound &= m_labels[index].isRound;
        }
        std::ranges::sort(widths);
        std::ranges::sort(heights);
        m_typical.size = {widths[widths.size() / 2], heights[heights.size() / 2]};
        const QRectF inside = QRectF(QPointF(), m_room.picture) - QMarginsF(1, 1, 1, 1) * pictureMargin;
        if (!fitsInto({widths.back(), heights.back()}, m_room.picture))
            return;
        const double side = std::min(widths.back(), 0.45 * inside.width());
        const double top = std::min(m_typical.size.height(), 0.45 * inside.height());
        m_widest = inside.adjusted(side, top, -side, -top);
    }

    /// Text lines up in columns and rows; balloons follow the model's shape.
    Ring ringAt(double distance) const {
        const int sides = m_typical.isRound ? 24 : 4;
        Ring ring = ringOf(m_widest);
        for (int side = 0; side < sides; ++side) {
            const double angle = 2 * std::numbers::pi * side / sides;
            const QPointF outward(std::cos(angle), std::sin(angle));
            double reach = dot(m_labels[m_free[0]].anchor, outward);
            for (const QPointF point : m_room.model)
                reach = std::max(reach, dot(point, outward));
            for (const LabelRequest& label : m_labels)
                reach = std::max(reach, dot(label.anchor, outward));
            ring = clipPolygon(ring, [&](QPointF point) { return dot(point, outward) - (reach + distance); });
        }
        return ring;
    }

    /// As many as typical labels can stand at, side by side.
    std::size_t findPorts(const Ring& ring) {
        m_ports.clear();
        std::vector<Plate> taken = m_obstacles;
        for (std::size_t at = 0; at < ring.size(); ++at) {
            const QPointF side = ring[(at + 1) % ring.size()] - ring[at];
            const double length = lengthOf(side);
            for (int step = 0; step + 0.5 < length; ++step) {
                const Port port{ring[at] + side * (step / length), QPointF(side.y(), -side.x()) / length};
                const Plate plate = port.plateFor(m_typical, m_room.picture);
                const auto isNear = [&](const Plate& other) { return plate.isNear(other, m_room.gap); };
                if (std::none_of(taken.rbegin(), taken.rend(), isNear)) {
                    m_ports.push_back(port);
                    taken.push_back(plate);
                }
            }
        }
        return m_ports.size();
    }

    LabelPlace placeAt(std::size_t index, const Port& port) const {
        const LabelRequest& label = m_labels[index];
        const Plate plate = port.plateFor(label, m_room.picture);
        return {plate.box, {port.point, label.anchor}};
    }

    /// How many fixed things the leader runs over.
    std::size_t crossingsOf(const QLineF& leader) const {
        return std::ranges::count_if(m_obstacles, [&](const Plate& plate) { return plate.isHitBy(leader); }) +
               std::ranges::count_if(m_fixedLeaders, [&](const QLineF& fixed) { return cross(leader, fixed); });
    }

    /// Whether the plate of `index` cannot stay where it is.
    bool isBlocked(std::size_t index, Strictness strictness) const {
        const Plate plate = plateOf(index);
        const auto isNear = [&](const Plate& other) { return plate.isNear(other, m_room.gap / 2); };
        if (std::ranges::any_of(m_obstacles, isNear))
            return true;
        const QPointF anchor = m_labels[index].anchor;
        return strictness == Strictness::Preferred &&
               (plate.isHitBy({anchor, anchor}) || std::ranges::any_of(m_fixedLeaders, [&](const QLineF& fixed) {
                    return plate.isHitBy(fixed) || cross(m_places[index].leader, fixed);
                }));
    }

    /// Which of two labels must make way for the other, if either.
    std::optional<std::size_t> loserOf(std::size_t a, std::size_t b, Strictness strictness) const {
        const LabelPlace& first = m_places[a];
        const LabelPlace& second = m_places[b];
        const auto areaOf = [](const LabelPlace& place) { return place.plate.width() * place.plate.height(); };
        if (plateOf(a).isNear(plateOf(b), m_room.gap / 2) || cross(first.leader, second.leader))
            return areaOf(first) < areaOf(second) ? a : b;
        if (strictness == Strictness::Preferred && plateOf(a).isHitBy(second.leader))
            return a;
        if (strictness == Strictness::Preferred && plateOf(b).isHitBy(first.leader))
            return b;
        return std::nullopt;
    }

    /// The label that must make way, of `index` and those that it conflicts with.
    std::optional<std::size_t> conflictOf(std::size_t index, Strictness strictness) const {
        if (isBlocked(index, strictness))
            return index;
        for (const std::size_t other : m_free)
            if (const std::optional<std::size_t> loser =
                    other == index ? std::nullopt : loserOf(index, other, strictness))
                return loser;
        return std::nullopt;
    }

    bool assignPorts(Strictness strictness) {
        const double detour =
            strictness == Strictness::Preferred ? m_room.picture.width() + m_room.picture.height() : 0;
        std::vector<double> costs;
        for (const std::size_t index : m_free) {
            for (const Port& port : m_ports) {
                const QLineF leader(port.point, m_labels[index].anchor);
                costs.push_back(lengthOf(leader.p2() - leader.p1()) + detour * double(crossingsOf(leader)));
            }
        }
        Assignment assignment(std::move(costs), m_ports.size());
        std::vector<std::size_t> held(m_free.size(), m_ports.size());
        std::vector<bool> isClear(m_free.size());
        for (;;) {
            for (std::size_t row = 0; row < m_free.size(); ++row) {
                if (std::exchange(held[row], assignment.columnOf(row)) != assignment.columnOf(row)) {
                    m_places[m_free[row]] = placeAt(m_free[row], m_ports[held[row]]);
                    isClear[row] = false;
                }
            }
            std::optional<std::size_t> loser;
            for (std::size_t row = 0; row < m_free.size() && !loser; ++row)
                if (!isClear[row])
                    isClear[row] = !(loser = conflictOf(m_free[row], strictness));
            if (!loser)
                return true;
            if (!assignment.strikeColumnOf(std::ranges::lower_bound(m_free, *loser) - m_free.begin()))
                return false;
        }
    }

    bool pack(Strictness strictness) {
        std::vector<LabelRequest> labels;
        for (const std::size_t index : m_free)
            labels.push_back(m_labels[index]);
        const std::optional<std::vector<Port>> ports = packRound(labels, m_widest, m_obstacles, m_room);
        for (std::size_t row = 0; ports && row < m_free.size(); ++row)
            m_places[m_free[row]] = placeAt(m_free[row], (*ports)[row]);
        return ports && std::ranges::none_of(
                            m_free, [&](std::size_t index) { return conflictOf(index, strictness).has_value(); });
    }

    /// How many other anchors the leader comes so near that it seems to end there.
    std::size_t grazesOf(const QLineF& leader) const {
        return std::ranges::count_if(m_labels, [&](const LabelRequest& other) {
            return other.anchor != leader.p2() && distanceTo(leader, other.anchor) < 1.25 * m_room.gap;
        });
    }

    /// Takes the place if that makes no conflict.
    bool tryPlace(std::size_t index, const LabelPlace& place) {
        if (crossingsOf(place.leader) > crossingsOf(m_places[index].leader))
            return false;
        const LabelPlace before = std::exchange(m_places[index], place);
        if (!conflictOf(index, Strictness::Preferred))
            return true;
        m_places[index] = before;
        return false;
    }

    LabelPlace withNaturalLeader(std::size_t index, const QRectF& plate) const {
        return {plate, naturalLeader({plate, m_labels[index].isRound}, m_labels[index].anchor)};
    }

    void avoidGrazing(std::size_t index) {
        constexpr std::size_t mostTried = 8;
        const QPointF start = m_places[index].leader.p1();
        std::vector<Port> nearby(std::min(mostTried, m_ports.size()));
        std::ranges::partial_sort_copy(m_ports, nearby, [&](const Port& a, const Port& b) {
            return lengthOf(a.point - start) < lengthOf(b.point - start);
        });
        for (const Port& port : nearby)
            if (const LabelPlace place = withNaturalLeader(index, placeAt(index, port).plate);
                grazesOf(place.leader) < grazesOf(m_places[index].leader))
                tryPlace(index, place);
    }

    /// A port lies only near its plate's edge, or under a plate that the picture's edge pushed in.
    void startAtEdge(std::size_t index) {
        QLineF& leader = m_places[index].leader;
        const Plate plate = plateOf(index);
        const auto isUnder = [&](double along) { return plate.isHitBy({leader.pointAt(along), leader.p2()}); };
        double under = 0;
        double clear = isUnder(0) ? 1 : 0;
        while (clear - under > 1e-6)
            (isUnder((under + clear) / 2) ? under : clear) = (under + clear) / 2;
        leader.setP1(leader.pointAt(clear));
    }

    std::vector<LabelPlace> polished() {
        for (const std::size_t index : m_free)
            startAtEdge(index);
        // One leader's turn can free the way for its neighbour's.
        for (int round = 0; round < 3; ++round)
            for (const std::size_t index : m_free)
                tryPlace(index, withNaturalLeader(index, m_places[index].plate));
        for (const std::size_t index : m_free)
            if (grazesOf(m_places[index].leader) > 0)
                avoidGrazing(index);
        return m_places;
    }

    std::span<const LabelRequest> m_labels;
    const LabelRoom& m_room;
    std::vector<LabelPlace> m_places;
    std::vector<std::size_t> m_free; ///< The labels that place themselves, in order.
    std::vector<Plate> m_obstacles;
    std::vector<QLineF> m_fixedLeaders;
    LabelRequest m_typical;
    QRectF m_widest; ///< The largest ring that leaves labels room in the picture.
    std::vector<Port> m_ports;
};

} // namespace

std::optional<std::vector<LabelPlace>> placeLabels(std::span<const LabelRequest> labels, const LabelRoom& room) {
    return Layout(labels, room).run();
}

LabelPlace placeLabelAt(const LabelRequest& label, QPointF centre, QSizeF picture) {
    const QRectF plate = plateAt(centre, label.size, picture);
    return {plate, naturalLeader({plate, label.isRound}, label.anchor)};
}

bool fitsInto(QSizeF label, QSizeF picture) {
    return std::max(label.width() - picture.width(), label.height() - picture.height()) <= -2 * pictureMargin;
}

QSizeF marginFor(QSizeF label, double gap) {
    return label + QSizeF(1, 1) * (ringDistance * gap + pictureMargin);
}

} // namespace frisket
