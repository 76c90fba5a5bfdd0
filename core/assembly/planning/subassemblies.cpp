#include "core/assembly/planning/subassemblies.h"

#include "core/assembly/part_names.h"
#include "core/assembly/planning/plain_names.h"
#include "core/assembly/planning/supports.h"
#include "core/assembly/planning/teardown.h"

#include <algorithm>

namespace frisket::planning {
namespace {

/// Of a group's pieces that are no fasteners. With fewer hanging together, it is a folder.
constexpr double leastCoreShare = 0.6;
constexpr std::size_t fewestInABearing = 5;
constexpr std::size_t mostInABearing = 120;

/// Whether a screw, or a washer or nut on one, can be fitted while only the pieces `present` are there.
bool fastensWithin(BuildModel& model, Index piece, Index screw, const Presence& present) {
    const auto isPresent = [&](Index other) { return bool(present[other]); };
    if (present[screw] && std::ranges::all_of(model.jointOf(screw)->clamped, isPresent))
        return true;
    // A nut in a pocket does not need its screw.
    return piece != screw && std::ranges::any_of(model.mates().boresAlong(piece), [&](const mating::Bore& bore) {
               return bore.isClosed && present[bore.piece];
           });
}

/// None if the pieces make no subassembly.
Indices coreOf(BuildModel& model, const Indices& pieces) {
    const Presence present = model.presenceOf(pieces);
    Indices own = pieces;
    std::erase_if(own, [&](Index piece) {
        const Index screw = model.screwOf(piece);
        return screw != noIndex && !fastensWithin(model, piece, screw, present);
    });
    Indices core = largestCluster(model, own);
    const auto countParts = [&](const Indices& some) {
        return double(std::ranges::count_if(some, [&](Index piece) { return model.screwOf(piece) == noIndex; }));
    };
    const bool isOne = core.size() > 1 && countParts(core) >= std::max(1.0, leastCoreShare * countParts(pieces));
    return isOne ? core : Indices();
}

/// Whether the pieces lie in one shell without a screw, and are called a bearing or cannot be taken apart.
bool comesAssembled(BuildModel& model, ObjectId group, const Indices& pieces) {
    if (pieces.size() > mostInABearing || pieces.size() == model.size())
        return false;
    const Index largest = model.largestOf(pieces);
    const Box shell = model.mates().box(largest).grown(0.1 * model.mates().shape(largest).girth());
    Box whole = model.boxOf({.pieces = pieces});
    whole.add(shell);
    if (whole != shell || std::ranges::any_of(pieces, [&](Index piece) { return model.jointOf(piece); }))
        return false;
    if (roleOfName(partNameOf(model.scene(), group).text) == Role::Bearing && model.mates().shape(largest).rod())
        return true;
    if (pieces.size() < fewestInABearing)
        return false;
    std::vector<Unit> units;
    for (const Index piece : pieces)
        units.push_back(model.unitOf(piece));
    const Result<Teardown> teardown = tearDown(model, units, {}, Groups::StayWhole, {});
    return teardown && std::ranges::any_of(teardown->fittings, &Fitting::isCaptive);
}

} // namespace

std::vector<Unit> unitsUnder(BuildModel& model, ObjectId parent, const Indices& pieces, const Presence& built) {
    const Scene& scene = model.scene();
    std::vector<Unit> units;
    std::vector<std::pair<ObjectId, Indices>> branches; // Pieces are in tree order.
    for (const Index piece : pieces) {
        ObjectId branch = model.idOf(piece);
        while (branch != parent && scene.parent(branch) != parent)
            branch = scene.parent(branch);
        if (branches.empty() || branches.back().first != branch)
            branches.emplace_back(branch, Indices());
        branches.back().second.push_back(piece);
    }
    for (const auto& [group, members] : branches) {
        if (members.size() == 1) {
            units.push_back(model.unitOf(members[0]));
            continue;
        }
        // An object with a mesh of its own is a piece, and cannot be joined as a group too.
        const Indices all = model.piecesOf(scene.children(group));
        const bool mayBeOne = !scene.object(group).isBody() && !model.isOverBudget() &&
                              std::ranges::none_of(all, [&](Index piece) { return bool(built[piece]); });
        if (mayBeOne && comesAssembled(model, group, members)) {
            units.push_back({group, members, true, true});
        } else if (const Indices core = mayBeOne ? coreOf(model, members) : Indices(); !core.empty()) {
            units.push_back({group, core, true});
            for (const Index piece : members)
                if (!std::ranges::binary_search(core, piece))
                    units.push_back(model.unitOf(piece));
        } else {
            // The limit on nesting bounds the recursion.
            std::ranges::move(unitsUnder(model, group, members, built), std::back_inserter(units));
        }
    }
    return units;
}

} // namespace frisket::planning
