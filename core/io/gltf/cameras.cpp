#include "core/io/gltf/cameras.h"

#include "core/geometry/measure.h"
#include "core/io/gltf/kept_data.h"
#include "core/scene/camera_lens.h"

#include <glm/trigonometric.hpp>

namespace frisket::gltf {
namespace {

CameraLens readLens(Source& source, Json json) {
    CameraLens lens{json["name"].string(), readExtras(source, json)};
    const bool isOrthographic = json["orthographic"] && json["type"].text() != "perspective";
    const Json values = json[isOrthographic ? "orthographic" : "perspective"];
    lens.nearPlane = values["znear"].number(-1);
    lens.farPlane = values["zfar"].number(0);
    if (isOrthographic) {
        lens.projection = Projection::Orthographic;
        lens.halfSize.y = values["ymag"].number(1);
        lens.halfSize.x = values["xmag"].number(lens.halfSize.y);
    } else {
        lens.fovRadians = values["yfov"].number(glm::radians(Camera().fovDegrees));
        lens.aspectRatio = values["aspectRatio"].number(0);
    }
    return lens.mended();
}

void writeLens(JsonWriter& json, const CameraLens& lens) {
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

std::vector<NamedView> viewsOf(Source& source, const Scene& scene, std::span<const CameraMount> mounts) {
    std::vector<std::pair<ObjectId, QString>> cameras;
    for (const CameraMount& mount : mounts)
        if (const CameraLens* lens = scene.object(mount.id).lens.get())
            cameras.emplace_back(mount.id, mount.nodeName.text().empty() ? lens->name : scene.object(mount.id).name);
    QStringList warnings;
    std::vector<NamedView> views = viewsOfCameras(scene, cameras, shownBounds(scene), warnings);
    for (const QString& warning : warnings)
        source.warn(warning);
    return views;
}

} // namespace

void readCameras(Source& source, Scene& scene, std::span<const CameraMount> mounts) {
    const Table cameras(source.root(), "cameras");
    if (cameras.size() == 0)
        return;
    std::map<std::size_t, CameraLens> lenses;
    ObjectIds ids;
    std::vector<Object> objects;
    for (const CameraMount& mount : mounts) {
        const double index = mount.camera.number(-1);
        if (index >= double(cameras.size()))
            continue;
        const auto [entry, isNew] = lenses.try_emplace(std::size_t(index));
        CameraLens& lens = entry->second;
        if (isNew)
            lens = readLens(source, cameras[entry->first]);
        source.claimMemory(1,
                           sizeof(CameraLens) +
                               std::size_t(lens.name.size() + lens.extras.size())); // Each is written out.
        lens.objectScale = CameraLens::scaleOf(scene.world(mount.id));
        ids.push_back(mount.id);
        objects.emplace_back(scene.object(mount.id)).lens = std::make_shared<const CameraLens>(lens);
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
    const CameraLens* lens = scene.object(id).lens.get();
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
