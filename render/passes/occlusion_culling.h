#pragma once

#include "render/passes/surface_pass.h"

namespace frisket {

/// Takes out the opaque bodies that others hide wholly, where finding them is likely to pay. The nearest are drawn
/// into the depth buffer, and the boxes of the rest are held against that, so what is left gives the same picture.
/// The eye must be begun. It spoils the depth and stencil of the bound framebuffer in the eye's region.
void removeOccluded(SceneCache& cache, const Eye& eye, std::vector<BodyIndex>& bodies);

/// For a draft, whose order of drawing is free: draws the occluders into the cleared picture, and takes out both those
/// and what they hide. It begins with the bodies in `visibleLastTime`, and leaves there those that are visible now.
void drawOccludersFirst(SceneCache& cache, const Eye& eye, std::vector<BodyIndex>& bodies, const SurfacePass& pass,
                        std::vector<bool>& visibleLastTime);

} // namespace frisket
