#include "core/assembly/planning/piece_words.h"
#include "core/assembly/planning/supports.h"
#include "core/assembly/planning/ways_out.h"
#include "core/assembly/step_planning.h"
#include "core/assembly/steps.h"

#include <algorithm>
#include <set>

namespace frisket {
namespace planning {
namespace {

struct Arriving {
    Unit unit;
    glm::dvec3 from{0};

    glm::dvec3 direction() const { return unitOrZero(from); }
};

std::vector<Arriving> arrivingIn(const BuildModel& model, const Steps& steps, std::size_t step) {
    std::vector<Arriving> all;
    for (const Step::Arrival& arrival : steps.all()[step].adds)
        all.push_back({model.unitOf(arrival.object), arrival.from});
    for (const Step::Arrival& arrival : steps.all()[step].joins)
        all.push_back({{arrival.object, model.piecesOf(steps.carried(step, arrival.object)), true}, arrival.from});
    std::erase_if(all, [](const Arriving& each) { return each.unit.pieces.empty(); });
    return all;
}

void setPresent(Presence& present, const Unit& unit, bool isThere) {
    for (const Index piece : unit.pieces)
        present[piece] = isThere;
}

/// One that is drawn in its place may come any way.
bool canArrive(BuildModel& model, const Arriving& arriving, const Presence& present) {
    const glm::dvec3 direction = arriving.direction();
    if (direction != glm::dvec3(0) && Path(model.mates(), arriving.unit, {direction}).isPassable(present))
        return true;
    WaysOut ways(model, arriving.unit, present);
    return direction == glm::dvec3(0) ? ways.canLeaveAtAll(present)
                                      : ways.canLeave(present, direction, glm::length(arriving.from));
}

BlockedArrival describeBlocked(BuildModel& model, const Arriving& arriving, const Presence& present) {
    WaysOut ways(model, arriving.unit, present);
    glm::dvec3 direction = arriving.direction();
    if (direction == glm::dvec3(0))
        direction = ways.best(present, cost::any).value_or(WaysOut::Choice{glm::dvec3(0, 1, 0)}).direction;
    BlockedArrival blocked{.object = arriving.unit.id, .isCaptive = !ways.canLeaveAtAll(present)};
    for (const Index piece : Path(model.mates(), arriving.unit, {direction}).obstacles(present, Hindrance::Blocked))
        blocked.blockers.push_back(model.idOf(piece));
    return blocked;
}

/// The arrivals of one step may go in in any order, and those that are drawn alike go in together.
std::vector<BlockedArrival> blockedIn(BuildModel& model, std::vector<Arriving> waiting, const Presence& inPlace,
                                      const Progress& progress) {
    std::vector<BlockedArrival> blocked;
    const auto isStopped = [&] { return progress.isCancelled() || model.isOverBudget(); };
    std::erase_if(waiting, [&](const Arriving& each) {
        if (isStopped() || canArrive(model, each, inPlace))
            return false;
        blocked.push_back(describeBlocked(model, each, inPlace));
        return true;
    });
    Presence present = inPlace;
    for (const Arriving& each : waiting)
        setPresent(present, each.unit, true);
    std::erase_if(waiting, [](const Arriving& each) { return each.direction() == glm::dvec3(0); });
    const auto aroundOf = [&](const Arriving& own) {
        Presence others = present;
        for (const Arriving& each : waiting)
            setPresent(others, each.unit, each.from != own.from);
        return others;
    };
    for (bool hasFreed = true; hasFreed && !isStopped();) {
        hasFreed = false;
        for (std::size_t at = waiting.size(); at-- > 0 && !isStopped();) {
            if (canArrive(model, waiting[at], aroundOf(waiting[at]))) {
                setPresent(present, waiting[at].unit, false);
                waiting.erase(waiting.begin() + std::ptrdiff_t(at));
                hasFreed = true;
            }
        }
    }
    for (const Arriving& each : waiting)
        blocked.push_back(isStopped() ? BlockedArrival{each.unit.id} : describeBlocked(model, each, aroundOf(each)));
    return blocked;
}

class StepSuggester {
public:
    explicit StepSuggester(const Scene& scene) : m_model(scene), m_steps(m_model.scene()) {}

    std::optional<std::size_t> stepFor(ObjectId id) {
        const Unit unit = m_model.unitOf(id);
        if (unit.isGroup || m_model.isOverBudget())
            return std::nullopt;
        for (const std::size_t step : candidatesFor(unit.pieces[0]))
            if (fits(unit, step))
                return step;
        return std::nullopt;
    }

private:
    std::optional<std::size_t> adding(Index piece) const { return m_steps.adding(m_model.idOf(piece)); }

    /// The pieces in steps that it sits on. For a washer or a nut, those that its screw clamps.
    Indices hostsOf(Index piece) {
        Indices hosts;
        if (const Index screw = m_model.screwOf(piece); screw != noIndex)
            hosts = m_model.jointOf(screw)->clamped;
        else
            for (const Support& support : supportsOf(m_model, piece))
                hosts.push_back(support.other);
        std::erase_if(hosts, [&](Index host) { return !adding(host); });
        return hosts;
    }

