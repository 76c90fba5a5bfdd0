#pragma once

#include "render/cache/scene_cache.h"

namespace frisket {

/// Clears colour and depth where the stencil test passes, which `glClear` cannot.
void drawBlank(SceneCache& cache, const Eye& eye, const glm::vec4& color, const StencilState& stencil);

/// Draws the sky wherever depth is still clear.
void drawSky(SceneCache& cache, const Eye& eye, const Sky& sky, const StencilState& stencil);

} // namespace frisket
