#include "core/io/import/assimp/convert_cameras.h"

#include "core/geometry/measure.h"
#include "core/io/import/common/messages.h"
#include "core/scene/camera_lens.h"

#include <assimp/scene.h>
#include <assimp/version.h>
#include <glm/trigonometric.hpp>

#include <cmath>

namespace frisket::importer {
namespace {

CameraLens lensOfFbx(const aiCamera& camera) {
    // Assimp gives half of the angle from 5.3 on. Before that it gives the whole, and 1° if the file states none.
    const bool isHalf = std::pair(aiGetVersionMajor(), aiGetVersionMinor()) >= std::pair(5U, 3U);
    const double across = (isHalf ? 2.0 : 1.0) * camera.mHorizontalFOV;
    CameraLens lens{.nearPlane = camera.mClipPlaneNear, .farPlane = camera.mClipPlaneFar};
    if (std::isnormal(camera.mAspect) && camera.mAspect > 0)
        lens.aspectRatio = camera.mAspect;
    if (across > glm::radians(1.001))
        lens.fovRadians = verticalFov(across, lens.aspectRatio.value_or(CameraLens::usualAspect));
    return lens;
}

/// An FBX camera looks along its +x, and a lens along -z. The children stay where they are.
void turnFromFbx(Scene& scene, ObjectId id) {
    const glm::dmat4 turn(glm::dmat3(0, 0, 1, 0, 1, 0, -1, 0, 0));
    ObjectIds ids{id};
    std::vector transforms{scene.object(id).transform * turn};
    for (const ObjectId child : scene.children(id)) {
        ids.push_back(child);
        transforms.push_back(glm::transpose(turn) * scene.object(child).transform);
    }
    scene.swapTransforms(ids, transforms);
}

std::optional<CameraLens> lensOf(const aiCamera& camera, const SceneHints& hints, const CameraRules& rules) {
    if (rules.isFbx)
        return lensOfFbx(camera);
    const auto node = hints.nodes.find(camera.mName.C_Str());
    return node != hints.nodes.end() && node->second.lens ? std::optional(*node->second.lens) : std::nullopt;
}

} // namespace

void convertCameras(const aiScene& source, const SceneHints& hints, const std::multimap<std::string, ObjectId>& objects,
                    const CameraRules& rules, Scene& scene, QStringList& warnings) {
    std::multimap<std::string, ObjectId> free = objects;
    std::map<ObjectId, QString> names;
    for (const aiCamera* camera : std::span(source.mCameras, source.mNumCameras)) {
        std::optional<CameraLens> lens = lensOf(*camera, hints, rules);
        const auto found = free.find(camera->mName.C_Str());
        if (!lens || found == free.end())
            continue;
        const ObjectId id = free.extract(found).mapped();
        if (rules.isFbx && (scene.object(id).mesh || !scene.object(id).as<Plain>()))
            continue; // It must not turn.
        if (rules.isFbx)
            turnFromFbx(scene, id);
        Object object = scene.object(id);
        lens->name = names[id] = object.name;
        lens->scaleLengths(rules.metresPerUnit);
        lens->objectScale = CameraLens::scaleOf(scene.world(id));
        object.lens = std::make_shared<const CameraLens>(lens->mended());
        scene.replace(id, std::move(object));
    }
    if (names.size() < source.mNumCameras)
        warnings << tr("Cameras that have no object of their own were not kept.");

    SceneSettings settings = scene.settings();
    settings.views = viewsOfCameras(scene, {names.begin(), names.end()}, shownBounds(scene), warnings);
    scene.setSettings(std::move(settings));
}

} // namespace frisket::importer
