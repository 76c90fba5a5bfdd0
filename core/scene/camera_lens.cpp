#include "core/scene/camera_lens.h"

#include <QCoreApplication>
#include <QStringList>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>
#include <set>

namespace frisket {
namespace {

class Cameras {
    Q_DECLARE_TR_FUNCTIONS(Cameras)
};

/// None if the object's transform leaves it no direction.
std::optional<Camera> cameraAt(const glm::dmat4& world, const CameraLens& lens, const Box& model) {
    const glm::dvec3 up(world[1]);
    const glm::dvec3 backward(world[2]);
    if (!(glm::length(glm::cross(up, backward)) > 0))
        return std::nullopt;
    const glm::dvec3 forward = -glm::normalize(backward);
    Camera camera{.eye = world[3], .up = glm::normalize(up)};
    const double ahead = model.isEmpty() ? 0 : glm::dot(model.centre() - camera.eye, forward);
    const double distance = std::max(ahead, model.diagonal() > 0 ? 0.1 * model.diagonal() : 1);
    camera.target = camera.eye + distance * forward;
    camera.projection = lens.projection;
    if (!camera.isOrthographic())
        camera.fovDegrees = glm::degrees(lens.fovRadians);
    camera.orthoHeight = camera.isOrthographic() ? 2 * lens.halfSize.y : camera.heightAt(distance);
    return camera;
}

} // namespace

CameraLens CameraLens::mended() const {
    const auto within = [](double value, double least, double most) {
        return std::isnan(value) ? least : std::clamp(value, least, most);
    };
    constexpr double tiny = 1e-30;
    constexpr double huge = 1e30;
    const bool isOrthographic = projection == Projection::Orthographic;
    CameraLens lens = *this;
    lens.nearPlane =
        nearPlane > 0 || (nearPlane == 0 && isOrthographic) ? std::min(nearPlane, huge) : CameraLens().nearPlane;
    if (!(farPlane > lens.nearPlane) || std::isinf(*farPlane))
        lens.farPlane.reset();
    if (isOrthographic || !(aspectRatio > 0) || std::isinf(*aspectRatio))
        lens.aspectRatio.reset();
    lens.fovRadians = within(fovRadians, glm::radians(0.001), glm::radians(179.999));
    lens.halfSize = {within(std::abs(halfSize.x), tiny, huge), within(std::abs(halfSize.y), tiny, huge)};
    if (isOrthographic && !lens.farPlane)
        lens.farPlane = 1000 * std::max(lens.nearPlane, lens.halfSize.y);
    return lens;
}

void CameraLens::scaleLengths(double factor) {
    halfSize *= factor;
    nearPlane *= factor;
    if (farPlane)
        *farPlane *= factor;
}

CameraLens CameraLens::scaledFor(const glm::dmat4& world) const {
    const double factor = scaleOf(world) / objectScale;
    CameraLens lens = *this;
    // A file's rotations are floats, and leave a scale a little off 1.
    if (!(factor > 1e-20 && factor < 1e20) || std::abs(factor - 1) < 1e-6)
        return lens;
    lens.scaleLengths(factor);
    lens.objectScale = scaleOf(world);
    return lens;
}

double verticalFov(double horizontalFov, double aspectRatio) {
    return 2 * std::atan(std::tan(horizontalFov / 2) / aspectRatio);
}

std::vector<NamedView> viewsOfCameras(const Scene& scene, const std::vector<std::pair<ObjectId, QString>>& cameras,
                                      const Box& model, QStringList& warnings) {
    constexpr std::size_t mostViews = 1000;
    constexpr qsizetype longestName = 200;
    if (cameras.size() > mostViews)
        warnings << Cameras::tr("Only the first %L1 cameras became views.").arg(mostViews);
    std::vector<NamedView> views;
    std::set<QString> names;
    for (const auto& [id, given] : std::span(cameras).first(std::min(cameras.size(), mostViews))) {
        const std::optional<Camera> camera = cameraAt(scene.world(id), *scene.object(id).lens, model);
        if (!camera)
            continue;
        const QString stem = given.isEmpty() ? Cameras::tr("Camera") : given.left(longestName);
        QString name = stem;
        for (int number = 2; !names.insert(name).second; ++number)
            name = stem + u' ' + QString::number(number);
        views.push_back({.name = name, .camera = *camera, .cameraObject = id});
    }
    return views;
}

std::map<ObjectId, glm::dmat4> cameraPlaces(const Scene& scene) {
    std::map<ObjectId, glm::dmat4> places;
    for (const NamedView& view : scene.settings().views)
        if (view.cameraObject != ObjectId::None && scene.contains(view.cameraObject))
            places.emplace(view.cameraObject, scene.assembledWorld(view.cameraObject));
    return places;
}

std::optional<std::vector<NamedView>> viewsAfterMove(const Scene& scene, const std::map<ObjectId, glm::dmat4>& before) {
    std::optional<std::vector<NamedView>> views;
    for (std::size_t index = 0; !before.empty() && index < scene.settings().views.size(); ++index) {
        const NamedView& view = scene.settings().views[index];
        const auto from = before.find(view.cameraObject);
        if (from == before.end() || !scene.contains(view.cameraObject))
            continue;
        const glm::dmat4 to = scene.assembledWorld(view.cameraObject);
        const double scale = CameraLens::scaleOf(to) / CameraLens::scaleOf(from->second);
        const double depth = scale * glm::distance(view.camera.eye, view.camera.target);
        if (to == from->second || !std::isnormal(glm::length(glm::cross(glm::dvec3(to[1]), glm::dvec3(to[2])))))
            continue;
        if (!views)
            views = scene.settings().views;
        Camera& camera = (*views)[index].camera;
        // A camera that was scaled to nothing gives no factor.
        const bool isScaled = std::isnormal(depth);
        camera.target = glm::dvec3(to[3]) - (isScaled ? depth : 1) * glm::normalize(glm::dvec3(to[2]));
        camera.eye = to[3];
        camera.up = glm::normalize(glm::dvec3(to[1]));
        camera.orthoHeight *= isScaled ? scale : 1;
    }
    return views;
}

Object cameraObjectOf(const NamedView& view, const Box& shown) {
    const Camera& camera = view.camera;
    const double distance = camera.eye == camera.target ? 1 : glm::distance(camera.eye, camera.target);
    CameraLens lens{.name = view.name,
                    .projection = camera.projection,
                    .fovRadians = glm::radians(camera.fovDegrees),
                    .halfSize = 0.5 * camera.orthoHeight * glm::dvec2(CameraLens::usualAspect, 1),
                    .nearPlane = distance / 100};
    if (camera.isOrthographic()) {
        lens.nearPlane = 0;
        lens.farPlane =
            2 * distance + (shown.isEmpty() ? 0 : glm::distance(camera.eye, shown.centre())) + shown.diagonal();
    }
    glm::dmat4 transform(camera.axes());
    transform[3] = glm::dvec4(camera.eye, 1);
    return {.name = view.name, .transform = transform, .lens = std::make_shared<const CameraLens>(std::move(lens))};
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
