#include "render/cache/lighting.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace frisket {
namespace {

/// The share of a surface's light that the scene's lights give at the exposure. The sky gives the rest.
constexpr double shareOfLights = 0.8;
/// Of the studio that stands in for a sky: beside the scene's own lights, and beside the default sun.
constexpr double fillStrength = 0.5;
constexpr double studioStrength = 0.72;

/// High over the left shoulder of the camera that a scene opens with, and wide, for a soft shadow.
PlacedLight defaultSun() {
    return {.light = {.kind = LightKind::Sun, .color = {1, 0.97, 0.92}, .strength = 0.62, .sunAngle = 9},
            .direction = -glm::normalize(glm::dvec3(-0.36, 0.82, 0.5))};
}

} // namespace

glm::dmat3 skyToWorld(const Sky& sky) {
    return glm::dmat3(glm::rotate(glm::dmat4(1), glm::radians(sky.rotation), {0, 1, 0}));
}

void Lighting::update(const Scene& scene, SkyLight& skyLight) {
    const Sky& sky = scene.settings().sky;
    isOn = true;
    exposure = std::exp2(scene.settings().exposure);
    skyStrength = exposure * sky.strength;
    sources = activeLights(scene);
    const double perLux = shareOfLights * exposure / exposedLux(scene);
    for (PlacedLight& source : sources)
        source.light.strength *= perLux;

    if (skyLight.prepare(sky, SkyLight::Sun::Apart)) {
        skyStrength *= skyLight.exposure();
        if (const std::optional<SkySun>& sun = skyLight.sun(); sun && skyStrength > 0)
            sources.push_back({.light = {.kind = LightKind::Sun,
                                         .color = sun->light,
                                         .strength = skyStrength,
                                         .sunAngle = sun->angle},
                               .direction = skyToWorld(sky) * -sun->towards});
    } else if (sky.kind == SkyKind::None && allLights(scene).empty()) {
        skyStrength *= studioStrength;
        sources = {defaultSun()};
        sources[0].light.strength *= exposure;
        sources[0].direction = skyToWorld(sky) * sources[0].direction;
    } else if (sky.kind == SkyKind::None) {
        skyStrength *= fillStrength;
    }
    std::stable_partition(sources.begin(), sources.end(),
                          [](const PlacedLight& source) { return source.light.castsShadow; });
    if (!uniforms)
        uniforms = makeBuffer();
}

const LightShadows* Lighting::shadowsOf(const PlacedLight& source, ObjectId windowGroup) const {
    const auto found = std::ranges::find_if(shadows, [&](const LightShadows& each) {
        return each.source.id == source.id && each.windowGroup == windowGroup;
    });
    return found == shadows.end() ? nullptr : &*found;
}

void Lighting::dropCloseUps() {
    for (LightShadows& each : shadows) {
        each.closeUps.clear();
        each.viewpoint = {};
    }
}

} // namespace frisket
