#include "core/geometry/exploding/disassembly.h"

#include <set>

namespace frisket::exploding {
namespace {

constexpr double noise = Obstruction::noise;
/// The least that the obstruction by a much smaller part counts.
constexpr double leastWeight = 0.15;

// A way along one of a unit's own axes takes an effort of 1.
constexpr double foreignAxisEffort = 1.2;
constexpr double slidingEffort = 4; ///< Of a round part, off the face that it stands on.
constexpr double acrossEffort = 3;  ///< More, for each part that holds it both ways.
constexpr double inwardEffort = 20; ///< Times more, for going towards the base from far out.
constexpr double seatRelief = 3;    ///< Times less, for lifting off a seat.

class Disassembly {
public:
    Disassembly(std::span<const Unit> units, const std::vector<Part>& parts, const Links& links, Blocking& blocking,
                Joints& joints, int variant)
        : m_units(units), m_parts(parts), m_links(links), m_blocking(blocking), m_variant(variant),
          m_states(units.size()) {
        m_base = Index(std::ranges::max_element(units, {}, &Unit::bulk) - units.begin());
        const std::vector<glm::dvec3> common = blocking.axesOf(units[m_base].anchor);
        for (Index unit = 0; unit < units.size(); ++unit) {
            if (unit == m_base)
                continue;
            if (const std::vector<glm::dvec3> bolted = boltAxesOf(unit, joints); !bolted.empty()) {
                addAxes(unit, bolted, 1);
                continue;
            }
            if (const std::optional<int> bore = m_states[unit].bore = boreOf(unit)) {
                addAxes(unit, {blocking.axesOf(units[unit].anchor)[*bore]}, 1);
                continue;
            }

            const std::optional<glm::dvec3> upright = uprightOf(unit);
            if (upright)
                addAxes(unit, {*upright}, 1);
            const double effort = upright ? slidingEffort : 1;
            addAxes(unit, blocking.axesOf(units[unit].anchor), effort);
            addAxes(unit, common, effort * foreignAxisEffort);
            if (m_states[unit].axes.size() < 3)
                addAxes(unit, {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}}, effort * foreignAxisEffort);
        }
        for (Index unit = 0; unit < units.size(); ++unit)
            enqueue(unit);
    }

    std::vector<Removal> run() {
        std::vector<Removal> removals;
        while (!m_queue.empty()) {
            const Index unit = std::get<Index>(m_queue.extract(m_queue.begin()).value());
            removals.push_back({unit, waysOf(unit)});
            remove(unit);
        }
        removals.push_back({m_base, {}});
        return removals;
    }

private:
    struct Axis {
        glm::dvec3 direction;
        double effort;
        Obstruction left; ///< By the units that are still there.
    };
    using Rank = std::tuple<long, double, Index>;
    struct State {
        std::vector<Axis> axes;
        std::optional<int> bore; ///< Among its anchor's axes.
        bool isGone = false;
        std::optional<Rank> rank;
    };

    /// For the unit at the link's own end. A nut that is modelled without a hole does not hold back a cylinder head.
    Obstruction obstructionOf(Index unit, const Link& link, const glm::dvec3& axis) {
        const Obstruction obstruction = obstructionAlong(link, axis, m_blocking);
        const double smaller = m_parts[link.isSmaller ? link.ownPart : link.otherPart].bulk;
        const double own = m_units[unit].bulk;
        const double weight = smaller < own ? std::max(std::sqrt(smaller / own), leastWeight) : 1;
        // A bolt in a plate that is modelled without a hole is held both ways, and no order of removal would free it.
        const std::optional<int> bore = m_states[unit].bore;
        const double embedded =
            bore && holdsOnAxis(unit, link, *bore) ? std::min(obstruction.forward, obstruction.backward) : 0;
        return {weight * (obstruction.forward - embedded), weight * (obstruction.backward - embedded)};
    }

    /// Whether the other part keeps the unit's anchor from moving across the one of its axes with this index.
    bool holdsOnAxis(Index unit, const Link& link, int axis) {
        if (link.ownPart != m_units[unit].anchor)
            return false;
        const std::vector<glm::dvec3> axes = m_blocking.axesOf(link.ownPart);
        return axes.size() == 3 && std::ranges::all_of(std::array{1, 2}, [&](int turn) {
                   const Obstruction across = m_blocking.along(link.contact, axes[(axis + turn) % 3]);
                   return across.forward > 0 && across.backward > 0;
               });
    }

    /// The axis of a rod in a hole, or of a ring on a rod. However little holds it there, it has no other way out.
    /// A ball or a cube is round about every axis, and takes the one along which it sticks out.
    std::optional<int> boreOf(Index unit) {
        const Index part = m_units[unit].anchor;
        std::optional<int> bore;
        double mostLopsided = 0;
        for (int axis = 0; axis < 3; ++axis) {
            if (!m_blocking.isRoundAbout(part, axis))
                continue;
            for (const Link& link : m_links[unit]) {
                if (!holdsOnAxis(unit, link, axis))
                    continue;
                const Obstruction along = m_blocking.along(link.contact, m_blocking.axesOf(part)[axis]);
                const double lopsided = std::abs(along.forward - along.backward);
                if (!bore || lopsided > mostLopsided + noise) {
                    bore = axis;
                    mostLopsided = lopsided;
                }
            }
        }
        return bore;
    }

    /// Of the bolts that hold it to something larger. It has no other way out.
    std::vector<glm::dvec3> boltAxesOf(Index unit, Joints& joints) const {
        std::vector<glm::dvec3> axes;
        for (const Link& link : m_links[unit])
            std::ranges::copy(joints.boltAxes(link.ownPart, link.otherPart), std::back_inserter(axes));
        return axes;
    }

