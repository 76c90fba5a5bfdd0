#include "core/edit/grouping.h"

#include "core/animation/posing.h"
#include "core/edit/edit_text.h"
#include "core/edit/free_names.h"
#include "core/edit/transform_parts.h"
#include "core/edit/tree_operations.h"
#include "core/geometry/measure.h"
#include "core/scene/explosion_plan.h"
#include "core/scene/object_flags.h"
#include "core/scene/view_snapshot.h"

#include <algorithm>
#include <map>

namespace frisket {
namespace {

bool isAttached(const Scene& scene, ObjectId id) {
    return scene.object(id).traits().isAttached;
}

ObjectId commonAncestor(const Scene& scene, ObjectSpan ids) {
    ObjectIds above;
    for (ObjectId id = scene.parent(ids.front()); id != ObjectId::None; id = scene.parent(id))
        above.push_back(id);
    above.push_back(ObjectId::None);
    // How many steps above the first object's parent each visited object joins its line of ancestors.
    QHash<ObjectId, std::size_t> joins;
    for (std::size_t steps = 0; steps < above.size(); ++steps)
        joins.insert(above[steps], steps);
    std::size_t highest = 0;
    for (const ObjectId id : ids) {
        ObjectId known = scene.parent(id);
        while (!joins.contains(known))
            known = scene.parent(known);
        const std::size_t steps = joins.value(known);
        for (ObjectId passed = scene.parent(id); passed != known; passed = scene.parent(passed))
            joins.insert(passed, steps);
        highest = std::max(highest, steps);
    }
    return above[highest];
}

/// From the space of an object's present parent to that of another.
glm::dmat4 changeOfSpace(const Scene& scene, ObjectId id, ObjectId parent) {
    if (scene.parent(id) == parent)
        return glm::dmat4(1);
    const glm::dmat4 above = scene.assembledWorld(parent);
    return glm::dmat4(glm::inverse(glm::dmat3(above))) * translation(-above[3]) *
           scene.assembledWorld(scene.parent(id));
}

/// The middle of the objects as they stand assembled, in the space of `parent`.
glm::dvec3 middleOf(Scene scene, ObjectSpan ids, ObjectId parent) {
    scene.setShifts({});
    const glm::dvec3 middle = transformPoint(glm::inverse(scene.world(parent)), boundsOf(scene, ids).centre());
    return std::isfinite(glm::length(middle)) ? middle : glm::dvec3(0);
}

/// The row that `row` becomes once `leaving` have left the parent.
std::size_t rowWithout(const Scene& scene, ObjectSpan leaving, ObjectId parent, std::size_t row) {
    const auto isEarlier = [&](ObjectId id) { return scene.parent(id) == parent && scene.row(id) < row; };
    return std::min(row, scene.children(parent).size()) - std::ranges::count_if(leaving, isEarlier);
}

/// A change that gives objects other parents. Hand offsets are in the parent's space and add up down the tree, so it
/// works them out anew: the scene's own, and those that each view remembers.
class Moves {
public:
    Moves(const Scene& scene, const QString& text, ObjectIds removed)
        : m_scene(scene), m_change{.text = text, .removed = std::move(removed)} {}

    Change& change() { return m_change; }

    /// Appends `root` with all under it. `space` is the present object whose space the new parent has.
    Object& add(ObjectId root, ObjectId parent, ObjectId space, std::size_t row, const glm::dmat4& toSpace) {
        const std::size_t at = m_change.inserted.size();
        for (const ObjectId id : m_scene.withDescendants({&root, 1}))
            m_change.inserted.push_back({id, m_scene.parent(id), m_scene.row(id), m_scene.object(id)});
        PlacedObject& placed = m_change.inserted[at];
        placed.parent = parent;
        placed.row = row;
        transformObject(placed.object, toSpace);
        if (space != m_scene.parent(root)) {
            placed.object.explosion.byHand =
                offsetUnder(root, space, [this](ObjectId id) { return m_scene.object(id).explosion.byHand; });
            m_spaces.emplace_back(root, space);
        }
        return placed.object;
    }

