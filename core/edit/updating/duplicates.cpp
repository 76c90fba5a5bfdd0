#include "core/edit/updating/duplicates.h"

#include "core/animation/rig.h"
#include "core/edit/free_names.h"

#include <algorithm>

namespace frisket::updating {
namespace {

/// What an object shares with its duplicates. A posed mesh is not shared, but the place in the rig is.
std::size_t contentKey(const Object& object) {
    return object.rigging ? qHashMulti(1, object.rigging->rig.get(), object.rigging->node) : qHash(object.mesh.get());
}

std::size_t namedKey(const Object& object) {
    return qHashMulti(contentKey(object), object.name);
}

std::size_t placedKey(const Object& object) {
    return qHashBits(&object.transform, sizeof object.transform, namedKey(object));
}

using Copies = std::unordered_map<ObjectId, ObjectId>; ///< By the id of the original.

class DuplicateFinder {
public:
    DuplicateFinder(MergeSides& sides, const Scene& baseline, const RemovedObjects& removed,
                    std::unordered_set<ObjectId>& claimed)
        : m_sides(sides), m_old(sides.old), m_open(sides.open), m_baseline(baseline), m_claimed(claimed) {
        for (const auto& [id, each] : removed)
            if (each.duplicate != ObjectId::None)
                m_removedIds[{each.duplicate, each.repeated}] = id;
    }

    void run() {
        ObjectIds ids = m_open.all();
        std::erase_if(ids, [this](ObjectId id) { return !isFree(id); });
        if (ids.empty())
            return;
        for (const ObjectId id : m_old.all()) {
            const Object& object = asDuplicated(id);
            m_byPlace.try_emplace(placedKey(object), id);
            if (!m_sides.file.contains(id))
                continue;
            if (object.mesh || object.rigging)
                m_byContent.try_emplace(contentKey(object), id);
            m_byStem.try_emplace(qHashMulti(contentKey(object), withoutNumber(object.name)), id);
        }
        for (const ObjectId id : ids)
            if (isFree(id))
                recognize(id);
        m_sides.old.insert(std::move(m_oldCopies));
        m_sides.file.insert(std::move(m_fileCopies));
    }

private:
    bool isFree(ObjectId id) const {
        return !m_baseline.contains(id) && !m_claimed.contains(id) &&
               m_open.object(id).traits().appearance != Appearance::Annotation;
    }
    const Object& asDuplicated(ObjectId id) const {
        return (m_open.contains(id) && contentKey(m_open.object(id)) == contentKey(m_old.object(id)) ? m_open : m_old)
            .object(id);
    }
    static std::optional<ObjectId> lookUp(std::size_t key, const std::unordered_map<std::size_t, ObjectId>& table) {
        const auto found = table.find(key);
        return found == table.end() ? std::nullopt : std::optional(found->second);
    }

    void recognize(ObjectId id) {
        const Object& object = m_open.object(id);
        std::optional<ObjectId> namesake = lookUp(qHashMulti(contentKey(object), withoutNumber(object.name)), m_byStem);
        if (object.mesh || object.rigging) {
            if (const std::optional<ObjectId> original = namesake ? namesake : lookUp(contentKey(object), m_byContent))
                add(id, *original, copiesUnder(id, *original));
            return;
        }
        for (const std::optional<ObjectId>& original : {namesake, parentOfMost(id)}) {
            if (!original || (*original != ObjectId::None && !m_sides.file.contains(*original)))
                continue;
            if (const Copies copies = copiesUnder(id, *original); isMostOf(copies, id, *original))
                return add(id, *original, copies);
        }
    }

    /// Of the objects that the group's children repeat exactly. It is `None` for the model's top level.
    std::optional<ObjectId> parentOfMost(ObjectId group) const {
        std::map<ObjectId, std::size_t> votes;
        for (const ObjectId child : m_open.children(group))
            if (const std::optional<ObjectId> original = lookUp(placedKey(m_open.object(child)), m_byPlace);
                original && isFree(child))
                ++votes[m_old.parent(*original)];
        const auto most = std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; });
        return most == votes.end() ? std::nullopt : std::optional(most->first);
    }

