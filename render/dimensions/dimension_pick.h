#pragma once

#include "render/picking/picks.h"
#include "render/view.h"

#include <QPoint>

namespace frisket {

struct GpuScene;

/// The dimensions with ink within `radius` of a pixel, nearest first. Each one's number is drawn into a stencil buffer
/// wherever it has ink, and read back. Like the other helpers, they take clicks only in a view that shows those.
std::vector<Hit> pickDimensions(GpuScene& gpu, ObjectSpan dimensions, const View& view, QPoint pixel, int radius,
                                ObjectSpan ignored);

} // namespace frisket
