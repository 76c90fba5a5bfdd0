#include "core/assembly/planning/teardown.h"

#include "core/assembly/part_names.h"
#include "core/assembly/planning/plain_names.h"
#include "core/assembly/planning/support_graph.h"
#include "core/assembly/planning/supports.h"
#include "core/assembly/planning/ways_out.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace frisket::planning {
namespace {

/// A subassembly cannot come after a piece of its own that is fitted apart from it.
constexpr int outOfTurn = 2 * cost::forcing;
/// Cheap ways are looked for among all units before dear ones are among any.
constexpr std::array costStages{1,
                                cost::carrying + 1,
                                cost::sideways + 1,
                                cost::rodSideways + 1,
                                cost::interlocked,
                                cost::screwedDown,
                                cost::forcing,
                                cost::blocked,
                                cost::any};

class Dismantler {
public:
    Dismantler(BuildModel& model, std::span<const Unit> units, const Indices& built)
        : m_model(model), m_units(units), m_ground(Index(units.size())), m_unitOf(model.size(), noIndex),
          m_present(model.presenceOf(built)), m_states(units.size() + 1), m_graph(m_states.size()),
          m_hasGround(!built.empty()) {
        Indices pieces;
        for (const Index piece : built)
            m_unitOf[piece] = m_ground;
        for (Index unit = 0; unit < units.size(); ++unit) {
            for (const Index piece : units[unit].pieces) {
                m_unitOf[piece] = unit;
                m_present[piece] = true;
                pieces.push_back(piece);
            }
        }
        m_ofUnits = model.presenceOf(pieces);
        for (const Support& support : supportsAmong(model, pieces, built)) {
            const Index own = m_unitOf[support.own];
            const Index other = m_unitOf[support.other];
            if (own == other)
                continue;
            m_states[own].supports.push_back(support);
            m_graph.add(own, other, support.area);
        }
        for (Index unit = 0; unit < units.size(); ++unit)
            findTies(unit);
        rank();
        m_base = m_hasGround ? m_ground : chooseBase();
    }

    Result<Teardown> run(Groups groups, const Progress& progress) {
        std::vector<Fitting> fittings;
        std::vector<Indices> blockers(m_units.size());
        while (m_waiting.size() > (m_hasGround ? 0 : 1)) {
            if (!progress.reach(double(fittings.size()) / double(m_units.size())) || m_model.isOverBudget())
                return cancelled();
            auto [unit, way] = cheapest();
            preferPassable(unit, way);
            if (way.cost >= cost::forcing && groups == Groups::MayOpen)
                if (const std::optional<Index> group = groupToOpen(unit, way))
                    return Teardown{.stuckGroup = group};
            // Those that have left already and would be in its way must come after it.
            for (Path* path : way.paths)
                for (const Index piece : path->avoidable(m_ofUnits))
                    if (!m_present[piece])
                        blockers[m_unitOf[piece]].push_back(unit);
            fittings.push_back(fittingOf(unit, way));
            remove(unit);
        }
        if (!m_hasGround && !m_waiting.empty())
            fittings.push_back({m_waiting[0]});
        for (Fitting& fitting : fittings)
            fitting.follows.insert(fitting.follows.end(), blockers[fitting.unit].begin(), blockers[fitting.unit].end());
        std::ranges::reverse(fittings);
        return Teardown{std::move(fittings)};
    }

private:
    struct State {
        std::vector<Support> supports;

        Indices screws; ///< Pieces of other units that clamp it.
        Indices belts;  ///< That run on it.
        Indices onTip;  ///< Pieces that come after it, a screw, has its nut.
        Indices strays; ///< Pieces under its group that are not in it.
        Indices within; ///< The units that it is a stray of.
        std::optional<WaysOut> ways;
    };

    bool isThere(Index unit) const { return m_present[m_units[unit].pieces[0]]; }

    void findTies(Index unit) {
        if (m_model.screwOf(m_units[unit]) != noIndex || m_units[unit].isBelt)
            m_graph.markFastener(unit);
        const auto isOthers = [&](Index piece) { return m_ofUnits[piece] && m_unitOf[piece] != unit; };
        for (const Index piece : m_units[unit].pieces)
            for (const mating::Bore& bore : m_model.mates().boresIn(piece))
                if (const Joint* joint = isOthers(bore.rod) ? m_model.jointOf(bore.rod) : nullptr) {
                    if (std::ranges::count(joint->clamped, piece) > 0)
                        m_states[unit].screws.push_back(bore.rod);
                    if (std::ranges::count(joint->beyond, piece) == 0)
                        continue;
                    m_states[m_unitOf[bore.rod]].onTip.push_back(piece);
                    if (!m_units[unit].isGroup && m_model.isHardwareOn(bore.rod, piece))
                        m_graph.markFastener(unit);
                }
        for (const Support& support : m_states[unit].supports)
            if (isOthers(support.other) && m_units[m_unitOf[support.other]].isBelt && !m_units[unit].isBelt)
                m_states[unit].belts.push_back(support.other);
        if (!m_units[unit].isGroup)
            return;
        for (const Index piece : m_model.piecesOf({&m_units[unit].id, 1})) {
            if (isOthers(piece)) {
                m_states[unit].strays.push_back(piece);
                m_states[m_unitOf[piece]].within.push_back(unit);
            }
        }
    }