    Result<Change> finish() {
        m_change.settings = m_scene.settings();
        for (NamedView& view : m_change.settings->views)
            if (view.snapshot && !view.snapshot->exploded.empty())
                view.snapshot = followed(view.snapshot);
        return withinLimits(m_scene, std::move(m_change));
    }

private:
    glm::dvec3 offsetUnder(ObjectId root, ObjectId space, const auto& offsetOf) const {
        const auto inWorld = [&](ObjectId id) {
            glm::dvec3 sum(0);
            for (; id != ObjectId::None; id = m_scene.parent(id))
                sum += glm::dmat3(m_scene.world(m_scene.parent(id))) * offsetOf(id);
            return sum;
        };
        return toSpaceOf(m_scene.world(space)) * (inWorld(root) - inWorld(space));
    }

    std::shared_ptr<const ViewSnapshot> followed(const std::shared_ptr<const ViewSnapshot>& snapshot) const {
        std::map<ObjectId, Explosion> before;
        for (const auto& [id, explosion] : snapshot->exploded)
            before[id] = explosion;
        const auto offsetOf = [&](ObjectId id) { return before.contains(id) ? before.at(id).byHand : glm::dvec3(0); };
        std::map<ObjectId, Explosion> after = before;
        for (const auto& [root, space] : m_spaces)
            if (const glm::dvec3 offset = offsetUnder(root, space, offsetOf); offset != offsetOf(root))
                after[root].byHand = offset;
        if (after == before)
            return snapshot;
        ViewSnapshot changed = *snapshot;
        changed.exploded.clear();
        for (const auto& [id, explosion] : after)
            changed.exploded.push_back({id, explosion});
        return std::make_shared<const ViewSnapshot>(std::move(changed));
    }

