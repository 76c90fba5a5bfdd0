#pragma once

#include "render/gpu_scene.h"

namespace frisket {

/// Gets ready to draw through an eye: makes it current, and draws its view of the cutters. Bind a target next.
void beginEye(GpuScene& gpu, const Eye& eye);

} // namespace frisket
