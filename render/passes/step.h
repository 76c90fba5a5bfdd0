#pragma once

#include "render/cache/scene_cache.h"

#include <functional>

namespace frisket {

using EyeRef = std::shared_ptr<const Eye>;

/// Steps of one kind take about the same time for the same work.
enum class StepKind : std::uint8_t {
    // These draw meshes.
    Surfaces,
    Shadows,
    LateSurfaces,
    Layers,
    Marks,
    // These make the post pass.
    Seeds,
    AmbientOcclusion,
    Ink,

    Fullscreen,
    Undivided, ///< Its region must be drawn at once.
};

/// A stretch of drawing that can be done in slices, in any order, with the same result. So it may read what earlier
/// steps have left anywhere, but of its own work only the pixel at hand. Each call binds its own target.
struct DrawStep {
    StepKind kind;
    EyeRef eye; ///< Is begun for `draw`.
    QRect region;
    std::function<void(const Eye& slice)> draw;

    bool drawsMeshes() const { return kind < StepKind::Seeds; }
    bool isPostEffect() const { return kind >= StepKind::Seeds && kind < StepKind::Fullscreen; }
};
using Steps = std::vector<DrawStep>;

/// Draws each step whole, and calls `after`, if given, as it ends.
void drawAll(SceneCache& cache, const Steps& steps, const std::function<void(const DrawStep&)>& after = {});

void drawSlice(SceneCache& cache, const DrawStep& step, QRect slice);

} // namespace frisket
