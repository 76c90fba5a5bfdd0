#pragma once

#include "app/command.h"
#include "core/scene/scene.h"

/// Both functions make an OpenGL context of their own, and leave none current.
namespace frisket {

Option planStepsOption();
/// Gives the pieces that are in no step their steps, with cameras, and prints the planner's notes.
Result<> planMissingSteps(Scene& scene);

/// For each step: the pieces that cannot get to their places, and the listed parts that cannot be seen.
std::vector<QStringList> stepWarnings(const Scene& scene);

} // namespace frisket
