#pragma once

#include "render/gpu_scene.h"

namespace frisket {

/// Takes out the opaque bodies that others hide wholly, where finding them is likely to pay. The nearest are drawn
/// into the depth buffer, and the boxes of the rest are held against that, so what is left gives the same picture.
/// The eye must be begun. It spoils the depth and stencil of the bound framebuffer in the eye's region.
void dropHidden(GpuScene& gpu, const Eye& eye, std::vector<BodyIndex>& bodies);

} // namespace frisket
