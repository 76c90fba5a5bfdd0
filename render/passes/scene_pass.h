#pragma once

#include "render/gpu_scene.h"
#include "render/passes/scene_target.h"

namespace frisket {

/// Clears `target` and draws one sample of the view's picture into it, leaving the scene's depth there.
/// Buffer views other than wireframe are drawn unlit.
void drawScene(GpuScene& gpu, const Eye& eye, const View& view, const SceneTarget& target);

} // namespace frisket
