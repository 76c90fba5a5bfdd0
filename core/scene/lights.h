#pragma once

#include "core/scene/scene.h"

#include <QStringList>

/// Which of a scene's lights shine, and how bright they make it.
namespace frisket {

constexpr std::size_t maxLights = 32;
constexpr std::size_t maxShadowingLights = 4;

/// A light in world space.
struct PlacedLight {
    ObjectId id = ObjectId::None;
    Light light;
    glm::dvec3 position{0};
    glm::dvec3 direction{0, -1, 0}; ///< In which it shines; unit length.

    bool operator==(const PlacedLight&) const = default;
};

/// "sun", "point" or "spot".
const char* keyOf(LightKind kind);

/// Hidden or not, in order of id.
ObjectIds allLights(const Scene& scene);
PlacedLight placedLight(const Scene& scene, ObjectId id);

/// The first `maxLights` that are shown and give any light. Only the first `maxShadowingLights` keep `castsShadow`.
std::vector<PlacedLight> activeLights(const Scene& scene);
/// Names the lights and the shadows that those limits leave out.
QStringList inactiveLightWarnings(const Scene& scene);

/// The lux at which a surface shows its own colour: the scene's setting, or else what its lights give a typical object.
double exposedLux(const Scene& scene);

} // namespace frisket
