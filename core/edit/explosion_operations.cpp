#include "core/edit/explosion_operations.h"

#include "core/edit/edit_text.h"
#include "core/geometry/explosion.h"

#include <algorithm>

namespace frisket {
namespace {

bool hasPartsUnder(const Scene& scene, ObjectId id) {
    return std::ranges::any_of(scene.children(id), [&](ObjectId child) {
        return scene.object(child).isBody() || hasPartsUnder(scene, child);
    });
}

} // namespace

ObjectIds groupsToExplode(const Scene& scene, ObjectSpan selected) {
    const bool areGroups = std::ranges::all_of(selected, [&](ObjectId id) { return hasPartsUnder(scene, id); });
    return areGroups ? ObjectIds(selected.begin(), selected.end()) : ObjectIds();
}

std::optional<double> explosionOf(const Scene& scene, ObjectSpan selected) {
    const ObjectIds groups = groupsToExplode(scene, selected);
    const double first = explosionUnder(scene, groups.empty() ? ObjectId::None : groups.front());
    const bool isCommon = std::ranges::all_of(groups, [&](ObjectId id) { return explosionUnder(scene, id) == first; });
    return isCommon ? std::optional(first) : std::nullopt;
}

Change explode(const Scene& scene, ObjectSpan selected, const QString& text, double amount) {
    Change change{text};
    for (const ObjectId id : groupsToExplode(scene, selected))
        change.explosions.add(id, {amount, scene.object(id).explosion.byHand});
    if (change.explosions.ids.empty())
        change.settings.emplace(scene.settings()).explode = amount;
    return change;
}

Change explodeAll(const Scene& scene, double amount) {
    Change change = explode(scene, {}, Edits::tr("Explode"), amount);
    for (const ObjectId id : objectsExplodedTheirOwnWay(scene, {}))
        change.explosions.add(id, {std::nullopt, scene.object(id).explosion.byHand});
    return change;
}

ObjectIds objectsExplodedTheirOwnWay(const Scene& scene, ObjectSpan selected) {
    ObjectIds ids = selected.empty() ? scene.all() : scene.withDescendants(selected);
    std::erase_if(ids, [&](ObjectId id) { return scene.object(id).explosion == Explosion(); });
    return ids;
}

Change resetExplosion(const Scene& scene, ObjectSpan selected) {
    const ObjectIds ids = objectsExplodedTheirOwnWay(scene, selected);
    return {.text = Edits::tr("Reset Explosion"), .explosions = {ids, std::vector<Explosion>(ids.size())}};
}

Change planExplosionAgain() {
    return {.text = Edits::tr("Plan Explosion Again"), .explosionPlan = ExplosionPlanRef()};
}

bool moveByHandOffset(const Scene& scene, ObjectSpan ids) {
    return scene.isExploded() && std::ranges::any_of(ids, [&](ObjectId id) {
               return explosionUnder(scene, scene.parent(id)) > 0 &&
                      (scene.object(id).isBody() || hasPartsUnder(scene, id));
           });
}

glm::dvec3 handOffsetFor(const Scene& scene, ObjectId id, const glm::dvec3& move) {
    const double amount = explosionUnder(scene, scene.parent(id));
    return amount > 0 ? glm::inverse(glm::dmat3(scene.world(scene.parent(id)))) * move / amount : glm::dvec3(0);
}

} // namespace frisket
