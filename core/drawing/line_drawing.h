#pragma once

#include "core/drawing/drawing.h"
#include "core/drawing/lines/depth_pyramid.h"
#include "core/progress.h"
#include "core/scene/scene.h"

namespace frisket {

struct DrawingView {
    Camera camera;
    QSize size;
    double pixelRatio = 1; ///< Scales the lines and the hatching.
    Color paper{255, 255, 255};
    bool isToScale = false; ///< Its paths then keep ten times the detail.
    bool hasFills = false;
    ObjectIds selected;
    bool areThings = false; ///< Of `selected`; see `OutlineSharing`.
};

/// The scene with its mirrors and portals as plain surfaces, and without what shows only through them.
Scene withoutOpenings(Scene scene);

/// The lines of the lines look, worked out from the meshes, and the outlines of the selection. The scene has no
/// openings. Fills are traced from the id and depth map; without them it only saves time, and may be empty.
Result<Drawing> drawLines(const Scene& scene, const DrawingView& view, const IdDepthMap& idDepth,
                          const Progress& progress = {});

/// For the user: what a drawing of this scene simplifies or leaves out.
QStringList notesOnDrawing(const Scene& scene, ObjectSpan selected);

} // namespace frisket
