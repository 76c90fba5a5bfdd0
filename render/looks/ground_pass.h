#pragma once

#include "render/gpu_scene.h"

namespace frisket {

/// Puts `gpu.ground` under the lowest vertex, cut away or not. With `castsShadow` it draws the scene from above, so
/// it comes before any eye is begun.
void updateGround(GpuScene& gpu, bool castsShadow);

/// Darkens the background where the ground's shadow lies.
void drawGroundShadow(GpuScene& gpu, const Eye& eye, const StencilState& stencil);

} // namespace frisket
