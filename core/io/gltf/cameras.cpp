#include "core/io/gltf/cameras.h"

#include "core/geometry/measure.h"
#include "core/io/gltf/kept_data.h"
#include "core/scene/lens.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <set>

namespace frisket::gltf {
namespace {

constexpr std::size_t mostViews = 1000;
constexpr qsizetype longestName = 200;

/// With values that glTF allows.
Lens readLens(Source& source, Json json) {
    constexpr double tiny = 1e-30;
    constexpr double huge = 1e30;
    Lens lens{json["name"].string(), readExtras(source, json)};
    const bool isOrthographic = json["orthographic"] && json["type"].text() != "perspective";
    const Json values = json[isOrthographic ? "orthographic" : "perspective"];
    const double nearPlane = values["znear"].number(-1);
    if (nearPlane > 0 || (nearPlane == 0 && isOrthographic))
        lens.nearPlane = std::min(nearPlane, huge);
    if (const double farPlane = values["zfar"].number(0); farPlane > lens.nearPlane)
        lens.farPlane = farPlane;
    if (isOrthographic) {
        lens.projection = Projection::Orthographic;
        lens.halfSize.y = std::clamp(std::abs(values["ymag"].number(1)), tiny, huge);
        lens.halfSize.x = std::clamp(std::abs(values["xmag"].number(lens.halfSize.y)), tiny, huge);
        lens.farPlane = lens.farPlane.value_or(1000 * std::max(lens.nearPlane, lens.halfSize.y));
    } else {
        lens.fovRadians = std::clamp(values["yfov"].number(glm::radians(Camera().fovDegrees)), glm::radians(0.001),
                                     glm::radians(179.999));
        if (const double aspect = values["aspectRatio"].number(0); aspect > 0)
            lens.aspectRatio = aspect;
    }
    return lens;
}

void writeLens(JsonWriter& json, const Lens& lens) {
    const bool isOrthographic = lens.projection == Projection::Orthographic;
    const char* type = isOrthographic ? "orthographic" : "perspective";
    json.fieldUnless("name", lens.name, QString());
    writeExtras(json, lens.extras);
    json.field("type", type);
    json.key(type).object([&] {
        if (isOrthographic) {
            json.field("xmag", lens.halfSize.x);
            json.field("ymag", lens.halfSize.y);
        } else {
            json.field("yfov", lens.fovRadians);
        }
        if (lens.aspectRatio)
            json.field("aspectRatio", *lens.aspectRatio);
        json.field("znear", lens.nearPlane);
        if (lens.farPlane)
            json.field("zfar", *lens.farPlane);
    });
}

/// None if the node's transform leaves it no direction.
std::optional<Camera> cameraAt(const glm::dmat4& world, const Lens& lens, const Box& model) {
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

std::vector<NamedView> viewsOf(Source& source, const Scene& scene, std::span<const CameraMount> mounts) {
    if (mounts.size() > mostViews) {
        source.warn(Messages::tr("Only the first %L1 cameras became views.").arg(mostViews));
        mounts = mounts.first(mostViews);
    }
    const Box model = shownBounds(scene);
    std::vector<NamedView> views;
    std::set<QString> names;
    for (const CameraMount& mount : mounts) {
        const Lens* lens = scene.object(mount.id).lens.get();
        const std::optional<Camera> camera = lens ? cameraAt(scene.world(mount.id), *lens, model) : std::nullopt;
        if (!camera)
            continue;
        QString stem = (mount.nodeName.text().empty() ? lens->name : mount.nodeName.string()).left(longestName);
        if (stem.isEmpty())
            stem = Messages::tr("Camera");
        QString name = stem;
        for (int number = 2; !names.insert(name).second; ++number)
            name = stem + u' ' + QString::number(number);
        views.push_back({.name = name, .camera = *camera, .cameraObject = mount.id});
    }
    return views;
}

} // namespace

void readCameras(Source& source, Scene& scene, std::span<const CameraMount> mounts) {
    const Table cameras(source.root(), "cameras");
    if (cameras.size() == 0)
        return;
    std::map<std::size_t, Lens> lenses;
    ObjectIds ids;
    std::vector<Object> objects;
    for (const CameraMount& mount : mounts) {
        const double index = mount.camera.number(-1);
        if (index >= double(cameras.size()))
            continue;
        const auto [entry, isNew] = lenses.try_emplace(std::size_t(index));
        Lens& lens = entry->second;
        if (isNew)
            lens = readLens(source, cameras[entry->first]);
        source.claimMemory(1,
                           sizeof(Lens) + std::size_t(lens.name.size() + lens.extras.size())); // Each is written out.
        lens.objectScale = Lens::scaleOf(scene.world(mount.id));
        ids.push_back(mount.id);
        objects.emplace_back(scene.object(mount.id)).lens = std::make_shared<const Lens>(lens);
    }
    scene.swapObjects(ids, objects);
    if (lenses.size() < cameras.size())
        source.warn(Messages::tr("Cameras that have no place in the scene were not kept."));
    if (!source.isSceneFile()) {
        SceneSettings settings = scene.settings();
        settings.views = viewsOf(source, scene, mounts);
        scene.setSettings(std::move(settings));
    }
}

void CameraWriter::writeReference(JsonWriter& json, const Scene& scene, ObjectId id) {
    const Lens* lens = scene.object(id).lens.get();
    if (!lens)
        return;
    const auto writeMembers = [&](JsonWriter& camera) { writeLens(camera, lens->scaledFor(scene.world(id))); };
    JsonWriter text;
    writeMembers(text);
    const auto [entry, isNew] = m_indices.try_emplace(text.text());
    if (isNew)
        entry->second = m_cameras.add(writeMembers);
    json.field("camera", entry->second);
}

} // namespace frisket::gltf