    double bulkOf(Index unit) {
        const Unit& own = m_units[unit];
        return own.isGroup ? exploding::bulkOf(m_model.boxOf(own)) : m_model.mates().shape(own.pieces[0]).bulk();
    }

    /// Screws come off first, then bearings, and then the small before the large.
    void rank() {
        std::vector<std::pair<int, double>> ranks;
        for (Index unit = 0; unit < m_units.size(); ++unit) {
            const Index screw = m_model.screwOf(m_units[unit]);
            const double size = std::round(20 * std::log(bulkOf(unit) + 1e-300)); // Equal parts come out equal.
            const int kind = screw != noIndex                                  ? int(screw != m_units[unit].pieces[0])
                             : isBallBearing(m_model, m_units[unit].pieces[0]) ? 2
                                                                               : 3;
            ranks.emplace_back(kind, std::isfinite(size) ? size : 0);
        }
        m_waiting.resize(m_units.size());
        std::iota(m_waiting.rbegin(), m_waiting.rend(), 0);
        std::ranges::stable_sort(m_waiting, {}, [&](Index unit) { return ranks[unit]; });
    }

    /// From 0 to 1: how well the whole would stand on the unit. Many files do not say which way is up.
    double footingOf(Index unit, const Box& whole) {
        constexpr double otherwiseUp = 0.6;
        double best = 0;
        for (int side = 0; side < 6; ++side) {
            const int axis = side % 3;
            const double floor = side < 3 ? whole.min[axis] : whole.max[axis];
            Box feet;
            for (const Index piece : m_units[unit].pieces)
                for (const mating::Sample& sample : m_model.mates().shape(piece).samples())
                    if (std::abs(sample.point[axis] - floor) < 0.01 * whole.size()[axis])
                        feet.add(sample.point);
            const glm::dvec3 shares = feet.size() / whole.size();
            const double share = feet.isEmpty() ? 0 : std::sqrt(shares[(axis + 1) % 3] * shares[(axis + 2) % 3]);
            best = std::fmax(best, side == 1 ? share : otherwiseUp * share);
        }
        return best;
    }

    /// What is large, can be stood on and carries many others.
    Index chooseBase() {
        Box whole;
        for (const Index unit : m_waiting)
            whole.add(m_model.boxOf(m_units[unit]));
        Index best = 0;
        double bestScore = -1;
        for (const Index unit : m_waiting) {
            const auto carried = std::ranges::count_if(
                m_graph.neighboursOf(unit), [&](Index other) { return m_model.screwOf(m_units[other]) == noIndex; });

            const Role role = roleOfName(partNameOf(m_model.scene(), m_units[unit].id).text);
            const double score = bulkOf(unit) * std::sqrt(1.0 + double(carried)) * (1 + 4 * footingOf(unit, whole)) *
                                 (role == Role::Base    ? 4
                                  : role == Role::Cover ? 0.2
                                                        : 1) *
                                 (m_model.screwOf(m_units[unit]) == noIndex ? 1 : 0.01);
            if (score > 0.999 * bestScore) {
                best = unit;
                bestScore = std::max(score, bestScore);
            }
        }
        return best;
    }

    std::pair<Index, WaysOut::Choice> cheapest() {
        const std::vector<int> loads = m_graph.costsOfLeaving(m_base);
        const auto isPresent = [&](Index piece) { return bool(m_present[piece]); };
        std::pair<Index, WaysOut::Choice> best{m_waiting[0], {glm::dvec3(0, 1, 0)}};
        for (const int stage : costStages) {
            for (const Index unit : m_waiting) {
                State& state = m_states[unit];
                const int own = (std::ranges::any_of(state.screws, isPresent) ? cost::screwedDown : 0) +
                                (std::ranges::any_of(state.strays, isPresent) ? outOfTurn : 0) +
                                (std::ranges::any_of(state.belts, isPresent) ? cost::belted : 0) +
                                (std::ranges::any_of(state.onTip, isPresent) ? cost::carrying : 0) +
                                (unit == m_base ? cost::base : 0) + loads[unit];
                const int bound = std::min(stage, best.second.cost) - own;
                if (bound <= 0 || m_model.isOverBudget())
                    continue;
                WaysOut& ways = state.ways ? *state.ways : state.ways.emplace(m_model, m_units[unit], m_present);
                if (std::optional<WaysOut::Choice> way = ways.best(m_present, bound)) {
                    way->cost += own;
                    best = {unit, std::move(*way)};
                }
            }
            if (best.second.cost < stage)
                break;
        }
        return best;
    }

