#pragma once

#include "core/progress.h"
#include "core/scene/explosion_plan.h"

namespace frisket {

/// Sends each new part that lies exactly on a planned one, as a duplicate does, the same way.
void followOriginals(const Scene& assembled, ExplosionPlan& plan);

/// Whether a plan heeds bolts, bores and covers. Those of Frisket 1.3 did not.
enum class Directions : std::uint8_t { True, AsBefore };

/// Plans the parts that `kept` has no move for, among themselves. Hidden parts count, so that every step of an
/// instruction has a part in the same place. It fails only if it is cancelled.
Result<ExplosionPlan> planExplosion(const Scene& assembled, ExplosionPlan kept, Directions directions,
                                    const Progress& progress);

} // namespace frisket
