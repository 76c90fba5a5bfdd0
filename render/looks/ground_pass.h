#pragma once

#include "render/passes/step.h"

namespace frisket {

/// Puts `gpu.ground` under the lowest vertex, cut away or not.
void placeGround(GpuScene& gpu);

/// Adds the steps that draw the scene from above for the ground's shadow, unless that is up to date.
void planShadow(Steps& steps, GpuScene& gpu);

/// Darkens the background where the ground's shadow lies.
void drawGroundShadow(GpuScene& gpu, const Eye& eye, const StencilState& stencil);

} // namespace frisket
