#include "core/edit/updating/tree_merge.h"

#include "core/edit/transform_parts.h"
#include "core/edit/updating/object_merge.h"
#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket::updating {
namespace {

/// From where the baseline has an object to where the user has it.
glm::dmat4 usersMoveOf(const MergeSides& sides, ObjectId id) {
    const glm::dmat4& original = sides.old.world(id);
    return sides.open.world(id) == original || !isInvertible(original) ? glm::dmat4(1)
                                                                       : sides.open.world(id) * glm::inverse(original);
}

/// That of more than half of those objects that the baseline and the scene both have (Boyer and Moore's vote).
std::optional<glm::dmat4> commonMoveOf(const MergeSides& sides, ObjectIds ids, std::size_t fewest) {
    std::erase_if(ids, [&](ObjectId id) {
        return !sides.old.contains(id) || !sides.open.contains(id) ||
               (sides.repeats.contains(id) && sides.repeats.at(id).duplicate == id);
    });
    glm::dmat4 leader(1);
    for (std::size_t lead = 0; const ObjectId id : ids) {
        const glm::dmat4 move = usersMoveOf(sides, id);
        leader = lead == 0 ? move : leader;
        lead = areNear(leader, move) ? lead + 1 : std::max<std::size_t>(lead, 1) - 1;
    }
    const auto votes =
        std::size_t(std::ranges::count_if(ids, [&](ObjectId id) { return areNear(leader, usersMoveOf(sides, id)); }));
    return 2 * votes > ids.size() && votes >= fewest ? std::optional(leader) : std::nullopt;
}

class TreeMerger {
public:
    TreeMerger(const MergeSides& sides, const Guides& guides)
        : m_sides(sides), m_old(sides.old), m_open(sides.open), m_file(sides.file), m_guides(guides),
          m_home(groupRoundModel()) {}

    Scene run() {
        noteWhatStays();
        std::vector<PlacedObject> objects;
        for (const ObjectId id : m_open.all()) {
            if (m_sides.goesOn(id))
                objects.push_back({id, parentOfOld(id), PlacedObject::lastRow,
                                   mergeObject(m_old.object(id), m_open.object(id), m_file.object(id), m_poser)});
            else if (!m_old.contains(id))
                addUsers(id, objects);
        }
        for (const ObjectId id : m_file.all())
            if (m_sides.isNew(id) && stays(id))
                objects.push_back({id, parentOfNew(id), PlacedObject::lastRow, m_file.object(id)});

        // Emptying a copy, rather than starting anew, keeps the ids that were ever used from being used again.
        Scene merged = m_open;
        merged.remove(m_open.children(ObjectId::None));
        objects = parentsFirst(std::move(objects), merged);
        std::vector<glm::dmat4> worlds(m_sides.nextId, glm::dmat4(1));
        for (PlacedObject& placed : objects) {
            place(placed, worlds[toIndex(placed.parent)]);
            worlds[toIndex(placed.id)] = worlds[toIndex(placed.parent)] * placed.object.transform;
        }
        joinModels(objects);
        merged.insert(std::move(objects));
        return merged;
    }

private:
    /// The user's group that holds all of the model's top level, as an import makes one. Else none.
    ObjectId groupRoundModel() const {
        std::optional<ObjectId> group;
        for (const ObjectId root : m_old.children(ObjectId::None)) {
            if (!m_open.contains(root) || m_sides.repeats.contains(root))
                continue;
            if (group && *group != m_open.parent(root))
                return ObjectId::None;
            group = m_open.parent(root);
        }
        return group && !m_old.contains(*group) ? *group : ObjectId::None;
    }

    ObjectId orHome(ObjectId parent) const { return parent == ObjectId::None ? m_home : parent; }
    bool isTopOfDuplicate(ObjectId id) const {
        const auto found = m_sides.repeats.find(id);
        return found != m_sides.repeats.end() && found->second.duplicate == id;
    }
    bool isRegroupedByUser(ObjectId id) const {
        return isTopOfDuplicate(id) || m_open.parent(id) != orHome(m_old.parent(id));
    }
    /// A body goes into the piece that the file now makes of it, and that piece takes its place in the user's group.
    bool joinsNewPiece(ObjectId id) const {
        const ObjectId parent = m_file.parent(id);
        return m_sides.isNew(parent) && m_file.object(parent).grouping == Grouping::Piece;
    }
    bool followsFile(ObjectId id) const { return !isRegroupedByUser(id) || joinsNewPiece(id); }
    bool stays(ObjectId id) const { return id == ObjectId::None || m_stays[toIndex(id)]; }

