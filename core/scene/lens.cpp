#include "core/scene/lens.h"

#include <QStringList>
#include <glm/trigonometric.hpp>

#include <cmath>
#include <map>

namespace frisket {

Lens Lens::scaledFor(const glm::dmat4& world) const {
    const double factor = scaleOf(world) / objectScale;
    Lens lens = *this;
    // A file's rotations are floats, and leave a scale a little off 1.
    if (!(factor > 1e-20 && factor < 1e20) || std::abs(factor - 1) < 1e-6)
        return lens;
    lens.halfSize *= factor;
    lens.nearPlane *= factor;
    if (lens.farPlane)
        *lens.farPlane *= factor;
    lens.objectScale = scaleOf(world);
    return lens;
}

Object cameraObjectOf(const NamedView& view, const Box& shown) {
    constexpr double usualAspect = 16.0 / 9;
    const Camera& camera = view.camera;
    const double distance = camera.eye == camera.target ? 1 : glm::distance(camera.eye, camera.target);
    Lens lens{.name = view.name,
              .projection = camera.projection,
              .fovRadians = glm::radians(camera.fovDegrees),
              .halfSize = 0.5 * camera.orthoHeight * glm::dvec2(usualAspect, 1),
              .nearPlane = distance / 100};
    if (camera.isOrthographic()) {
        lens.nearPlane = 0;
        lens.farPlane =
            2 * distance + (shown.isEmpty() ? 0 : glm::distance(camera.eye, shown.centre())) + shown.diagonal();
    }
    glm::dmat4 transform(camera.axes());
    transform[3] = glm::dvec4(camera.eye, 1);
    return {.name = view.name, .transform = transform, .lens = std::make_shared<const Lens>(std::move(lens))};
}

QStringList cameraNames(const Scene& scene) {
    std::map<ObjectId, QString> namesOfViews;
    QStringList others;
    for (const NamedView& view : scene.settings().views) {
        if (scene.contains(view.cameraObject) && scene.object(view.cameraObject).lens)
            namesOfViews[view.cameraObject] = view.name;
        else
            others << view.name;
    }
    QStringList names;
    for (const ObjectId id : scene.all())
        if (scene.object(id).lens)
            names << (namesOfViews.contains(id) ? namesOfViews[id] : scene.object(id).name);
    return names + others;
}

} // namespace frisket
