#pragma once

#include "core/drawing/drawing.h"
#include "core/drawing/lines/depth_pyramid.h"
#include "core/scene/scene.h"

namespace frisket {

/// Gives each of the drawing's parts its area, and one colour on which the lines show. An area is traced from the
/// id map to within a pixel of that, so its border lies under the lines.
void addFills(const Scene& scene, const IdDepthMap& idDepth, Drawing& drawing);

} // namespace frisket
