#pragma once

#include "core/edit/change.h"
#include "core/progress.h"

namespace frisket {

/// Appends a view for each planned step, seen from a corner until `aimSteps` has chosen better. The change's warning
/// says where a limit has given a simpler plan. It fails only if it is cancelled.
Result<Change> addPlannedSteps(const Scene& scene, const Progress& progress = {});

} // namespace frisket
