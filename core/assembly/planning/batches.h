#pragma once

#include "core/assembly/planning/teardown.h"

namespace frisket::planning {

/// What one step fits, in an order of building.
using Batch = std::vector<Fitting>;

/// Gathers fittings into steps, and orders those within what `Fitting::follows` allows: equal pieces that do the same
/// job together, screws with their washers and nuts as soon as their joint is there, and then on from the last piece.
std::vector<Batch> batchesOf(BuildModel& model, std::span<const Unit> units, const std::vector<Fitting>& fittings);

} // namespace frisket::planning
