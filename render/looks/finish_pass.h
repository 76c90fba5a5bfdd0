#pragma once

#include "render/looks/style.h"
#include "render/passes/scene_target.h"
#include "render/passes/surface_pass.h"

namespace frisket {

/// What to work out from a layer's facts and lay over the picture.
struct Finish {
    WorkTextures::Use facts = WorkTextures::Use::Facts;
    float ink = 0;                    ///< The strength of lines; 0 for none.
    std::span<const BodyIndex> lined; ///< Whose creases are drawn.
    bool dashesHidden = false;
    bool shadesCorners = false;
    bool shadesPoints = false;
};

/// Draws lines and shade wherever `stencil` passes. It leaves the target bound.
void drawFinish(GpuScene& gpu, const Eye& eye, const SceneTarget& target, const Style& style, const Finish& finish,
                const StencilState& stencil);

/// What stands in for the lines while a slow driver's view moves: some creases, against the depth buffer.
void drawQuickLines(GpuScene& gpu, const Eye& eye, const Style& style, std::span<const BodyIndex> bodies,
                    const StencilState& stencil);

} // namespace frisket
