#pragma once

#include "render/cache/scene_cache.h"

namespace frisket {

/// Gets ready to draw through an eye: makes it current, and draws its view of the cutters. Bind a target next.
void beginEye(SceneCache& cache, const Eye& eye);

} // namespace frisket
