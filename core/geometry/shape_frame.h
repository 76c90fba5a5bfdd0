#pragma once

#include "core/geometry/congruence.h"

namespace frisket {

/// The principal axes of the shape's surface, as the columns of a rotation. The identity if it has no area.
glm::dmat3 principalFrameOf(const PlacedShape& shape);

/// Round its vertices, in the coordinates that the columns of a rotation give.
Box boundsInFrame(const PlacedShape& shape, const glm::dmat3& frame);

/// A rotation whose columns run along the shape's length, width and thickness. It keeps to the axes that the first body
/// was modelled in, unless the shape lies askew to those.
glm::dmat3 lengthwiseFrameOf(const PlacedShape& shape);

} // namespace frisket
