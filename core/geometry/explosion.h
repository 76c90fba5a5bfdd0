#pragma once

#include "core/scene/scene.h"

namespace frisket {

enum class Replan : std::uint8_t {
    IfAssembled, ///< While parts are apart they keep their ways, so that no edit makes the others jump about.
    Always,
};

/// Brings the scene's shifts in line with its amounts and hand offsets. The ways out are planned when first needed,
/// and again only if the parts have changed since. A `Document` does this itself, and so does loading.
void updateExplosion(Scene& scene, Replan replan = Replan::IfAssembled);

/// From 0 to 1: how far what lies directly under `parent` is exploded.
double explosionUnder(const Scene& scene, ObjectId parent);

/// From where a part sat, on whatever carried it, to its centre. World space.
struct Trail {
    ObjectId part = ObjectId::None;
    glm::dvec3 from{0};
    glm::dvec3 to{0};

    /// Removes what lies on the plane's positive side. False if nothing is left.
    bool cutOff(const Plane& plane);
};

/// More would hide the model, so only the largest parts get one.
constexpr std::size_t maxTrails = 2000;
/// Of a dash and of the gap after it, in logical pixels. Dashes count from a trail's `from`.
constexpr double trailDash = 6;
constexpr double trailGap = 4;

/// Of the shown parts that do not come off hidden ones, less what sections remove. None if the scene shows no trails.
std::vector<Trail> trailsOf(const Scene& scene);

} // namespace frisket
