#pragma once

#include "render/gl/raster_state.h"

namespace frisket {

/// Buffers for work that is over within one call: a pick, or one slice of a see-through layer. All such work on a
/// device shares them, so their texels are undefined at first.
struct ScratchTarget {
    /// Makes them anew unless they are at least this large.
    const ScratchTarget& fit(QSize least, DepthOrder depthOrder);

    QSize size{0, 0};
    DepthOrder order = DepthOrder::Standard;
    GlTexture depthStencil;
    GlTexture floats; ///< R32F.
    GlTexture words;  ///< The same texels as R32UI.
    GlTexture bytes;  ///< The same texels as RGBA8.
    GlFramebuffer withFloats;
    GlFramebuffer withoutColor;
};

} // namespace frisket
