#pragma once

#include "core/drawing/lines/face_grid.h"

namespace frisket {

/// Appends the intervals of a contour that have something else beside them, or the same surface well behind. The rest
/// are ripples of the tessellation, which the lines look does not draw either. `unit` is the pixels that count as one.
void addOccludingParts(const Polyline& contour, const FaceGrid& grid, Layer layer, double unit,
                       std::vector<Segment>& kept);

} // namespace frisket
