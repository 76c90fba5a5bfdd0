#include "core/edit/explosion_operations.h"

#include "core/geometry/explosion.h"

#include <QCoreApplication>

#include <algorithm>

namespace frisket {
namespace {

class Edits {
    Q_DECLARE_TR_FUNCTIONS(Edits)
};

bool hasPartsUnder(const Scene& scene, ObjectId id) {
    return std::ranges::any_of(scene.children(id), [&](ObjectId child) {
        return scene.object(child).comesApart() || hasPartsUnder(scene, child);
    });
}

} // namespace

ObjectIds groupsToExplode(const Document& document) {
    const ObjectIds& ids = document.selection().ids();
    const bool areGroups = std::ranges::all_of(ids, [&](ObjectId id) { return hasPartsUnder(document.scene(), id); });
    return areGroups ? ids : ObjectIds();
}

std::optional<double> explosionOfSelection(const Document& document) {
    const ObjectIds groups = groupsToExplode(document);
    const auto amountOf = [&](ObjectId id) { return explosionUnder(document.scene(), id); };
    const double first = amountOf(groups.empty() ? ObjectId::None : groups.front());
    const bool isCommon = std::ranges::all_of(groups, [&](ObjectId id) { return amountOf(id) == first; });
    return isCommon ? std::optional(first) : std::nullopt;
}

void explodeSelection(Document& document, const QString& text, double amount, Gesture gesture) {
    if (const ObjectIds groups = groupsToExplode(document); !groups.empty()) {
        std::vector<Explosion> values;
        for (const ObjectId id : groups)
            values.push_back({amount, document.scene().object(id).explosion.byHand});
        document.setExplosions(text, groups, std::move(values), gesture);
    } else {
        document.editSettings(
            text, [=](SceneSettings& settings) { settings.explode = amount; }, gesture);
    }
}

ObjectIds objectsExplodedTheirOwnWay(const Document& document) {
    const Scene& scene = document.scene();
    ObjectIds ids = document.selection().isEmpty() ? scene.all() : scene.withDescendants(document.selection().ids());
    std::erase_if(ids, [&](ObjectId id) { return scene.object(id).explosion == Explosion(); });
    return ids;
}

void resetExplosion(Document& document) {
    const ObjectIds ids = objectsExplodedTheirOwnWay(document);
    document.setExplosions(Edits::tr("Reset Explosion"), ids, std::vector<Explosion>(ids.size()));
}

bool moveByHandOffset(const Scene& scene, ObjectSpan ids) {
    return scene.isExploded() && std::ranges::any_of(ids, [&](ObjectId id) {
               return explosionUnder(scene, scene.parent(id)) > 0 &&
                      (scene.object(id).comesApart() || hasPartsUnder(scene, id));
           });
}

glm::dvec3 handOffsetFor(const Scene& scene, ObjectId id, const glm::dvec3& move) {
    const double amount = explosionUnder(scene, scene.parent(id));
    return amount > 0 ? glm::inverse(glm::dmat3(scene.world(scene.parent(id)))) * move / amount : glm::dvec3(0);
}

} // namespace frisket
