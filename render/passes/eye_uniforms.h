#pragma once

#include "render/cache/scene_cache.h"

namespace frisket {

/// Makes the eye's values current for every shader, and sets its viewport.
void bindEye(const SceneCache& cache, const Eye& eye);

} // namespace frisket