    /// A new object stays out if the user has deleted all of its group. A new group does if it would be left empty.
    void noteWhatStays() {
        m_stays.resize(m_sides.nextId);
        for (const ObjectId id : m_open.all())
            m_stays[toIndex(id)] = !m_sides.isRemoved(id);
        const ObjectIds ids = m_file.all();
        std::vector<bool> holdsKept(m_sides.nextId);
        std::for_each(ids.rbegin(), ids.rend(), [&](ObjectId id) {
            if (m_sides.goesOn(id) || holdsKept[toIndex(id)])
                holdsKept[toIndex(m_file.parent(id))] = true;
        });
        std::vector<bool> isDeleted(m_sides.nextId);
        for (const ObjectId id : ids)
            isDeleted[toIndex(id)] =
                !holdsKept[toIndex(id)] &&
                (m_old.contains(id) ? !m_open.contains(id) : isDeleted[toIndex(m_file.parent(id))]);
        std::for_each(ids.rbegin(), ids.rend(), [&](ObjectId id) {
            if (!m_sides.isNew(id) || isDeleted[toIndex(id)])
                return;
            const Object& object = m_file.object(id);
            const auto isWithin = [this](ObjectId child) {
                return stays(child) && (m_sides.isNew(child) || followsFile(child));
            };
            m_stays[toIndex(id)] = object.mesh || !object.as<Plain>() || object.rigging ||
                                   m_file.children(id).empty() || std::ranges::any_of(m_file.children(id), isWithin);
        });
    }

    /// The object, or the nearest above it in the open scene, that will be there.
    ObjectId stayingFrom(ObjectId id) const {
        while (!stays(id))
            id = m_open.parent(id);
        return id;
    }

    ObjectId parentOfOld(ObjectId id) const {
        const ObjectId own = m_open.parent(id);
        const ObjectId files = orHome(m_file.parent(id));
        if (!followsFile(id) || !stays(files))
            return stayingFrom(own);
        // The file has dissolved a group that the user had put elsewhere.
        if (m_sides.isRemoved(own) && isRegroupedByUser(own) && !m_sides.isNew(files))
            return stayingFrom(own);
        return files;
    }

    void addUsers(ObjectId id, std::vector<PlacedObject>& objects) {
        ObjectId parent = m_open.parent(id);
        if (m_open.object(id).traits().appearance == Appearance::Annotation && m_sides.isRemoved(parent)) {
            parent = heirOf(m_sides, parent);
            if (parent == ObjectId::None || !stays(parent)) {
                m_stays[toIndex(id)] = false;
                return;
            }
        }
        objects.push_back({id, stayingFrom(parent), PlacedObject::lastRow, m_open.object(id)});
    }

    /// The old object whose place in the user's tree a new one takes after, if any.
    ObjectId exampleFor(ObjectId id) const {
        for (const ObjectId each : m_file.withDescendants({&id, 1})) {
            if (m_sides.goesOn(each) && joinsNewPiece(each))
                return each;
            const auto guide = m_guides.find(each);
            if (guide == m_guides.end())
                continue;
            ObjectId example = guide->second.piece;
            if (!m_file.contains(example))
                return example;
            // The guide, or its subassembly, beside the new object.
            while (example != ObjectId::None && m_file.parent(example) != m_file.parent(id))
                example = m_file.parent(example);
            return m_sides.goesOn(example) ? example : guide->second.piece;
        }
        return ObjectId::None;
    }

    ObjectId parentOfNew(ObjectId id) {
        const ObjectId files = m_file.parent(id);
        if (m_sides.isNew(files) && stays(files))
            return files;
        if (const ObjectId example = exampleFor(id); example != ObjectId::None && !isTopOfDuplicate(example)) {
            const ObjectId group = stayingFrom(m_open.parent(example));
            const bool isBeside =
                !m_file.contains(example) || m_file.parent(example) == files || joinsNewPiece(example);
            const bool isUsers = isRegroupedByUser(example) && !m_sides.isOfModel(group);
            if (((isUsers && isBeside) || !stays(files)) &&
                pieceOf(m_open, m_open.contains(group) ? group : ObjectId::None) == ObjectId::None) {
                m_newMoves[id] = moveOfGroup(group, example);
                return group;
            }
        }
        ObjectId parent = files;
        while (!stays(parent))
            parent = m_file.parent(parent);
        return orHome(parent);
    }

    glm::dmat4 moveOfGroup(ObjectId group, ObjectId example) {
        const auto [known, isNew] = m_groupMoves.try_emplace(group);
        if (isNew)
            known->second = commonMoveOf(m_sides, m_open.children(group), 1);
        return known->second.value_or(usersMoveOf(m_sides, example));
    }

