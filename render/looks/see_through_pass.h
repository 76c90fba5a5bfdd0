#pragma once

#include "render/looks/post_pass.h"
#include "render/passes/cap_pass.h"

namespace frisket {

/// Things that are seen through, of which only the nearest at each pixel is drawn, so that many stay clear.
struct SeeThroughLayer {
    struct Contents {
        std::span<const ItemIndex> items;
        std::vector<CappedSolid> capped;
    };

    QRect pixels;
    std::function<Contents(const Eye& slice)> contentsOf;
    float opacity = 0; ///< Of its surfaces.
    float ink = 0;     ///< The strength of its lines.
};

/// `pass` is the eye's opaque pass.
void planSeeThrough(Steps& steps, SceneCache& cache, const EyeRef& eye, const SceneTarget& opaque,
                    const SeeThroughLayer& seeThrough, SurfacePass pass);

} // namespace frisket
