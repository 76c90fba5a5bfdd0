#pragma once

#include "render/cache/scene_cache.h"
#include "render/passes/style.h"

namespace frisket {

/// One end of a stroke, as `stroke.vert.glsl` takes it.
struct StrokeEnd {
    glm::vec3 place;  ///< Pixels without jitter, and screen z (see `gbuffer.glsl`).
    glm::vec2 normal; ///< Across the stroke on the screen.
    float ink;        ///< Negative if no cutter carves it.
};

constexpr std::size_t noStrokeBudget = std::size_t(-1);

/// The bodies' creases as the eye sees them, cut by the sections, as pairs of ends. With hidden lines dashed, the
/// silhouettes of curved faces too. If there are more than `budget` edges, the largest bodies come first.
/// Only those that may touch `slice` are given, but they are not cut to it.
std::vector<StrokeEnd> findStrokes(SceneCache& cache, const Eye& eye, QRect slice, const Style& style,
                                   std::span<const BodyIndex> bodies, std::size_t budget = noStrokeBudget);

} // namespace frisket
