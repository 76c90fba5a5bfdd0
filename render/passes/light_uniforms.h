#pragma once

#include "render/cache/scene_cache.h"
#include "render/passes/style.h"

namespace frisket {

/// Binds the lit look's lights and shadow maps, in the eye's view space.
void bindLights(const SceneCache& cache, const Eye& eye);

/// The shader macros that choose the lit look as the cache now has it, each followed by a space.
std::string litDefines(const SceneCache& cache, ShadowFilter filter);

} // namespace frisket
