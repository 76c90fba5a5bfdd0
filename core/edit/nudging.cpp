#include "core/edit/nudging.h"

#include "core/edit/edit_text.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/gizmo.h"
#include "core/edit/object_operations.h"
#include "core/edit/placing.h"
#include "core/edit/step_details.h"
#include "core/edit/tree_operations.h"
#include "core/scene/units.h"

namespace frisket {
namespace {

Result<ObjectIds> objectsToMove(const Scene& scene, const Selection& selection) {
    ObjectIds ids = movableObjects(scene, selection);
    if (!ids.empty())
        return ids;
    const Result<> unlocked = checkUnlocked(scene, selection.ids());
    return fail(unlocked ? Edits::tr("Nothing that is selected has a place of its own.") : unlocked.error().message);
}

Result<Change> reset(const Scene& scene, const Selection& selection, const QString& text,
                     const std::function<void(TransformParts&)>& edit) {
    return objectsToMove(scene, selection).map([&](const ObjectIds& ids) {
        return editTransforms(scene, text, ids, edit);
    });
}

} // namespace

glm::dvec3 directionOf(Nudge nudge, const Camera& camera) {
    const glm::dvec3 up(0, 1, 0);
    const glm::dmat3 axes = camera.axes();
    const int across = std::abs(axes[0].x) >= std::abs(axes[0].z) ? 0 : 2;
    glm::dvec3 right(0);
    right[across] = axes[0][across] < 0 ? -1 : 1;
    glm::dvec3 forward = up;
    if (std::abs(axes[2].y) > 0.02) {
        forward = glm::cross(up, right);
        if (glm::dot(forward, axes[1]) < 0) // Seen from below.
            forward = -forward;
    }
    return std::array{-right, right, forward, -forward, up, -up}.at(std::size_t(nudge));
}

double nudgeDistance(const Screen& screen, LengthUnit unit) {
    constexpr double fewestPixels = 1.5;
    const double least = fewestPixels * screen.pixelSizeAt(screen.camera.target);
    return metresPer(unit) * std::pow(10.0, std::ceil(std::log10(least / metresPer(unit))));
}

Result<Change> nudgeObjects(const Scene& scene, const Selection& selection, const glm::dvec3& move) {
    if (const Result<> allowed = checkTransformInStep(scene, selection.ids(), true); !allowed)
        return fail(allowed.error().message);
    return objectsToMove(scene, selection).map([&](ObjectIds ids) {
        if (std::vector<Step::Arrival> arrivals = arrivalsAmong(scene, ids); !arrivals.empty()) {
            for (Step::Arrival& arrival : arrivals)
                arrival.from += move;
            return setArrivals(scene, Edits::tr("Nudge"), shownStepView(scene).value_or(0), arrivals);
        }
        Change change{Edits::tr("Nudge")};
        const bool isByHand = !scene.stepFigure() && moveByHandOffset(scene, ids);
        if (isByHand)
            for (const Rider& rider : ridersOf(scene, ids))
                ids.push_back(rider.id);
        for (const ObjectId id : ids) {
            const Object& object = scene.object(id);
            if (isByHand)
                change.explosions.add(id, object.explosion).byHand += handOffsetFor(scene, id, move);
            else
                change.transforms.add(
                    id, changedInWorld(object.transform, scene.world(scene.parent(id)), glm::dmat3(0), move));
        }
        return change;
    });
}

Result<Change> resetPosition(const Scene& scene, const Selection& selection) {
    return reset(scene, selection, Edits::tr("Reset Position"),
                 [](TransformParts& parts) { parts.position = glm::dvec3(0); });
}

Result<Change> resetRotation(const Scene& scene, const Selection& selection) {
    return reset(scene, selection, Edits::tr("Reset Rotation"),
                 [](TransformParts& parts) { parts.rotation = glm::dvec3(0); });
}

Result<Change> resetScale(const Scene& scene, const Selection& selection) {
    return reset(scene, selection, Edits::tr("Reset Scale"), [](TransformParts& parts) {
        parts.scale = glm::dvec3(1);
        parts.shear = glm::dmat3(1);
    });
}

} // namespace frisket
