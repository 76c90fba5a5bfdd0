#pragma once

#include "core/drawing/annotation.h"
#include "core/geometry/dimension.h"
#include "render/view.h"

namespace frisket {

/// `offset`, in world space, moves the text and the line away from what they measure. None if it is out of sight.
std::optional<Annotation> layOutDimension(const Measurement& measurement, const glm::dvec3& offset, LengthUnit unit,
                                          const View& view);

/// Of the dimensions that show with their objects, in the order of drawing.
std::vector<Annotation> layOutDimensions(const Scene& scene, ObjectSpan dimensions, const View& view);

} // namespace frisket
