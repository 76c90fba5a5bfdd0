#include "core/edit/align.h"

#include "core/edit/edit_text.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/transform_parts.h"
#include "core/geometry/measure.h"

#include <algorithm>

namespace frisket {
namespace {

/// Where an object lies along the axis, and how far it is to move.
struct Extent {
    ObjectId id;
    double low;
    double high;
    double shift = 0;

    double at(AlignBy by) const {
        return by == AlignBy::Centre ? (low + high) / 2 : by == AlignBy::LowSide ? low : high;
    }
};

std::vector<Extent> extentsOf(const Scene& scene, ObjectSpan ids, int axis) {
    std::vector<Extent> extents;
    for (const ObjectId id : scene.topmost(ids)) {
        ObjectIds shown = scene.withDescendants({&id, 1});
        std::erase_if(shown, [&](ObjectId each) { return scene.isShown(each) != scene.isShown(id); });
        Box box = measure(scene, shown).bounds;
        if (box.isEmpty())
            box.add(glm::dvec3(scene.world(id)[3]));
        extents.push_back({id, box.min[axis], box.max[axis]});
    }
    return extents;
}

void takeRidersAlong(const Scene& scene, std::span<const Extent> extents, int axis, Change& change) {
    ObjectIds carriers;
    std::ranges::transform(extents, std::back_inserter(carriers), &Extent::id);
    for (const auto& [id, carrier] : ridersOf(scene, carriers))
        if (extents[carrier].shift != 0 && !scene.isLocked(carriers[carrier]))
            change.explosions.add(id, scene.object(id).explosion).byHand +=
                handOffsetFor(scene, id, glm::dmat3(1)[axis] * extents[carrier].shift);
}

Result<Change> shift(const Scene& scene, const QString& text, std::span<const Extent> extents, int axis) {
    ObjectIds ids;
    std::vector<glm::dmat4> transforms;
    std::vector<Explosion> explosions;
    bool isAnyHeld = false;
    for (const Extent& extent : extents) {
        const glm::dmat4& above = scene.world(scene.parent(extent.id));
        if (std::abs(extent.shift) <= 1e-13 * (std::abs(extent.low) + std::abs(extent.high)))
            continue;
        if (scene.isLocked(extent.id) || !isInvertible(above)) {
            isAnyHeld = true;
            continue;
        }
        ids.push_back(extent.id);
        explosions.emplace_back(scene.object(extent.id).explosion).byHand +=
            handOffsetFor(scene, extent.id, glm::dmat3(1)[axis] * extent.shift);
        transforms.push_back(translation(glm::inverse(glm::dmat3(above))[axis] * extent.shift) *
                             scene.object(extent.id).transform);
    }
    if (ids.empty() && isAnyHeld)
        return fail(Edits::tr("The objects that would move are locked."));
    if (moveByHandOffset(scene, ids)) {
        Change change{.text = text, .explosions = {std::move(ids), std::move(explosions)}};
        takeRidersAlong(scene, extents, axis, change);
        return change;
    }
    return Change{.text = text, .transforms = {std::move(ids), std::move(transforms)}};
}

} // namespace

Result<Change> alignObjects(const Scene& scene, ObjectSpan ids, int axis, AlignBy by) {
    std::vector<Extent> extents = extentsOf(scene, ids, axis);
    if (extents.size() < 2)
        return fail(Edits::tr("Select two or more objects to align. The last one stays where it is."));
    const double target = extents.back().at(by);
    for (Extent& extent : extents)
        extent.shift = target - extent.at(by);
    return shift(scene, Edits::tr("Align"), extents, axis);
}

Result<Change> distributeObjects(const Scene& scene, ObjectSpan ids, int axis) {
    std::vector<Extent> extents = extentsOf(scene, ids, axis);
    if (extents.size() < 3)
        return fail(Edits::tr("Select three or more objects to distribute. The outer two stay where they are."));
    std::ranges::stable_sort(extents, {}, [](const Extent& extent) { return extent.at(AlignBy::Centre); });
    const std::span inner = std::span(extents).subspan(1, extents.size() - 2);
    double room = extents.back().low - extents.front().high;
    for (const Extent& extent : inner)
        room -= extent.high - extent.low;
    double reached = extents.front().high;
    for (Extent& extent : inner) {
        extent.shift = reached + room / double(extents.size() - 1) - extent.low;
        reached = extent.high + extent.shift;
    }
    return shift(scene, Edits::tr("Distribute"), extents, axis);
}

} // namespace frisket
