#include "core/edit/updating/reframing.h"

#include "core/edit/edit_text.h"
#include "core/edit/navigation.h"
#include "core/edit/updating/scene_parts.h"
#include "core/edit/views.h"

#include <algorithm>

namespace frisket::updating {
namespace {

/// Only their shapes count: a step's page, and the picture that `render` draws by default.
const glm::dvec2 stepShape(4, 3);
const glm::dvec2 viewShape(16, 9);
constexpr double pictureMargin = 0.04;

/// Round what the camera sees of the bodies, where the picture runs from 0 to 1 in x and y.
Box extentInPicture(const Scene& shown, ObjectSpan bodies, const Camera& camera, const glm::dvec2& shape) {
    const glm::dmat4 toView = camera.viewMatrix();
    const double heightAtOne = camera.heightAt(1);
    Box extent;
    for (const ObjectId id : bodies) {
        const glm::dmat4 transform = toView * shown.world(id);
        for (const MeshPart& part : shown.object(id).mesh->parts()) {
            for (const glm::vec3& position : part.positions) {
                const glm::dvec3 point = transformPoint(transform, position);
                const double height = heightAtOne * (camera.isOrthographic() ? 1 : std::max(-point.z, 1e-9));
                extent.add({0.5 + point.x / (height * shape.x / shape.y), 0.5 - point.y / height, 0});
            }
        }
    }
    return extent;
}

bool liesInPicture(const Box& extent) {
    return extent.isEmpty() || (extent.min.x >= 0 && extent.min.y >= 0 && extent.max.x <= 1 && extent.max.y <= 1);
}

Camera takingIn(Camera camera, const Scene& shown, ObjectSpan bodies) {
    constexpr int perspectiveRounds = 4;
    for (int round = 0; round < perspectiveRounds; ++round) {
        Box extent = extentInPicture(shown, bodies, camera, stepShape);
        if (const double excess = std::max(extent.size().x, extent.size().y) / (1 - 2 * pictureMargin); excess > 1) {
            camera = zoomed(camera, camera.target, 1 / std::min(excess, 4.0));
            extent = extentInPicture(shown, bodies, camera, stepShape);
        }
        const glm::dvec2 slide(glm::max(pictureMargin - extent.min, 0.0) -
                               glm::max(extent.max - 1.0 + pictureMargin, 0.0));
        camera = panned({camera, stepShape}, camera.target, glm::clamp(slide, -4.0, 4.0) * stepShape);
    }
    return camera;
}

} // namespace

QStringList keepPiecesInPictures(const Scene& before, Scene& after, const QStringList& views, ObjectSpan changed) {
    SceneSettings settings = after.settings();
    QStringList warnings;
    for (std::size_t index = 0; index < settings.views.size(); ++index) {
        NamedView& view = settings.views[index];
        if (!views.contains(view.name))
            continue;
        const NamedView& old = before.settings().views[index];
        const Scene was = sceneInView(before, old);
        const Scene is = sceneInView(after, view);
        const glm::dvec2 shape = view.step ? stepShape : viewShape;
        const auto wasInPicture = [&](ObjectId id) {
            const auto shows = [id](const Scene& scene) {
                return scene.contains(id) && scene.isShown(id) && scene.object(id).isBody();
            };
            return shows(was) && shows(is) && liesInPicture(extentInPicture(was, {&id, 1}, old.camera, shape));
        };
        const auto left = std::ranges::find_if(changed, [&](ObjectId id) {
            return wasInPicture(id) && !liesInPicture(extentInPicture(is, {&id, 1}, view.camera, shape));
        });
        if (left == changed.end())
            continue;
        if (view.step) {
            ObjectIds bodies = bodiesIn(is);
            std::erase_if(bodies, [&](ObjectId id) { return !wasInPicture(id); });
            view.camera = takingIn(view.camera, is, bodies);
        }
        warnings << (view.step ? Edits::tr("The camera of \"%1\" has moved, to keep \"%2\" in the picture.")
                               : Edits::tr("In the view \"%1\", \"%2\" now runs out of the picture."))
                        .arg(view.name, is.object(*left).name);
    }
    after.setSettings(std::move(settings));
    return warnings;
}

} // namespace frisket::updating
