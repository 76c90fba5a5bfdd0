#pragma once

#include "render/passes/scene_target.h"
#include "render/passes/step.h"
#include "render/passes/style.h"
#include "render/passes/surface_pass.h"

namespace frisket {

/// What to work out from a layer's G-buffer and lay over the picture.
struct PostEffects {
    float ink = 0;                                                 ///< The strength of lines; 0 for none.
    std::function<std::vector<BodyIndex>(const Eye& slice)> lined; ///< Whose creases are drawn.
    bool dashesHidden = false;
    bool hasAmbientOcclusion = false;
    bool hasEyeDomeLighting = false;
};

/// Adds the steps that draw lines and ambient occlusion round `pixels`, wherever `stencil` passes.
void planPostEffects(Steps& steps, SceneCache& cache, const EyeRef& eye, QRect pixels, const SceneTarget& target,
                     const Style& style, const PostEffects& postEffects, const StencilState& stencil);

/// What the post pass of something at `pixels` reads and draws.
QRect postRegion(const Eye& eye, QRect pixels, const Style& style);

/// What stands in for the lines while the view moves, where they are slow: some creases, against the depth buffer.
void drawQuickLines(SceneCache& cache, const Eye& eye, const Style& style, std::span<const BodyIndex> bodies,
                    const StencilState& stencil);

} // namespace frisket
