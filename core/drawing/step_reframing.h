#pragma once

#include "core/drawing/step_cameras.h"
#include "core/edit/step_operations.h"

/// Cameras follow the edits of their steps, unless the user has framed them by hand.
namespace frisket {

/// Aims the steps that are new or have new pieces, and frames anew those that show more or less than before.
/// It fails only if it is cancelled.
Result<StepEdit> withStepsAimed(const Scene& scene, StepEdit edit, const SceneIdSource& idsFor,
                                const Progress& progress = {});

/// Plans steps for the pieces that are in none, with their cameras, outside any history. It gives the planner's notes.
Result<QStringList> addAimedSteps(Scene& scene, const SceneIdSource& idsFor, const Progress& progress = {});

/// For a change to the arrivals or the insets of the shown step.
Change withShownStepReframed(const Scene& scene, Change change);

} // namespace frisket
