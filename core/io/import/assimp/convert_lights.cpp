#include "core/io/import/assimp/convert_lights.h"

#include "core/geometry/measure.h"

#include <assimp/scene.h>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <numbers>

namespace frisket::importer {
namespace {

/// What Blender's glTF exporter takes, so that a scene is as bright whichever way it comes.
constexpr double lumensPerWatt = 683;

double finiteOrZero(double value) {
    return std::isfinite(value) ? std::max(value, 0.0) : 0;
}

/// `distance` is that to the model.
std::optional<Light> lightOf(const aiLight& source, const LightRules& rules, double distance) {
    Light light;
    if (source.mType == aiLightSource_DIRECTIONAL)
        light.kind = LightKind::Sun;
    else if (source.mType == aiLightSource_SPOT)
        light.kind = LightKind::Spot;
    else if (source.mType != aiLightSource_POINT)
        return std::nullopt;

    const aiColor3D& given = source.mColorDiffuse;
    const glm::dvec3 color(finiteOrZero(given.r), finiteOrZero(given.g), finiteOrZero(given.b));
    const double peak = std::max({color.r, color.g, color.b});
    light.color = peak > 0 ? color / peak : glm::dvec3(1);
    light.strength = lumensPerWatt * peak;
    if (light.kind != LightKind::Sun)
        light.strength *= rules.statesWatts ? 1 / (4 * std::numbers::pi) : distance * distance;
    if (light.kind == LightKind::Spot) {
        // Assimp's angles span the whole cone.
        const auto half = [](float angle) { return std::min(0.5 * glm::degrees(finiteOrZero(angle)), 90.0); };
        const double inner = std::min(half(source.mAngleInnerCone), half(source.mAngleOuterCone));
        light.outerAngle = rules.hasInnerAngle ? half(source.mAngleOuterCone) : inner;
        light.innerAngle = rules.hasInnerAngle ? inner : 0.8 * inner;
    }
    return light;
}

/// Turns the object so that its -z is `direction`, which is in its own space. Its children stay where they are.
void aim(Scene& scene, ObjectId id, const glm::dvec3& direction) {
    if (direction == glm::dvec3(0) || direction == glm::dvec3(0, 0, -1))
        return;
    const glm::dmat4 turn = frameFacing(glm::dvec3(0), -direction);
    ObjectIds ids{id};
    std::vector transforms{scene.object(id).transform * turn};
    for (const ObjectId child : scene.children(id)) {
        ids.push_back(child);
        transforms.push_back(glm::transpose(turn) * scene.object(child).transform);
    }
    scene.swapTransforms(ids, transforms);
}

} // namespace

std::size_t convertLights(const aiScene& source, const std::multimap<std::string, ObjectId>& objects,
                          const LightRules& rules, Scene& scene) {
    const Box model = source.HasLights() ? shownBounds(scene) : Box();
    std::size_t leftOut = 0;
    for (const aiLight* each : std::span(source.mLights, source.HasLights() ? source.mNumLights : 0)) {
        const glm::dvec3 direction = unitOrZero({each->mDirection.x, each->mDirection.y, each->mDirection.z});
        const auto [first, last] = objects.equal_range(each->mName.C_Str());
        const auto found = std::find_if(first, last, [&](const auto& entry) {
            const Object& object = scene.object(entry.second);
            return !object.as<Light>() && (!object.mesh || direction == glm::dvec3(0, 0, -1)); // A mesh must not turn.
        });
        std::optional<Light> light;
        if (found != last) {
            const glm::dvec3 position(scene.world(found->second)[3]);
            light = lightOf(
                *each, rules,
                model.diagonal() > 0 ? std::max(glm::distance(position, model.centre()), 0.25 * model.diagonal()) : 1);
        }
        if (!light) {
            ++leftOut;
            continue;
        }
        Object object = scene.object(found->second);
        object.kind = *light;
        scene.replace(found->second, std::move(object));
        aim(scene, found->second, direction);
    }
    return leftOut;
}

} // namespace frisket::importer