    /// A way that needs force is dearer than one through an interlocked piece, but can be done.
    void preferPassable(Index unit, WaysOut::Choice& way) {
        std::optional<WaysOut>& ways = m_states[unit].ways;
        if (!ways || way.cost >= cost::blocked || isPassable(way))
            return;
        const int cost = way.cost;
        // Looking again ends the life of the first way's paths.
        std::optional<WaysOut::Choice> other = ways->best(m_present, cost::blocked, WaysOut::Passing::Possible);
        way = other ? *other : ways->best(m_present, cost::any).value_or(WaysOut::Choice{way.direction});
        way.cost = cost;
    }

    bool isPassable(const WaysOut::Choice& way) const {
        return std::ranges::all_of(way.paths, [&](Path* path) { return path->isPassable(m_present); });
    }

    /// The smallest of those that have to do with the best way, or else of all.
    std::optional<Index> groupToOpen(Index unit, const WaysOut::Choice& way) const {
        std::set<Index> involved{unit};
        for (Path* path : way.paths)
            for (const Index piece : path->avoidable(m_present))
                involved.insert(m_unitOf[piece]);
        std::optional<Index> found;
        for (const Index each : m_waiting) {
            if (!m_units[each].isGroup || m_units[each].isBought)
                continue;
            if (involved.contains(each))
                return each;
            found = found.value_or(each);
        }
        return found;
    }

    /// The units that it touches. A screw or a nut need not wait for what it only grazes.
    Indices seatsOf(Index unit) {
        Indices seats = m_graph.neighboursOf(unit);
        std::erase(seats, m_ground);
        const Index screw = m_model.screwOf(m_units[unit]);
        if (screw == noIndex || m_model.jointOf(screw)->clamped.empty())
            return seats;
        std::set<Index> onScrew{m_unitOf[screw]};
        for (const mating::Bore& bore : m_model.mates().boresAlong(screw))
            onScrew.insert(m_unitOf[bore.piece]);
        if (std::ranges::any_of(seats, [&](Index other) { return onScrew.contains(other); }))
            std::erase_if(seats, [&](Index other) { return !onScrew.contains(other); });
        return seats;
    }

    Fitting fittingOf(Index unit, const WaysOut::Choice& way) {
        const State& state = m_states[unit];
        Fitting fitting{.unit = unit, .direction = way.direction, .corner = way.corner};
        fitting.isCaptive = !isPassable(way);
        fitting.sitsOn = seatsOf(unit);
        fitting.follows = fitting.sitsOn;
        std::ranges::copy_if(state.within, std::back_inserter(fitting.follows),
                             [&](Index group) { return isThere(group); });
        const auto gripOf = [&](const Support& support) {
            return std::tuple(bool(m_present[support.other]), m_model.screwOf(support.other) == noIndex, support.area);
        };
        if (const auto most = std::ranges::max_element(state.supports, {}, gripOf);
            most != state.supports.end() && m_present[most->other])
            fitting.host = most->other;
        return fitting;
    }

    void remove(Index unit) {
        for (const Index piece : m_units[unit].pieces)
            m_present[piece] = false;
        std::erase(m_waiting, unit);
        for (const Index other : m_graph.neighboursOf(unit)) {

            if (std::optional<WaysOut>& ways = m_states[other].ways)
                ways->forgetSeats();
        }
        m_graph.remove(unit);
        m_states[unit].ways.reset();
        if (unit == m_base)
            m_base = chooseBase();
    }

    BuildModel& m_model;
    std::span<const Unit> m_units;
    Index m_ground; ///< Stands for all built pieces, as one more unit.
    Indices m_unitOf;
    Presence m_present;
    Presence m_ofUnits;
    std::vector<State> m_states;
    SupportGraph m_graph;
    bool m_hasGround;
    Indices m_waiting; ///< The units that are still there, those that should leave first at the front.
    Index m_base = 0;
};

} // namespace

Result<Teardown> tearDown(BuildModel& model, std::span<const Unit> units, const Indices& built, Groups groups,
                          const Progress& progress) {
    // Finding what touches what is much of the work.
    const Progress touching = progress.part(0, 0.4);
    for (std::size_t done = 0; const Unit& unit : units) {
        for (const Index piece : unit.pieces) {
            if (!touching.reach(double(done) / double(units.size())) || model.isOverBudget())
                return cancelled();
            supportsOf(model, piece);
        }
        ++done;
    }
    return Dismantler(model, units, built).run(groups, progress.part(0.4, 1));
}

} // namespace frisket::planning