    const Scene& m_scene;
    Change m_change;
    std::vector<std::pair<ObjectId, ObjectId>> m_spaces; ///< Each object whose parent's space changes, with the new.
};

void inherit(Object& child, const Object& group) {
    for (const ObjectFlag& flag : objectFlags())
        if (flag.isInherited && group.*flag.member != flag.defaultValue())
            child.*flag.member = group.*flag.member;
    if (!child.outlineColor)
        child.outlineColor = group.outlineColor;
}

/// What only a group can hold, and so goes with it.
QStringList lossesOf(const Scene& scene, ObjectId group) {
    const auto hasOwnAmount = [&](const NamedView& view) {
        return view.snapshot && std::ranges::any_of(view.snapshot->exploded, [&](const ViewSnapshot::Exploded& each) {
                   return each.object == group && each.explosion.amount;
               });
    };
    const auto isWindowOntoIt = [&](ObjectId id) {
        const auto* portal = scene.object(id).as<Portal>();
        return portal && portal->target == group;
    };
    QStringList losses;
    if (std::ranges::any_of(scene.children(group), [&](ObjectId child) { return isAttached(scene, child); }))
        losses << Edits::tr("its labels");
    if (scene.object(group).explosion.amount || std::ranges::any_of(scene.settings().views, hasOwnAmount))
        losses << Edits::tr("its own explosion amount");
    if (std::ranges::any_of(scene.specialObjects(), isWindowOntoIt))
        losses << Edits::tr("a portal's link to it");
    if (const ProductRef& product = scene.object(group).product; product && *product != Product{product->name})
        losses << Edits::tr("its part number, description or instance name");
    if (!scene.object(group).extras.isEmpty())
        losses << Edits::tr("its extras");
    return losses;
}

} // namespace

Result<Change> groupObjects(const Scene& scene, ObjectSpan ids) {
    ObjectIds members = rootsInTreeOrder(scene, ids);
    std::erase_if(members, [&](ObjectId id) { return isAttached(scene, id); });
    if (members.empty())
        return Change();
    const ObjectId parent = commonAncestor(scene, members);
    if (Result<> allowed = checkReparent(scene, members, parent); !allowed)
        return fail(allowed.error().message);
    ObjectId first = members.front();
    while (scene.parent(first) != parent)
        first = scene.parent(first);

    const auto group = ObjectId(scene.idLimit());
    Moves moves(scene, Edits::tr("Group"), members);
    moves.change().selection = Selection({&group, 1});
    const glm::dvec3 origin = middleOf(scene, members, parent);
    moves.change().inserted.push_back({group,
                                       parent,
                                       scene.row(first),
                                       {.name = FreeNames(scene).take(Edits::tr("Group")),
                                        .transform = translation(origin),
                                        .grouping = Grouping::Whole}});
    for (const ObjectId id : members)
        moves.add(id, group, parent, PlacedObject::lastRow, translation(-origin) * changeOfSpace(scene, id, parent));
    return moves.finish();
}

Result<Change> ungroupObjects(const Scene& scene, ObjectSpan ids) {
    ObjectIds groups = rootsInTreeOrder(scene, ids);
    std::erase_if(groups, [&](ObjectId id) {
        return std::ranges::all_of(scene.children(id), [&](ObjectId child) { return isAttached(scene, child); });
    });
    if (groups.empty())
        return fail(Edits::tr("Select a group to ungroup."));
    if (Result<> allowed = checkUnlocked(scene, groups); !allowed)
        return fail(allowed.error().message);

    const auto isAnimated = [&](ObjectId id) {
        return scene.object(id).rigging && scene.object(id).rigging->rigNode().isMoved;
    };
    if (const auto animated = std::ranges::find_if(groups, isAnimated); animated != groups.end())
        return fail(Edits::tr("\"%1\" is animated, and its parts would lose that movement if it were ungrouped.")
                        .arg(scene.object(*animated).name));

    Moves moves(scene, Edits::tr("Ungroup"), groups);
    std::vector<PlacedObject>& inserted = moves.change().inserted;
    ObjectIds freed;
    QStringList losses;
    QHash<ObjectId, std::size_t> extraRows; // By parent: what its earlier groups have added.
    for (const ObjectId id : groups) {
        const Object& group = scene.object(id);
        const ObjectId parent = scene.parent(id);
        std::size_t row = scene.row(id) + extraRows[parent];
        const bool stays = group.mesh || group.lens || !group.as<Plain>();
        if (stays)
            inserted.push_back({id, parent, row++, group});
        else
            losses << lossesOf(scene, id);
        for (const ObjectId child : scene.children(id)) {
            // A label stays with its part, and goes with its group.
            if (isAttached(scene, child) && scene.children(child).empty()) {
                if (stays)
                    inserted.push_back({child, id, PlacedObject::lastRow, scene.object(child)});
                continue;
            }
            inherit(moves.add(child, parent, parent, row++, group.transform), group);
            freed.push_back(child);
        }
        extraRows[parent] = row - scene.row(id) - 1;
    }
    moves.change().selection = Selection(freed);
    losses.removeDuplicates();
    if (!losses.isEmpty())
        moves.change().warning =
            Edits::tr("Gone with the group: %1. Undo brings it all back.").arg(losses.join(QStringLiteral(", ")));
    return moves.finish();
}

Result<> checkReparent(const Scene& scene, ObjectSpan ids, ObjectId parent) {
    const Selection moving(ids);
    for (ObjectId above = parent; above != ObjectId::None; above = scene.parent(above))
        if (moving.contains(above))
            return fail(Edits::tr("\"%1\" cannot go inside itself.").arg(scene.object(above).name));
    if (isAttached(scene, parent))
        return fail(Edits::tr("\"%1\" is a label, and cannot hold objects.").arg(scene.object(parent).name));
    if (parent == ObjectId::None && std::ranges::any_of(ids, [&](ObjectId id) { return isAttached(scene, id); }))
        return fail(Edits::tr("A label must stay under a part or a group."));
    if (!isInvertible(scene.world(parent)))
        return fail(Edits::tr("\"%1\" has a scale of zero, so nothing can keep its shape inside it.")
                        .arg(scene.object(parent).name));
    return checkUnlocked(scene, ids);
}

Result<Change> reparent(const Scene& scene, ObjectSpan ids, ObjectId parent, std::size_t row) {
    const ObjectIds roots = rootsInTreeOrder(scene, ids);
    if (Result<> allowed = checkReparent(scene, roots, parent); !allowed)
        return fail(allowed.error().message);
    Moves moves(scene, Edits::tr("Move in Tree"), roots);
    std::size_t nextRow = rowWithout(scene, roots, parent, row);
    bool isElsewhere = false;
    for (const ObjectId id : roots) {
        isElsewhere = isElsewhere || scene.parent(id) != parent || scene.row(id) != nextRow;
        moves.add(id, parent, parent, nextRow++, changeOfSpace(scene, id, parent));
    }
    return isElsewhere ? moves.finish() : Change();
}

} // namespace frisket
