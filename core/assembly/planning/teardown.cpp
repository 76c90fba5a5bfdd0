#include "core/assembly/planning/teardown.h"

#include "core/assembly/part_names.h"
#include "core/assembly/planning/plain_names.h"
#include "core/assembly/planning/supports.h"
#include "core/assembly/planning/ways_out.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace frisket::planning {
namespace {

/// A subassembly cannot come after a piece of its own that is fitted apart from it.
constexpr int outOfTurn = 500;
/// Cheap ways are looked for among all units before dear ones are among any.
constexpr std::array costStages{1, cost::detour, cost::interlocked, cost::forcing, cost::any};

class Dismantler {
public:
    Dismantler(BuildModel& model, std::span<const Unit> units, const Indices& built)
        : m_model(model), m_units(units), m_ground(Index(units.size())), m_unitOf(model.size(), noIndex),
          m_present(model.presenceOf(built)), m_states(units.size() + 1), m_hasGround(!built.empty()) {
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
            m_states[own].neighbours.insert(other);
            m_states[other].neighbours.insert(own);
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
            const auto [unit, way] = cheapest();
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
        std::set<Index> neighbours; ///< Units that are still there.
        Indices screws;             ///< Pieces of other units that clamp it.
        Indices strays;             ///< Pieces under its group that are not in it.
        Indices within;             ///< The units that it is a stray of.
        std::optional<WaysOut> ways;
    };

    bool isThere(Index unit) const { return m_present[m_units[unit].pieces[0]]; }

    void findTies(Index unit) {
        const auto isOthers = [&](Index piece) { return m_ofUnits[piece] && m_unitOf[piece] != unit; };
        for (const Index piece : m_units[unit].pieces)
            for (const mating::Bore& bore : m_model.mates().boresIn(piece))
                if (isOthers(bore.rod) && m_model.jointOf(bore.rod) && m_model.screwOf(piece) == noIndex)
                    m_states[unit].screws.push_back(bore.rod);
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

    /// Screws come off first, and then the small before the large.
    void rank() {
        std::vector<std::pair<int, double>> ranks;
        for (Index unit = 0; unit < m_units.size(); ++unit) {
            const Index screw = m_model.screwOf(m_units[unit]);
            const double size = std::round(20 * std::log(bulkOf(unit) + 1e-300)); // Equal parts come out equal.
            ranks.emplace_back(screw == noIndex ? 2 : int(screw != m_units[unit].pieces[0]),
                               std::isfinite(size) ? size : 0);
        }
        m_waiting.resize(m_units.size());
        std::iota(m_waiting.rbegin(), m_waiting.rend(), 0);
        std::ranges::stable_sort(m_waiting, {}, [&](Index unit) { return ranks[unit]; });
    }

    /// What is large, lies low and carries many others.
    Index chooseBase() {
        Box whole;
        for (const Index unit : m_waiting)
            whole.add(m_model.boxOf(m_units[unit]));
        Index best = 0;
        double bestScore = -1;
        for (const Index unit : m_waiting) {
            const auto carried = std::ranges::count_if(
                m_states[unit].neighbours, [&](Index other) { return m_model.screwOf(m_units[other]) == noIndex; });
            const bool liesLow = m_model.boxOf(m_units[unit]).min.y <= whole.min.y + 0.05 * whole.size().y;
            const Role role = roleOfName(partNameOf(m_model.scene(), m_units[unit].id).text);
            const double score = bulkOf(unit) * std::sqrt(1.0 + double(carried)) * (liesLow ? 2 : 1) *
                                 (role == Role::Base    ? 3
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

    /// The units without which others would no longer hang together: Hopcroft and Tarjan's articulation points.
    std::vector<bool> findCarriers() const {
        std::vector<bool> carries(m_states.size());
        std::vector<int> depths(m_states.size(), -1);
        // The limit on pieces bounds the recursion.
        const auto visit = [&](const auto& self, Index unit, int depth) -> int {
            int lowest = depths[unit] = depth;
            int branches = 0;
            for (const Index other : m_states[unit].neighbours) {
                const bool isNew = depths[other] < 0;
                const int reached = isNew ? self(self, other, depth + 1) : depths[other];
                branches += int(isNew && reached >= depth);
                lowest = std::min(lowest, reached);
            }
            carries[unit] = branches > (depth == 0 ? 1 : 0);
            return lowest;
        };
        visit(visit, m_base, 0);
        return carries;
    }

    std::pair<Index, WaysOut::Choice> cheapest() {
        const std::vector<bool> carries = findCarriers();
        const auto isPresent = [&](Index piece) { return bool(m_present[piece]); };
        std::pair<Index, WaysOut::Choice> best{m_waiting[0], {glm::dvec3(0, 1, 0)}};
        for (const int stage : costStages) {
            for (const Index unit : m_waiting) {
                State& state = m_states[unit];
                const int own = (std::ranges::any_of(state.screws, isPresent) ? cost::screwedDown : 0) +
                                (std::ranges::any_of(state.strays, isPresent) ? outOfTurn : 0) +
                                (unit == m_base ? cost::base : 0) + (carries[unit] ? cost::loosening : 0);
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

    Fitting fittingOf(Index unit, const WaysOut::Choice& way) {
        const State& state = m_states[unit];
        Fitting fitting{unit, way.direction};
        fitting.isCaptive = std::ranges::any_of(way.paths, [&](Path* path) { return !path->isPassable(m_present); });
        std::ranges::remove_copy(state.neighbours, std::back_inserter(fitting.sitsOn), m_ground);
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
        for (const Index other : m_states[unit].neighbours) {
            m_states[other].neighbours.erase(unit);
            if (std::optional<WaysOut>& ways = m_states[other].ways)
                ways->forgetSeats();
        }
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
