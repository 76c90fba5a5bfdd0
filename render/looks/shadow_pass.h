#pragma once

#include "render/passes/step.h"

namespace frisket {

/// How much time the shadow maps may take.
enum class ShadowDetail : std::uint8_t {
    Rough, ///< A map that must be drawn is small, and a draft if the eye has one.
    Wide,  ///< All of the scene at full size.
    Close, ///< Also close-ups of what the eye sees.
};

/// Adds the steps that draw those shadow maps of `cache.lighting` that are not up to date.
void planShadows(Steps& steps, SceneCache& cache, const Eye& eye, ShadowDetail detail);

} // namespace frisket