    /// The likeliest first: with its screw, with its equals, and then with what it sits on, from the latest.
    std::vector<std::size_t> candidatesFor(Index piece) {
        const Indices hosts = hostsOf(piece);
        std::set<std::size_t, std::greater<>> ofHosts;
        for (const Index host : hosts)
            ofHosts.insert(adding(host).value_or(0));
        if (ofHosts.empty())
            return {};
        const Index screw = m_model.screwOf(piece);
        const std::size_t earliest = screw != noIndex ? *ofHosts.begin() : *ofHosts.rbegin();
        std::vector<std::size_t> candidates;
        const auto offer = [&](Index other) {
            if (const std::optional<std::size_t> step = adding(other); step && *step >= earliest)
                candidates.push_back(*step);
        };
        if (screw != noIndex)
            offer(screw);
        const Index kin = screw != noIndex ? screw : piece;
        for (Index other = 0; other < m_model.size(); ++other)
            if (m_model.partOf(other) == m_model.partOf(kin) &&
                std::ranges::find_first_of(hosts, hostsOf(other)) != hosts.end())
                offer(other);
        std::ranges::copy_if(ofHosts, std::back_inserter(candidates),
                             [&](std::size_t step) { return step >= earliest; });
        // A piece on a subassembly that it does not belong to can come only once that is joined.
        for (std::size_t step = earliest; step < m_steps.all().size(); ++step)
            if (!m_steps.all()[step].joins.empty())
                candidates.push_back(step);
        return candidates;
    }

    Presence presentAfter(std::size_t step) const {
        Presence present = m_model.presenceOf(m_model.piecesOf(m_steps.inPlace(step)));
        for (const Arriving& each : arrivingIn(m_model, m_steps, step))
            setPresent(present, each.unit, true);
        return present;
    }

    /// Whether it can follow the step's own pieces, and is then in the way of none that comes later.
    bool fits(const Unit& unit, std::size_t step) {
        const ObjectId subassembly = m_steps.all()[step].subassembly;
        if (subassembly != ObjectId::None &&
            !std::ranges::binary_search(m_model.unitOf(subassembly).pieces, unit.pieces[0]))
            return false;
        const Presence present = presentAfter(step);
        if (std::ranges::none_of(hostsOf(unit.pieces[0]), [&](Index host) { return bool(present[host]); }) ||
            !canArrive(m_model, {unit}, present))
            return false;
        const Presence alone = m_model.presenceOf(unit.pieces);
        for (std::size_t later = step + 1; later < m_steps.all().size(); ++later) {
            const ObjectId around = m_steps.all()[later].subassembly;
            if (around != ObjectId::None && around != subassembly)
                continue;
            for (const Arriving& each : arrivingIn(m_model, m_steps, later))
                if (each.unit.id != subassembly && each.direction() != glm::dvec3(0) &&
                    !canArrive(m_model, each, alone))
                    return false;
        }
        return true;
    }

    BuildModel m_model;
    Steps m_steps;
};

} // namespace
} // namespace planning

Result<std::vector<std::vector<BlockedArrival>>> blockedArrivals(const Scene& scene, const Progress& progress) {
    using namespace planning;
    const Steps steps(scene);
    std::vector<std::vector<BlockedArrival>> blocked;
    if (steps.all().empty())
        return blocked;
    BuildModel model(scene);
    for (std::size_t step = 0; step < steps.all().size(); ++step) {
        const Presence inPlace = model.presenceOf(model.piecesOf(steps.inPlace(step)));
        blocked.push_back(blockedIn(model, arrivingIn(model, steps, step), inPlace, progress));
        if (!progress.reach(double(step + 1) / double(steps.all().size())))
            return cancelled();
    }
    return blocked;
}

QStringList warningsOf(const Scene& scene, std::span<const BlockedArrival> blocked) {
    using namespace planning;
    PieceWords words(scene);
    QStringList warnings;
    for (const auto& [object, blockers, isCaptive] : blocked) {
        QString warning =
            Wording::tr("There are too many pieces to check that all of this step's get to their places.");
        if (!blockers.empty()) {
            warning = isCaptive
                          ? Wording::tr("%1 cannot get to its place past %2, from any side.")
                          : Wording::tr("%1 cannot get to its place past %2 this way, but can from another side.");
            warning = warning.arg(words.listed({&object, 1}, 1), words.listed(blockers, 2));
            warning[0] = warning[0].toUpper();
        }
        if (!warnings.contains(warning))
            warnings << warning;
    }
    return warnings;
}

std::vector<std::optional<std::size_t>> suggestedSteps(const Scene& scene, ObjectSpan pieces) {
    std::vector<std::optional<std::size_t>> steps(pieces.size());
    if (pieces.empty() || Steps(scene).all().empty())
        return steps;
    planning::StepSuggester suggester(scene);
    std::ranges::transform(pieces, steps.begin(), [&](ObjectId piece) { return suggester.stepFor(piece); });
    return steps;
}

} // namespace frisket
