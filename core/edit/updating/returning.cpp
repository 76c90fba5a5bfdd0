#include "core/edit/updating/returning.h"

#include "core/edit/updating/scene_parts.h"
#include "core/geometry/congruence.h"

#include <algorithm>

namespace frisket::updating {
namespace {

using StateOf = std::optional<RemovedObject::State> RemovedObject::*;

/// Inserts the objects under their parents, or where one is gone at the top level, where they stood.
void insertStates(Scene& scene, const RemovedObjects& removed, ObjectSpan ids, StateOf side) {
    std::vector<PlacedObject> objects;
    for (const ObjectId id : ids)
        if (const std::optional<RemovedObject::State>& state = removed.at(id).*side; state && !scene.contains(id))
            objects.push_back({id, state->parent, PlacedObject::lastRow, state->object});
    objects = parentsFirst(std::move(objects), scene);
    for (PlacedObject& placed : objects)
        if (const RemovedObject::State& state = *(removed.at(placed.id).*side); placed.parent == ObjectId::None)
            placed.object.transform = state.frame * placed.object.transform;
    scene.insert(std::move(objects));
}

/// The matcher takes what it is given for two revisions of one thing. These are leftovers, and need more than that.
bool isSameThing(const Scene& lost, ObjectId before, const Scene& added, ObjectId after, NameUse names) {
    const Object& old = lost.object(before);
    const Object& fresh = added.object(after);
    if (names == NameUse::Compared && old.name == fresh.name)
        return true;
    if (!old.isBody() || !fresh.isBody())
        return false;
    const std::array<PlacedShape, 2> shapes{PlacedShape{{old.mesh.get(), lost.world(before)}},
                                            PlacedShape{{fresh.mesh.get(), added.world(after)}}};
    if (const std::vector<std::uint32_t> same = findCongruent(shapes); same[0] == same[1])
        return true;
    const Box from = old.mesh->bounds().transformed(lost.world(before));
    const Box to = fresh.mesh->bounds().transformed(added.world(after));
    return glm::distance(from.min, to.min) + glm::distance(from.max, to.max) < 0.1 * from.diagonal();
}

} // namespace

std::map<ObjectId, ObjectId> findReturning(const RemovedObjects& removed, const Scene& old, const Scene& fresh,
                                           const Matching& matching, NameUse names) {
    ObjectIds ids;
    for (const auto& [id, each] : removed)
        if (each.original && each.duplicate == ObjectId::None)
            ids.push_back(id);
    if (ids.empty())
        return {};
    Scene whole = old;
    insertStates(whole, removed, ids, &RemovedObject::original);
    const Scene lost = excerptOf(whole, [&](ObjectId id) { return !old.contains(id); });
    const Scene added = excerptOf(fresh, [&](ObjectId id) { return matching.oldOf(id) == ObjectId::None; });
    const Matching found = matchRevisions(lost, added, names);

    std::map<ObjectId, ObjectId> returning;
    const ObjectIds candidates = added.all();
    std::for_each(candidates.rbegin(), candidates.rend(), [&](ObjectId id) {
        const ObjectId before = found.oldOf(id);
        const auto hasReturned = [&](ObjectId child) { return returning.contains(child); };
        if (before != ObjectId::None &&
            (std::ranges::any_of(added.children(id), hasReturned) || isSameThing(lost, before, added, id, names)))
            returning.emplace(id, before);
    });
    return returning;
}

ObjectIds restoreReturning(MergeSides& sides, RemovedObjects& removed) {
    ObjectIds ids;
    for (const auto& [id, each] : removed)
        if (each.original && sides.isNew(id))
            ids.push_back(id);
    insertStates(sides.old, removed, ids, &RemovedObject::original);
    insertStates(sides.open, removed, ids, &RemovedObject::edited);
    ObjectIds notes;
    for (const auto& [id, each] : removed)
        if (!each.original && each.edited && sides.open.contains(each.edited->parent))
            notes.push_back(id);
    // The piece at a dimension's other end may have changed meanwhile, so it is looked for again.
    for (const ObjectId id : notes)
        if (auto* dimension = std::get_if<Dimension>(&removed.at(id).edited->object.kind))
            dimension->isLost = dimension->isLost || dimension->anchors[0].object != dimension->anchors[1].object;
    insertStates(sides.open, removed, notes, &RemovedObject::edited);
    for (const ObjectIds* restored : {&ids, &notes})
        for (const ObjectId id : *restored)
            removed.erase(id);
    return ids;
}

void keepRemoved(const MergeSides& sides, const Scene& merged, RemovedObjects& removed) {
    const auto stateIn = [](const Scene& scene, ObjectId id) -> std::optional<RemovedObject::State> {
        if (!scene.contains(id))
            return std::nullopt;
        return RemovedObject::State{scene.parent(id), scene.world(scene.parent(id)), scene.object(id)};
    };
    for (const ObjectId id : sides.old.all()) {
        if (!sides.isRemoved(id))
            continue;
        RemovedObject& kept = removed[id] = {stateIn(sides.old, id), stateIn(sides.open, id)};
        if (const auto repeat = sides.repeats.find(id); repeat != sides.repeats.end()) {
            kept.duplicate = repeat->second.duplicate;
            kept.repeated = repeat->second.repeated;
        }
    }
    for (const ObjectId id : sides.open.specialObjects())
        if (!merged.contains(id) && !sides.old.contains(id))
            removed[id] = {.edited = stateIn(sides.open, id)};
}

} // namespace frisket::updating
