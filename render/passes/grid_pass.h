#pragma once

#include "render/gpu_scene.h"

namespace frisket {

/// The ground grid at y = `level`, spaced by powers of ten of the scene's unit to suit the zoom. An orthographic view
/// along x or z gets an upright one behind the scene instead.
void drawGrid(GpuScene& gpu, const Eye& eye, const View& view, double level);

} // namespace frisket
