#include "core/io/gltf/cameras.h"

#include "core/geometry/measure.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <set>

namespace frisket::gltf {
namespace {

constexpr std::size_t mostViews = 1000;
constexpr qsizetype longestName = 200;

/// None if the node's transform leaves it no direction.
std::optional<Camera> cameraAt(const glm::dmat4& world, Json json, const Box& model) {
    const glm::dvec3 up(world[1]);
    const glm::dvec3 backward(world[2]);
    if (!(glm::length(glm::cross(up, backward)) > 0))
        return std::nullopt;
    const glm::dvec3 forward = -glm::normalize(backward);
    Camera camera{.eye = world[3], .up = glm::normalize(up)};
    const double ahead = model.isEmpty() ? 0 : glm::dot(model.centre() - camera.eye, forward);
    const double distance = std::max(ahead, model.diagonal() > 0 ? 0.1 * model.diagonal() : 1);
    camera.target = camera.eye + distance * forward;
    if (const Json box = json["orthographic"]; box && json["type"].text() != "perspective") {
        camera.projection = Projection::Orthographic;
        camera.orthoHeight = std::clamp(2 * std::abs(box["ymag"].number(1)), 1e-30, 1e30);
    } else {
        const double radians = json["perspective"]["yfov"].number(glm::radians(camera.fovDegrees));
        camera.fovDegrees = std::clamp(glm::degrees(radians), 0.001, 179.999);
        camera.orthoHeight = camera.heightAt(distance);
    }
    return camera;
}

} // namespace

std::vector<NamedView> readCameras(Source& source, const Scene& scene, std::span<const CameraMount> mounts) {
    const Table cameras(source.root(), "cameras");
    if (cameras.size() == 0)
        return {};
    if (mounts.size() > mostViews) {
        source.warn(Messages::tr("Only the first %L1 cameras were kept.").arg(mostViews));
        mounts = mounts.first(mostViews);
    }
    const Box model = shownBounds(scene);
    std::vector<NamedView> views;
    std::set<QString> names;
    std::set<std::size_t> kept;
    for (const CameraMount& mount : mounts) {
        const double index = mount.node["camera"].number(-1);
        if (index >= double(cameras.size()))
            continue;
        const Json json = cameras[std::size_t(index)];
        const std::optional<Camera> camera = cameraAt(scene.world(mount.id), json, model);
        if (!camera)
            continue;
        QString stem = (mount.node["name"].text().empty() ? json : mount.node)["name"].string().left(longestName);
        if (stem.isEmpty())
            stem = Messages::tr("Camera");
        QString name = stem;
        for (int number = 2; !names.insert(name).second; ++number)
            name = stem + u' ' + QString::number(number);
        views.push_back({name, *camera});
        kept.insert(std::size_t(index));
    }
    if (kept.size() < cameras.size())
        source.warn(Messages::tr("Cameras that have no place in the scene were not kept."));
    return views;
}

} // namespace frisket::gltf