    /// What the user has done to most of the file's objects beside a new one, if that is not just their parent's move.
    std::optional<glm::dmat4> moveOfSiblings(ObjectId parent) {
        const auto [known, isNew] = m_siblingMoves.try_emplace(parent);
        if (!isNew)
            return known->second;
        const bool hasOwn = m_sides.goesOn(parent);
        known->second = commonMoveOf(m_sides, m_file.children(parent), hasOwn ? 2 : 1);
        if (hasOwn && known->second && areNear(*known->second, usersMoveOf(m_sides, parent)))
            known->second.reset();
        return known->second;
    }

    /// Where the object must stand in the world. None if its transform is right as it is.
    std::optional<glm::dmat4> wantedWorld(const PlacedObject& placed) {
        const ObjectId id = placed.id;
        if (!m_file.contains(id)) {
            if (placed.parent != m_open.parent(id))
                return m_open.world(id);
            return std::nullopt;
        }
        const ObjectId files = m_file.parent(id);
        if (m_old.contains(id)) {
            const bool keepsParents = placed.parent == m_open.parent(id) && files == m_old.parent(id);
            const bool isRigged = placed.object.rigging && placed.parent == m_open.parent(id);
            if (isRigged || (keepsParents && (!isRegroupedByUser(id) || isTopOfDuplicate(id))))
                return std::nullopt;
            return usersMoveOf(m_sides, id) * m_file.world(id);
        }
        if (const auto move = m_newMoves.find(id); move != m_newMoves.end())
            return move->second * m_file.world(id);
        if (const std::optional<glm::dmat4> move = m_sides.isNew(files) ? std::nullopt : moveOfSiblings(files))
            return *move * m_file.world(id);
        if (placed.parent == files && files != ObjectId::None)
            return std::nullopt;
        if (!m_placement)
            m_placement = placementOfModel(m_sides);
        return *m_placement * m_file.world(id);
    }

    void place(PlacedObject& placed, const glm::dmat4& above) {
        glm::dmat4& transform = placed.object.transform;
        const std::optional<glm::dmat4> world = wantedWorld(placed);
        if (!world) {
            // What the user has hung on a body stays with its surface.
            if (!m_file.contains(placed.id) && !placed.object.traits().isAttached)
                transformObject(placed.object, m_sides.meshMotionOf(placed.parent));
            return;
        }
        if (!isInvertible(above) || placed.object.traits().isAttached)
            return;
        transform = glm::inverse(above) * *world;
        for (int column = 0; column < 4; ++column)
            transform[column][3] = column == 3 ? 1 : 0;
        // Rounding is no change, and would count as the user's from now on.
        for (const Scene* side : {&m_file, &m_open})
            if (side->contains(placed.id) && areNear(side->object(placed.id).transform, transform))
                transform = side->object(placed.id).transform;
    }

    /// New objects are posed and dressed with the copy of the model that they join.
    void joinModels(std::vector<PlacedObject>& objects) const {
        std::map<ObjectId, ModelId> models; // By duplicate.
        const auto copyOf = [this](ObjectId id) {
            const auto found = m_sides.repeats.find(id);
            return found == m_sides.repeats.end() ? ObjectId::None : found->second.duplicate;
        };
        for (const PlacedObject& placed : objects)
            if (placed.object.model != ModelId::None && m_sides.goesOn(placed.id))
                models.try_emplace(copyOf(placed.id), placed.object.model);
        for (PlacedObject& placed : objects)
            if (placed.object.model != ModelId::None && m_sides.isNew(placed.id))
                placed.object.model = models.try_emplace(copyOf(placed.id), placed.object.model).first->second;
    }

    const MergeSides& m_sides;
    const Scene& m_old;
    const Scene& m_open;
    const Scene& m_file;
    const Guides& m_guides;
    ObjectId m_home;
    Poser m_poser;
    std::vector<bool> m_stays; ///< By id.
    std::map<ObjectId, glm::dmat4> m_newMoves;
    std::map<ObjectId, std::optional<glm::dmat4>> m_groupMoves;
    std::map<ObjectId, std::optional<glm::dmat4>> m_siblingMoves;
    std::optional<glm::dmat4> m_placement;
};

} // namespace

Scene mergeTrees(const MergeSides& sides, const Guides& guides) {
    return TreeMerger(sides, guides).run();
}

glm::dmat4 placementOfModel(const MergeSides& sides) {
    if (const std::optional<glm::dmat4> move = commonMoveOf(sides, sides.old.children(ObjectId::None), 1))
        return *move;
    return commonMoveOf(sides, sides.old.all(), 1).value_or(glm::dmat4(1));
}

} // namespace frisket::updating
