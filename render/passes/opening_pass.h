#pragma once

#include "render/passes/surface_pass.h"

#include <functional>

namespace frisket {

/// Draws a mirror or a portal: marks its visible pixels in the stencil buffer, has `drawBeyond` fill them through
/// the eye on the other side, and closes them again with its own depth. Past the nesting depth, and for a portal
/// seen from behind, it draws a plain surface. `surface` is the opaque pass of the eye's own level.
void drawOpening(GpuScene& gpu, const Eye& eye, BodyIndex opening, const SurfacePass& surface,
                 const std::function<void(const Eye&)>& drawBeyond);

} // namespace frisket
