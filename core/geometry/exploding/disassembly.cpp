#include "core/geometry/exploding/disassembly.h"

#include <set>

namespace frisket::exploding {
namespace {

/// Hindrances that differ by less are taken as equal.
constexpr double noise = 0.06;

class Disassembly {
public:
    Disassembly(std::span<const Unit> units, const Links& links, Blocking& blocking)
        : m_units(units), m_links(links), m_blocking(blocking), m_states(units.size()) {
        const auto bulk = [](const Unit& unit) { return bulkOf(unit.assembled); };
        m_base = Index(std::ranges::max_element(units, {}, bulk) - units.begin());
        countSteps();
        const std::vector<glm::dvec3> common = blocking.axesOf(units[m_base].anchor);
        for (Index unit = 0; unit < units.size(); ++unit) {
            if (unit == m_base)
                continue;
            addAxes(unit, blocking.axesOf(units[unit].anchor), 1);
            addAxes(unit, common, 1.2);
            if (m_states[unit].axes.size() < 3)
                addAxes(unit, {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}}, 1.2);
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
        Hindrance left; ///< By the units that are still there.
    };
    using Rank = std::tuple<long, double, Index>;
    struct State {
        std::vector<Axis> axes;
        Index steps = noIndex; ///< From the base, through contacts.
        int supports = 0;      ///< Links to units that are nearer to the base and still there.
        Index lastSupport = noIndex;
        int carried = 0; ///< Units that have no other support left.
        bool isGone = false;
        std::optional<Rank> rank;
    };

    Hindrance hindranceOf(const Link& link, const glm::dvec3& axis) {
        const Hindrance hindrance = m_blocking.along(link.contact, axis);
        return link.isSmaller ? hindrance : hindrance.reversed();
    }

    void countSteps() {
        std::vector<Index> reached{m_base};
        m_states[m_base].steps = 0;
        for (std::size_t next = 0; next < reached.size(); ++next) {
            const Index unit = reached[next];
            for (const Link& link : m_links[unit]) {
                State& other = m_states[link.other];
                if (other.steps == noIndex) {
                    other.steps = m_states[unit].steps + 1;
                    reached.push_back(link.other);
                }
                if (other.steps > m_states[unit].steps && std::exchange(other.lastSupport, unit) != unit)
                    ++other.supports;
            }
        }
        for (Index unit = 0; unit < m_units.size(); ++unit)
            if (m_states[unit].supports == 1)
                ++m_states[m_states[unit].lastSupport].carried;
    }

    void addAxes(Index unit, const std::vector<glm::dvec3>& directions, double effort) {
        std::vector<Axis>& axes = m_states[unit].axes;
        for (const glm::dvec3& direction : directions) {
            if (std::ranges::any_of(axes, [&](const Axis& axis) { return areParallel(axis.direction, direction); }))
                continue;
            Axis axis{direction, effort, {}};
            for (const Link& link : m_links[unit]) {
                const Hindrance hindrance = hindranceOf(link, direction);
                axis.left.forward += hindrance.forward;
                axis.left.backward += hindrance.backward;
                // A washer could go sideways once its bolt is out, but belongs on the bolt's axis.
                axis.effort += 3 * std::min(hindrance.forward, hindrance.backward);
            }
            axes.push_back(axis);
        }
    }

    double leastHindrance(Index unit) const {
        double least = std::numeric_limits<double>::infinity();
        for (const Axis& axis : m_states[unit].axes)
            least = std::min({least, axis.left.forward, axis.left.backward});
        return least;
    }

    void enqueue(Index unit) {
        State& state = m_states[unit];
        if (state.rank)
            m_queue.erase(*state.rank);
        state.rank.reset();
        if (unit == m_base || state.isGone || state.carried > 0)
            return;
        state.rank = {long(leastHindrance(unit) / noise), bulkOf(m_units[unit].assembled), unit};
        m_queue.insert(*state.rank);
    }

    std::vector<WayOut> waysOf(Index unit) const {
        const double most = leastHindrance(unit) + noise;
        std::vector<WayOut> ways;
        for (const Axis& axis : m_states[unit].axes) {
            for (const double side : {1.0, -1.0}) {
                const Hindrance left = side > 0 ? axis.left : axis.left.reversed();
                const double seat = std::clamp(left.backward - left.forward, 0.0, 1.0);
                if (left.forward <= most)
                    ways.push_back({side * axis.direction, axis.effort / (1 + 3 * seat)});
            }
        }
        return ways;
    }

    void remove(Index unit) {
        State& gone = m_states[unit];
        gone.isGone = true;
        if (gone.supports == 1)
            --m_states[supportOf(unit)].carried;
        std::set<Index> neighbours;
        for (const Link& link : m_links[unit]) {
            if (m_states[link.other].isGone)
                continue;
            neighbours.insert(link.other);
            for (Axis& axis : m_states[link.other].axes) {
                const Hindrance hindrance = hindranceOf(link, axis.direction).reversed();
                axis.left.forward -= hindrance.forward;
                axis.left.backward -= hindrance.backward;
            }
        }
        for (const Index neighbour : neighbours) {
            if (State& other = m_states[neighbour]; other.steps > gone.steps && --other.supports == 1) {
                const Index support = supportOf(neighbour);
                ++m_states[support].carried;
                enqueue(support);
            }
            enqueue(neighbour);
        }
    }

    /// Of a unit that has one left.
    Index supportOf(Index unit) const {
        return std::ranges::find_if(m_links[unit],
                                    [&](const Link& link) {
                                        return !m_states[link.other].isGone &&
                                               m_states[link.other].steps < m_states[unit].steps;
                                    })
            ->other;
    }

    std::span<const Unit> m_units;
    const Links& m_links;
    Blocking& m_blocking;
    std::vector<State> m_states;
    Index m_base = 0;
    std::set<Rank> m_queue;
};

} // namespace

std::vector<Removal> disassemble(std::span<const Unit> units, const Links& links, Blocking& blocking) {
    return Disassembly(units, links, blocking).run();
}

} // namespace frisket::exploding
