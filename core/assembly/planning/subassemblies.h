#pragma once

#include "core/assembly/planning/build_model.h"

namespace frisket::planning {

/// Sorts pieces that lie under `parent` into units. A group becomes one if most of its pieces hang together by
/// themselves; the rest, and its screws that reach into other things, are fitted after it. Other groups are opened.
/// None becomes one that has a piece in `built`.
std::vector<Unit> unitsUnder(BuildModel& model, ObjectId parent, const Indices& pieces, const Presence& built);

} // namespace frisket::planning
