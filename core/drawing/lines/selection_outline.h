#pragma once

#include "core/drawing/drawing.h"
#include "core/drawing/lines/face_grid.h"
#include "core/drawing/lines/shape_finder.h"
#include "core/scene/outline_sharing.h"

namespace frisket {

/// Those that are drawn, of the selected objects, those that keep their outline, and all under them.
ObjectIds outlinedObjects(const Scene& scene, ObjectSpan selected);

struct OutlineContext {
    ShapeFinder& finder;
    const Projector& projector;
    const FaceGrid& everything;
    std::span<const DrawnPart> parts;
    double pixelRatio = 1;
};

/// Lines just outside the silhouettes, as the scene's outline settings ask.
std::vector<Strokes> outlineSelection(const Scene& scene, ObjectSpan selected, const OutlineSharing& sharing,
                                      const OutlineContext& context);

} // namespace frisket
