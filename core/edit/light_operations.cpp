#include "core/edit/light_operations.h"

#include "core/edit/edit_text.h"
#include "core/edit/transform_parts.h"
#include "core/edit/tree_operations.h"
#include "core/geometry/measure.h"
#include "core/geometry/mesh_shape.h"
#include "core/geometry/triangle_tree.h"
#include "core/scene/lights.h"

#include <algorithm>

namespace frisket {
namespace {

double toTwoDigits(double value) {
    return QString::number(value, 'g', 2).toDouble();
}

SceneSettings withFixedExposure(const Scene& scene) {
    SceneSettings settings = scene.settings();
    settings.exposedFor = exposedLux(scene);
    return settings;
}

Change editPlacedLights(const Scene& scene, const QString& text, ObjectSpan ids,
                        const std::function<void(ObjectId, Light&)>& edit) {
    Change change = editObjects(scene, text, ids, [&](ObjectId id, Object& object) {
        if (auto* light = std::get_if<Light>(&object.kind))
            edit(id, *light);
    });
    if (!change.changesNothingIn(scene))
        change.settings = withFixedExposure(scene);
    return change;
}

} // namespace

Result<Change> addLight(const Scene& scene, LightKind kind, const Box& subject, const Camera& camera) {
    // Within the view, so that its mark can be seen and dragged.
    const double inView = 0.4 * camera.heightAt(glm::distance(camera.eye, camera.target));
    const bool isSeenWhole = subject.diagonal() > 0 && 0.25 * subject.diagonal() < inView;
    const glm::dvec3 aimedAt = isSeenWhole ? subject.centre() : camera.target;
    const double distance = std::isnormal(inView) ? inView : 1;
    const glm::dvec3 right = camera.axes()[0];
    const glm::dvec3 up(0, 1, 0);
    glm::dvec3 towards = glm::normalize(up - 0.7 * right + 0.45 * glm::cross(right, up));
    // Further round, while its mark would cover another's.
    const auto isNear = [&](ObjectId id) {
        return glm::distance(glm::dvec3(scene.world(id)[3]), aimedAt + distance * towards) < 0.15 * distance;
    };
    for (int turn = 0; turn < 8 && std::ranges::any_of(allLights(scene), isNear); ++turn)
        towards = rotationAbout(up, 40) * towards;

    SceneSettings settings = withFixedExposure(scene);
    settings.look = Look::Lit;
    const double lux = settings.exposedFor * (activeLights(scene).empty() ? 1 : 0.5);
    const Light light{.kind = kind,
                      .strength = toTwoDigits(kind == LightKind::Sun ? lux : 0.7 * lux * distance * distance),
                      .innerAngle = 25,
                      .outerAngle = 35,
                      .size = toTwoDigits(0.05 * distance),
                      .sunAngle = 3};
    const QStringList names{Edits::tr("Sun"), Edits::tr("Point Light"), Edits::tr("Spot Light")};
    return addObject(scene, {.name = names.at(int(kind)),
                             .transform = frameFacing(aimedAt + distance * towards, towards),
                             .kind = light})
        .map([&](Change change) {
            change.settings = settings;
            return change;
        });
}

Change editLights(const Scene& scene, const QString& text, ObjectSpan ids, const std::function<void(Light&)>& edit) {
    return editPlacedLights(scene, text, ids, [&](ObjectId, Light& light) { edit(light); });
}

ObjectId objectAround(const Scene& scene, ObjectId lamp) {
    constexpr std::size_t mostTriangles = 10'000;
    const glm::dvec3 position(scene.world(lamp)[3]);
    const auto isSolid = [](const MaterialRef& material) {
        return material->alphaMode == AlphaMode::Opaque && material->transmission.share == 0 && !material->isUnlit &&
               material->emissive == glm::vec3(0);
    };
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        if (!object.isBody() || id == lamp || object.isGhost ||
            !object.mesh->bounds().transformed(scene.world(id)).overlaps({position, position}) || !scene.isShown(id) ||
            object.mesh->count(Topology::Triangles) > mostTriangles || !solidityOf(*object.mesh).isClosed ||
            !std::ranges::all_of(object.materials, isSolid))
            continue;
        std::vector<glm::dvec3> corners;
        object.mesh->forEachTriangle(
            [&](const auto&... each) { (corners.push_back(transformPoint(scene.world(id), each)), ...); });
        if (!corners.empty() && TriangleTree::ofSoup(std::move(corners)).encloses(position))
            return id;
    }
    return ObjectId::None;
}

Change setLightKind(const Scene& scene, ObjectSpan ids, LightKind kind) {
    const Box bounds = shownBounds(scene);
    return editPlacedLights(scene, Edits::tr("Change Kind of Light"), ids, [&](ObjectId id, Light& light) {
        const double away = bounds.isEmpty() ? 0 : glm::distance(glm::dvec3(scene.world(id)[3]), bounds.centre());
        if (const double square = away * away;
            std::isnormal(square) && (light.kind == LightKind::Sun) != (kind == LightKind::Sun))
            light.strength = toTwoDigits(kind == LightKind::Sun ? light.strength / square : light.strength * square);
        light.kind = kind;
    });
}

bool canBeAimed(const Scene& scene, ObjectId id) {
    const auto* light = scene.object(id).as<Light>();
    return light && light->kind != LightKind::Point && !scene.isLocked(id) && isInvertible(scene.world(id));
}

Change aimLights(const Scene& scene, ObjectSpan ids, const glm::dvec3& point) {
    Change change{Edits::tr("Aim Light")};
    for (const ObjectId id : ids) {
        if (!canBeAimed(scene, id))
            continue;
        // In its parent's space, which may be stretched.
        const glm::dmat4& old = scene.object(id).transform;
        const glm::dvec3 position(old[3]);
        const glm::dvec3 backwards = unitOrZero(position - transformPoint(glm::inverse(scene.frame(id)), point));
        if (backwards == glm::dvec3(0))
            continue;
        glm::dmat4 aimed = frameFacing(position, backwards);
        for (int axis = 0; axis < 3; ++axis)
            aimed[axis] *= glm::length(old[axis]);
        change.transforms.add(id, aimed);
    }
    return change;
}

} // namespace frisket
