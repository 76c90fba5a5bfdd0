#pragma once

#include "render/gpu_scene.h"

namespace frisket {

/// Clears colour and depth where the stencil test passes, which `glClear` cannot.
void drawBlank(GpuScene& gpu, const Eye& eye, const glm::vec4& color, const StencilState& stencil);

/// Draws the sky wherever depth is still clear.
void drawSky(GpuScene& gpu, const Eye& eye, const Sky& sky, const StencilState& stencil);

} // namespace frisket
