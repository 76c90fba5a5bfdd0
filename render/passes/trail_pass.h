#pragma once

#include "render/cache/scene_cache.h"

namespace frisket {

class Style;

/// Dashed lines from where exploded parts came, behind whatever has been drawn, within the eye's region.
/// They take no clicks.
void drawTrails(SceneCache& cache, const Eye& eye, const View& view, const Style& style);

} // namespace frisket
