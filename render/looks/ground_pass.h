#pragma once

#include "render/passes/step.h"
#include "render/passes/style.h"

namespace frisket {

/// Puts `cache.ground` under the lowest vertex, cut away or not.
void placeGround(SceneCache& cache);

/// Adds the steps that draw the scene from above for the ground's shadow, unless that is up to date.
void planGroundShadow(Steps& steps, SceneCache& cache);

/// Darkens the background where the ground's shadow lies, and in the lit look where those of the lights fall.
void drawGroundShadow(SceneCache& cache, const Eye& eye, const Style& style, const StencilState& stencil);

} // namespace frisket
