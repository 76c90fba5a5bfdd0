#pragma once

#include "core/assembly/planning/build_model.h"
#include "core/assembly/step_planning.h"

namespace frisket::planning {

/// The simpler plan, for more than can be looked at closely: part by part from the bottom up, each from above.
std::vector<PlannedStep> planByHeight(BuildModel& model, const Indices& pieces, bool isAnyBuilt);

} // namespace frisket::planning
