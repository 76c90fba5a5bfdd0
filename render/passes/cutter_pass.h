#pragma once

#include "render/gpu_scene.h"

namespace frisket {

/// Gets ready to draw through an eye: makes it current, draws its view of the cutters, and binds `target`.
void beginEye(GpuScene& gpu, const Eye& eye, const GlFramebuffer& target);

} // namespace frisket
