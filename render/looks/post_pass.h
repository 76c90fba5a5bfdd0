#pragma once

#include "render/looks/style.h"
#include "render/passes/scene_target.h"
#include "render/passes/step.h"
#include "render/passes/surface_pass.h"

namespace frisket {

/// What to work out from a layer's G-buffer and lay over the picture.
struct PostEffects {
    WorkTextures::Use gbuffer = WorkTextures::Use::GBuffer;
    float ink = 0;                                                 ///< The strength of lines; 0 for none.
    std::function<std::vector<BodyIndex>(const Eye& slice)> lined; ///< Whose creases are drawn.
    bool dashesHidden = false;
    bool shadesCorners = false;
    bool shadesPoints = false;
};

/// Adds the steps that draw lines and shade round `pixels`, wherever `stencil` passes.
void planPostEffects(Steps& steps, GpuScene& gpu, const EyeRef& eye, QRect pixels, const SceneTarget& target,
                     const Style& style, const PostEffects& postEffects, const StencilState& stencil);

/// What the post pass of something at `pixels` reads and draws.
QRect postRegion(const Eye& eye, QRect pixels, const Style& style);

/// What stands in for the lines while the view moves, where they are slow: some creases, against the depth buffer.
void drawQuickLines(GpuScene& gpu, const Eye& eye, const Style& style, std::span<const BodyIndex> bodies,
                    const StencilState& stencil);

} // namespace frisket
