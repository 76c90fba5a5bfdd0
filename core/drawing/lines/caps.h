#pragma once

#include "core/drawing/lines/view_cuts.h"

namespace frisket {

/// The faces that cuts leave on one object, in view space. The picture's frame has not clipped them.
struct Caps {
    std::vector<Polygon> pieces; ///< Of those that face the eye.
    std::vector<Line> outlines;  ///< Of all.
};

/// `toView` takes the closed surfaces into view space.
Caps findCaps(std::span<const MeshRef> closed, const glm::dmat4& toView, std::span<const Cut* const> cuts,
              const Projector& projector);

} // namespace frisket
