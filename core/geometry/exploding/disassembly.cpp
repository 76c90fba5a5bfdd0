#include "core/geometry/exploding/disassembly.h"

#include <set>

namespace frisket::exploding {
namespace {

/// Hindrances that differ by less are taken as equal.
constexpr double noise = 0.06;

class Disassembly {
public:
    Disassembly(std::span<const Unit> units, const std::vector<Part>& parts, const Links& links, Blocking& blocking,
                int variant)
        : m_units(units), m_parts(parts), m_links(links), m_blocking(blocking), m_variant(variant),
          m_states(units.size()) {
        m_base = Index(std::ranges::max_element(units, {}, &Unit::bulk) - units.begin());
        const std::vector<glm::dvec3> common = blocking.axesOf(units[m_base].anchor);
        for (Index unit = 0; unit < units.size(); ++unit) {
            if (unit == m_base)
                continue;
            if (const std::optional<glm::dvec3> bore = boreOf(unit)) {
                addAxes(unit, {*bore}, 1);
                continue;
            }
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
        bool isGone = false;
        std::optional<Rank> rank;
    };

    /// For the unit at the link's own end. A nut that is modelled without a hole does not hold back a cylinder head.
    Hindrance hindranceOf(Index unit, const Link& link, const glm::dvec3& axis) {
        const Hindrance hindrance = m_blocking.along(link.contact, link.isSmaller ? axis : -axis);
        const double smaller = m_parts[link.isSmaller ? link.ownPart : link.otherPart].bulk;
        const double own = m_units[unit].bulk;
        const double weight = smaller < own ? std::max(std::sqrt(smaller / own), 0.15) : 1;
        return {weight * hindrance.forward, weight * hindrance.backward};
    }

    /// The axis of a rod that something encloses. However little of it does, the rod has no other way out.
    std::optional<glm::dvec3> boreOf(Index unit) {
        const Index rod = m_units[unit].anchor;
        const std::optional<std::size_t> lengthwise = m_blocking.lengthwiseOf(rod);
        if (!lengthwise)
            return std::nullopt;
        const std::vector<glm::dvec3> axes = m_blocking.axesOf(rod);
        const auto encloses = [&](const Link& link) {
            return link.ownPart == rod && link.isSmaller && std::ranges::all_of(std::array{1U, 2U}, [&](auto turn) {
                       const Hindrance across = m_blocking.along(link.contact, axes[(*lengthwise + turn) % 3]);
                       return across.forward > 0 && across.backward > 0;
                   });
        };
        return std::ranges::any_of(m_links[unit], encloses) ? std::optional(axes[*lengthwise]) : std::nullopt;
    }

    void addAxes(Index unit, const std::vector<glm::dvec3>& directions, double effort) {
        std::vector<Axis>& axes = m_states[unit].axes;
        for (const glm::dvec3& direction : directions) {
            if (std::ranges::any_of(axes, [&](const Axis& axis) { return areParallel(axis.direction, direction); }))
                continue;
            Axis axis{direction, effort, {}};
            for (const Link& link : m_links[unit]) {
                const Hindrance hindrance = hindranceOf(unit, link, direction);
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

    /// From -1 to 1: how far the unit lies from the base in this direction.
    double outwardness(Index unit, const glm::dvec3& direction) const {
        const Box& base = m_units[m_base].assembled;
        const double out = glm::dot(m_units[unit].assembled.centre() - base.centre(), direction);
        return out == 0 ? 0 : out / (std::abs(out) + base.diagonal());
    }

    double reluctanceOf(Index unit) const {
        const Box& own = m_units[unit].assembled;
        const Box& base = m_units[m_base].assembled;
        double least = std::numeric_limits<double>::infinity();
        for (const WayOut& way : waysOf(unit))
            least = std::min(least, std::log(way.effort) - outwardness(unit, way.direction));
        // By its size, so that parts which are alike are treated alike.
        const double kind = std::round(20 * std::log((own.diagonal() + 1e-300) / (base.diagonal() + 1e-300)));
        return least + (m_variant == 0 ? 0 : 3 * glm::fract(std::sqrt(std::abs(kind) + 1.5) * 97.3 * m_variant));
    }

    void enqueue(Index unit) {
        State& state = m_states[unit];
        if (state.rank)
            m_queue.erase(*state.rank);
        state.rank.reset();
        if (unit == m_base || state.isGone)
            return;
        state.rank = {std::lround(2 * std::log(std::max(leastHindrance(unit) / noise, 1.0))), reluctanceOf(unit), unit};
        m_queue.insert(*state.rank);
    }

    std::vector<WayOut> waysOf(Index unit) const {
        const double most = 2 * leastHindrance(unit) + noise;
        std::vector<WayOut> ways;
        for (const Axis& axis : m_states[unit].axes) {
            for (const double side : {1.0, -1.0}) {
                const Hindrance left = side > 0 ? axis.left : axis.left.reversed();
                const double seat = std::clamp(left.backward - left.forward, 0.0, 1.0);
                // Inwards it would soon meet parts that it does not touch yet.
                const double inwards = std::max(0.0, -outwardness(unit, side * axis.direction));
                if (left.forward <= most)
                    ways.push_back({side * axis.direction, std::max(left.forward, 0.0),
                                    axis.effort * (1 + 20 * inwards) / (1 + 3 * seat)});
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
                const Hindrance hindrance = hindranceOf(link.other, back, axis.direction);
                axis.left.forward -= hindrance.forward;
                axis.left.backward -= hindrance.backward;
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
                                 Blocking& blocking, int variant) {
    return Disassembly(units, parts, links, blocking, variant).run();
}

} // namespace frisket::exploding
