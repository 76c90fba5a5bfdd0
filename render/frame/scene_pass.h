#pragma once

#include "render/passes/scene_target.h"
#include "render/passes/step.h"

namespace frisket {

/// How much of its look a sample gets, from least to most.
enum class Quality : std::uint8_t {
    SurfacesOnly, ///< The surfaces alone, for a window that has yet to compile the shaders of the rest.
    Quick,        ///< No ambient occlusion, and quick lines.
    Full,         ///< Lines and ambient occlusion.
    Exact,        ///< Translucent layers in their true order too.
};

/// The steps that clear `target` and draw one sample of the view's picture into it, leaving the scene's depth there.
/// They hold until the draw list or a setting changes. Buffer views other than wireframe are drawn unlit.
Steps planScene(SceneCache& cache, const Eye& eye, const View& view, const SceneTarget& target, Quality quality);

} // namespace frisket
