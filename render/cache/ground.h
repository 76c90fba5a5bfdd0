#pragma once

#include "core/scene/scene.h"
#include "render/gl/objects.h"

namespace frisket {

/// The level floor that the model stands on, as `updateGround` finds it.
struct Ground {
    Revision revision = Revision::None; ///< Of the draw list.
    double height = 0;                  ///< World y.
    Revision shadowRevision = Revision::None;
    GlTexture shadow; ///< How much light is lost: u along x, and v along -z.
    Box shadowSquare; ///< What the texture spans, in world space.
    Box shadowArea;   ///< The part of that which is dark; empty without a shadow.
};

} // namespace frisket
