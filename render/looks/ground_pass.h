#pragma once

#include "render/passes/step.h"

namespace frisket {

/// Puts `cache.ground` under the lowest vertex, cut away or not.
void placeGround(SceneCache& cache);

/// Adds the steps that draw the scene from above for the ground's shadow, unless that is up to date.
void planGroundShadow(Steps& steps, SceneCache& cache);

/// Darkens the background where the ground's shadow lies.
void drawGroundShadow(SceneCache& cache, const Eye& eye, const StencilState& stencil);

} // namespace frisket
