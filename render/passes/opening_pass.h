#pragma once

#include "render/passes/surface_pass.h"

namespace frisket {

/// The eye on the other side of a mirror or a portal. None past the nesting depth, and for a portal seen from behind:
/// it is then a plain surface.
std::optional<Eye> eyeBeyond(const SceneCache& cache, const Eye& eye, BodyIndex opening);

/// Stencil mirrors and portals. Marks the opening's visible pixels in the stencil buffer, for the eye beyond to fill.
/// `surface` is the opaque pass of this eye's own level.
void markOpening(SceneCache& cache, const Eye& eye, BodyIndex opening, const SurfacePass& surface);

/// Takes the mark away again, and leaves the opening's own depth.
void closeOpening(SceneCache& cache, const Eye& eye, BodyIndex opening, const SurfacePass& surface);

} // namespace frisket
