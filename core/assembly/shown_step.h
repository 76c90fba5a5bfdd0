#pragma once

#include "core/scene/step_figure.h"
#include "core/scene/view_snapshot.h"

/// What it means to show a step. `showView`, `leaveStep` and `moveArrivals` in core/edit/views.h are the operations.
namespace frisket {

/// Of a view that is a step, as the scene stands now.
StepFigure figureOfStep(const Scene& scene, std::size_t view);

/// What the step's view remembers, less all that would fight the figure: an explosion, balloons on other pieces, and
/// the hiding of what arrives. A step that remembers nothing is a line drawing without notes or cuts.
ViewSnapshot snapshotOfStep(const Scene& scene, const StepFigure& figure);

/// The scene as it is once its step is left; itself if none is shown. Files are written from this.
Scene withoutStep(Scene scene);

} // namespace frisket
