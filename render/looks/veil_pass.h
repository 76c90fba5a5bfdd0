#pragma once

#include "render/looks/finish_pass.h"
#include "render/passes/cap_pass.h"

namespace frisket {

/// Things that are seen through, of which only the nearest at each pixel is drawn, so that a crowd stays clear.
struct Veil {
    std::span<const ItemIndex> items;
    std::span<const CappedSolid> capped;
    float opacity = 0; ///< Of its surfaces.
    float ink = 0;     ///< The strength of its lines.
};

/// `pass` is the eye's opaque pass. It leaves the target bound.
void drawVeil(GpuScene& gpu, const Eye& eye, const SceneTarget& target, const Veil& veil, SurfacePass pass);

} // namespace frisket
