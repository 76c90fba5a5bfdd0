#include "core/drawing/label_packing.h"

#include <array>
#include <numeric>

namespace frisket::plates {
namespace {

constexpr int mostRounds = 30;
/// The first ones also undo leaders that wind round the model without crossing.
constexpr int shorteningRounds = 2;

/// Lays the labels one after the other round the ring, and exchanges those whose leaders cross. That moves the ports of
/// those between them, so it takes some rounds.
class Packer {
public:
    Packer(std::span<const LabelRequest> labels, const QRectF& ring, std::span<const Plate> obstacles,
           const LabelRoom& room)
        : m_labels(labels), m_obstacles(obstacles), m_room(room), m_order(labels.size()) {
        const QPointF overhang(0, (ring.top() - pictureMargin) / 2);
        m_sides = {QLineF(ring.topLeft(), ring.topRight()),
                   {ring.topRight() - overhang, ring.bottomRight() + overhang},
                   {ring.bottomRight(), ring.bottomLeft()},
                   {ring.bottomLeft() + overhang, ring.topLeft() - overhang}};
        std::iota(m_order.begin(), m_order.end(), 0);
        std::ranges::sort(m_order, {}, [&](std::size_t label) {
            return QLineF(ring.center(), labels[label].anchor).angleTo({ring.center(), ring.topLeft()});
        });
    }

    std::optional<std::vector<Port>> run() {
        for (int round = 0; round < mostRounds; ++round) {
            if (!spread())
                return std::nullopt;
            if (!exchange(round < shorteningRounds)) {
                std::vector<Port> ports(m_labels.size());
                for (std::size_t at = 0; at < m_order.size(); ++at)
                    ports[m_order[at]] = m_ports[at];
                return ports;
            }
        }
        return std::nullopt;
    }

private:
    /// With this much between each two. False if they do not all fit.
    bool layOut(double gap) {
        constexpr double step = 2;
        m_ports.clear();
        for (const QLineF& side : m_sides) {
            const QPointF along = (side.p2() - side.p1()) / side.length();
            for (double used = gap / 2; m_ports.size() < m_order.size();) {
                const LabelRequest& label = m_labels[m_order[m_ports.size()]];
                const double length = along.x() != 0 ? label.size.width() : label.size.height();
                if (used + length + m_room.gap / 2 > side.length())
                    break;
                const Port port{side.p1() + along * (used + length / 2), {along.y(), -along.x()}};
                const Plate plate = port.plateFor(label, m_room.picture);
                const auto isNear = [&](const Plate& other) { return plate.isNear(other, m_room.gap / 2); };
                const bool isFree = std::ranges::none_of(m_obstacles, isNear);
                if (isFree)
                    m_ports.push_back(port);
                used += isFree ? length + gap : step;
            }
        }
        return m_ports.size() == m_order.size();
    }

    /// With the widest gap that fits, or the last one while it does, so that ports stay where they are.
    bool spread() {
        for (; m_gap > m_room.gap; m_gap *= 0.9)
            if (layOut(m_gap))
                return true;
        return layOut(m_room.gap);
    }

    /// At fixed ports, until no leaders cross, or until no exchange shortens them. Returns whether it made any.
    bool exchange(bool shortens) {
        const auto leader = [&](std::size_t port, std::size_t at) {
            return QLineF(m_ports[port].point, m_labels[m_order[at]].anchor);
        };
        const auto gains = [&](std::size_t a, std::size_t b) {
            if (!shortens && !cross(leader(a, a), leader(b, b)))
                return false;
            return leader(a, b).length() + leader(b, a).length() < leader(a, a).length() + leader(b, b).length() - 1e-9;
        };
        int sweeps = 0;
        for (bool hasChanged = true; std::exchange(hasChanged, false); ++sweeps)
            for (std::size_t a = 1; a < m_order.size(); ++a)
                for (std::size_t b = 0; b < a; ++b)
                    if (gains(a, b)) {
                        std::swap(m_order[a], m_order[b]);
                        hasChanged = true;
                    }
        return sweeps > 1;
    }

    std::span<const LabelRequest> m_labels;
    std::span<const Plate> m_obstacles;
    const LabelRoom& m_room;
    std::array<QLineF, 4> m_sides;    ///< Clockwise from the top.
    std::vector<std::size_t> m_order; ///< Of the labels round the ring.
    std::vector<Port> m_ports;        ///< In that order.
    double m_gap = 20 * m_room.gap;
};

} // namespace

std::optional<std::vector<Port>> packRound(std::span<const LabelRequest> labels, const QRectF& ring,
                                           std::span<const Plate> obstacles, const LabelRoom& room) {
    return Packer(labels, ring, obstacles, room).run();
}

} // namespace frisket::plates
