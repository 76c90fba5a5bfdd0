#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// Adds a shaft in two ball bearings in a housing, about 4 long along x and standing on y = 0. Returns its group.
ObjectId addBearingUnit(Scene& scene, const glm::dmat4& transform = glm::dmat4(1));

/// The height of the shaft's axis.
constexpr double bearingAxisHeight = 1.3;

} // namespace frisket