    /// The axis of a round part that stands with its end on another, as a screw's head or a knob does.
    std::optional<glm::dvec3> uprightOf(Index unit) {
        constexpr double leastFooting = 0.25; // Half of one end.
        const Index part = m_units[unit].anchor;
        const std::vector<glm::dvec3> axes = m_blocking.axesOf(part);
        for (int axis = 0; axis < 3 && axes.size() == 3; ++axis) {
            const auto carries = [&](const Link& link) {
                return link.ownPart == part && link.isSmaller &&
                       m_blocking.along(link.contact, axes[axis]).closeness > leastFooting;
            };
            if (m_blocking.isRoundAbout(part, axis) && !m_blocking.isRoundAbout(part, axis + 1) &&
                std::ranges::any_of(m_links[unit], carries))
                return axes[axis];
        }
        return std::nullopt;
    }

    void addAxes(Index unit, const std::vector<glm::dvec3>& directions, double effort) {
        std::vector<Axis>& axes = m_states[unit].axes;
        for (const glm::dvec3& direction : directions) {
            if (std::ranges::any_of(axes, [&](const Axis& axis) { return areParallel(axis.direction, direction); }))
                continue;
            Axis axis{direction, effort, {}};
            for (const Link& link : m_links[unit]) {
                const Obstruction obstruction = obstructionOf(unit, link, direction);
                axis.left.forward += obstruction.forward;
                axis.left.backward += obstruction.backward;
                // A washer could go sideways once its bolt is out, but belongs on the bolt's axis.
                axis.effort += acrossEffort * std::min(obstruction.forward, obstruction.backward);
            }
            axes.push_back(axis);
        }
    }

    double leastObstruction(Index unit) const {
        double least = std::numeric_limits<double>::infinity();
        for (const Axis& axis : m_states[unit].axes)
            least = std::min({least, axis.left.forward, axis.left.backward});
        return least;
    }

    /// From -1 to 1: how far the unit lies from the base in this direction.
    double outwardness(Index unit, const glm::dvec3& direction) const {
        const Box& base = m_units[m_base].assembled;
        const double out = glm::dot(m_units[unit].assembled.centre() - base.centre(), direction);
        return out == 0 ? 0 : out / (std::abs(out) + base.diagonal());
    }

    double removalCostOf(Index unit) const {
        const Box& own = m_units[unit].assembled;
        const Box& base = m_units[m_base].assembled;
        double least = std::numeric_limits<double>::infinity();
        for (const Escape& way : waysOf(unit))
            least = std::min(least, std::log(way.effort) - outwardness(unit, way.direction));
        // In steps of a tenth, so that parts which are alike are treated alike.
        const double size = std::round(10 * (std::log(bulkOf(own) + 1e-300) - std::log(bulkOf(base) + 1e-300)));
        constexpr double sizeWeight = 0.005; // Of equally free parts, the smaller goes first.
        return least + sizeWeight * size + jitterFor(size);
    }

    /// From 0 to 3, in no pattern with the size or the variant. 0 in the first variant.
    double jitterFor(double size) const { return 3 * glm::fract(std::sqrt(std::abs(size) + 1.5) * 97.3 * m_variant); }

    void enqueue(Index unit) {
        State& state = m_states[unit];
        if (state.rank)
            m_queue.erase(*state.rank);
        state.rank.reset();
        if (unit == m_base || state.isGone)
            return;
        // A rank that is no number would equal all others, and the queue would lose the unit.
        const double cost = std::fmin(removalCostOf(unit), std::numeric_limits<double>::max());
        state.rank = {std::lround(2 * std::log(std::max(leastObstruction(unit) / noise, 1.0))), cost, unit};
        m_queue.insert(*state.rank);
    }

    std::vector<Escape> waysOf(Index unit) const {
        const double most = 2 * leastObstruction(unit) + noise;
        std::vector<Escape> ways;
        for (const Axis& axis : m_states[unit].axes) {
            for (const double side : {1.0, -1.0}) {
                const Obstruction left = side > 0 ? axis.left : axis.left.reversed();
                const double seat = std::clamp(left.backward - left.forward, 0.0, 1.0);
                // Inwards it would soon meet parts that it does not touch yet.
                const double inwards = std::max(0.0, -outwardness(unit, side * axis.direction));
                if (left.forward <= most)
                    ways.push_back({side * axis.direction, std::max(left.forward, 0.0),
                                    axis.effort * (1 + inwardEffort * inwards) / (1 + seatRelief * seat)});
            }
        }
        return ways;
    }

    void remove(Index unit) {
        m_states[unit].isGone = true;
        for (const Link& link : m_links[unit]) {
            if (m_states[link.other].isGone)
                continue;
            const Link back{link.contact, unit, link.otherPart, link.ownPart, !link.isSmaller};
            for (Axis& axis : m_states[link.other].axes) {
                const Obstruction obstruction = obstructionOf(link.other, back, axis.direction);
                axis.left.forward -= obstruction.forward;
                axis.left.backward -= obstruction.backward;
            }
            enqueue(link.other);
        }
    }

    std::span<const Unit> m_units;
    const std::vector<Part>& m_parts;
    const Links& m_links;
    Blocking& m_blocking;
    int m_variant;
    std::vector<State> m_states;
    Index m_base = 0;
    std::set<Rank> m_queue;
};

} // namespace

std::vector<Removal> disassemble(std::span<const Unit> units, const std::vector<Part>& parts, const Links& links,
                                 Blocking& blocking, Joints& joints, int variant) {
    return Disassembly(units, parts, links, blocking, joints, variant).run();
}

} // namespace frisket::exploding
