#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// Adds the corner of a living room, in metres: the sun in a window on the left, a floor lamp, a rug, a side table and
/// a print. It is open towards +x and +z. Its floor is at y = 0, and its back wall at z = -2.
void addRoom(Scene& scene);

constexpr double sideboardHeight = 0.68;
void addSideboard(Scene& scene, const glm::dvec3& at);
void addPouf(Scene& scene, const glm::dvec3& at, double radius, Color color);

} // namespace frisket
