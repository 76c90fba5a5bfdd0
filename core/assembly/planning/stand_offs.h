#pragma once

#include "core/assembly/planning/batches.h"

namespace frisket::planning {

/// For each fitting of a step, where its unit is drawn less where it ends up: off its seat among the pieces `inPlace`,
/// and beyond those of the step that go in before it.
std::vector<glm::dvec3> standOffsOf(BuildModel& model, std::span<const Unit> units, const Batch& batch,
                                    const Indices& inPlace);

} // namespace frisket::planning
