#pragma once

#include "render/cache/scene_cache.h"

namespace frisket {

/// The ground grid at y = `level`, spaced by powers of ten of the scene's unit to suit the zoom. An orthographic view
/// along x or z gets an upright one behind the scene instead. Returns the spacing of the finest lines that can be made
/// out, in scene units.
double drawGrid(SceneCache& cache, const Eye& eye, const View& view, double level);

} // namespace frisket
