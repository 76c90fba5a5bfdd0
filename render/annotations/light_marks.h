#pragma once

#include "core/scene/scene.h"
#include "render/picking/picks.h"
#include "render/sprite.h"
#include "render/view.h"

#include <QLineF>

namespace frisket {

/// What stands for a light in the window. It lies over the picture and has one size at any distance, so it neither
/// redraws the scene nor changes its bounds. Positions are logical pixels.
struct LightMark {
    static constexpr double radius = 11;

    Hit place;
    QPointF centre;
    LightKind kind = LightKind::Point;
    Color color;
    std::optional<Color> accent; ///< While it is selected or hovered.
    std::vector<QLineF> beam;    ///< Shows which way it shines.

    bool operator==(const LightMark& other) const;
};

/// Of the lights that are shown and in sight, farthest first. None unless the view shows helpers.
std::vector<LightMark> lightMarks(const Scene& scene, const View& view, const Highlights& highlights = {});
Sprite spriteOf(const LightMark& mark, double pixelRatio);

} // namespace frisket