    /// Whatever groups the user has put them in.
    Copies copiesUnder(ObjectId duplicate, ObjectId original) const {
        ObjectIds candidates = m_open.withDescendants(m_open.children(duplicate));
        std::erase_if(candidates, [this](ObjectId id) { return !isFree(id); });
        const ObjectIds originals = m_old.withDescendants(m_old.children(original));
        Copies copies;
        for (const auto keyOf : {placedKey, namedKey, contentKey}) {
            std::multimap<std::size_t, ObjectId> waiting;
            for (const ObjectId id : candidates)
                if (keyOf != contentKey || m_open.object(id).mesh)
                    waiting.emplace(keyOf(m_open.object(id)), id);
            std::unordered_set<ObjectId> taken;
            for (const ObjectId id : originals) {
                const std::size_t key = keyOf(asDuplicated(id));
                if (const auto found = waiting.lower_bound(key);
                    found != waiting.end() && found->first == key && !copies.contains(id))
                    taken.insert(copies[id] = waiting.extract(found).mapped());
            }
            std::erase_if(candidates, [&](ObjectId id) { return taken.contains(id); });
        }
        return copies;
    }

    bool isMostOf(const Copies& copies, ObjectId duplicate, ObjectId original) const {
        const auto meshesUnder = [](const Scene& scene, ObjectId group, const auto& counts) {
            return std::ranges::count_if(scene.withDescendants(scene.children(group)),
                                         [&](ObjectId id) { return scene.object(id).mesh && counts(id); });
        };
        const auto shared = meshesUnder(m_old, original, [&](ObjectId id) { return copies.contains(id); });
        return 2 * shared > meshesUnder(m_open, duplicate, [](ObjectId) { return true; }) &&
               2 * shared >= meshesUnder(m_old, original, [this](ObjectId id) { return m_open.contains(id); });
    }

    void add(ObjectId duplicate, ObjectId original, Copies copies) {
        // A body that was duplicated without what hangs under it takes only the new shape.
        const bool isBodyAlone = copies.empty() && original != ObjectId::None && m_sides.file.object(original).mesh;
        copies[original] = duplicate;
        const auto copyOf = [&](ObjectId id) {
            const auto [known, isNew] = copies.try_emplace(id);
            if (isNew) {
                const auto earlier = m_removedIds.find({duplicate, id});
                known->second = earlier != m_removedIds.end() ? earlier->second : m_sides.takeId();
            }
            return known->second;
        };
        // It takes the original's shape, but not its movements.
        const glm::dmat4 place = m_old.world(original);
        const auto addTo = [&](std::vector<PlacedObject>& objects, const Scene& side) {
            Object top = original == ObjectId::None ? Object() : side.object(original);
            if (!top.rigging)
                top.transform = &side == &m_old ? place : place * glm::inverse(m_sides.meshMotionOf(original));
            objects.push_back({duplicate, ObjectId::None, PlacedObject::lastRow, std::move(top)});
            for (const ObjectId id : isBodyAlone ? ObjectIds() : side.withDescendants(side.children(original)))
                objects.push_back({copyOf(id), copyOf(side.parent(id)), PlacedObject::lastRow, side.object(id)});
        };
        addTo(m_oldCopies, m_old);
        addTo(m_fileCopies, m_sides.file);
        for (const auto& [repeated, id] : copies) {
            m_sides.repeats[id] = {duplicate, repeated};
            m_claimed.insert(id);
        }
    }

    MergeSides& m_sides;
    const Scene& m_old;
    const Scene& m_open;
    const Scene& m_baseline;
    std::unordered_set<ObjectId>& m_claimed;
    std::map<std::pair<ObjectId, ObjectId>, ObjectId> m_removedIds; ///< By duplicate and original.
    std::unordered_map<std::size_t, ObjectId> m_byPlace;
    std::unordered_map<std::size_t, ObjectId> m_byStem;
    std::unordered_map<std::size_t, ObjectId> m_byContent;
    std::vector<PlacedObject> m_oldCopies;
    std::vector<PlacedObject> m_fileCopies;
};

} // namespace

void addDuplicates(MergeSides& sides, const Scene& baseline, const RemovedObjects& removed,
                   std::unordered_set<ObjectId>& claimed) {
    DuplicateFinder(sides, baseline, removed, claimed).run();
}

} // namespace frisket::updating
