#pragma once

#include "render/stage.h"

namespace frisket {

/// Clears colour and depth where the stencil test passes, which `glClear` cannot.
void drawBlank(Stage& stage, const Eye& eye, const glm::vec4& color, const StencilState& stencil);

/// Draws the sky wherever depth is still clear.
void drawSky(Stage& stage, const Eye& eye, const Sky& sky, const StencilState& stencil);

} // namespace frisket
