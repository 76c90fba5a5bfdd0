#pragma once

#include "core/assembly/matching/body_traits.h"
#include "core/assembly/matching/pair_constraints.h"

#include <functional>

namespace frisket::matching {

/// Adds pairs to `matching` in rounds, from the strongest evidence to the weakest. The old bodies' centres must have
/// been taken along by the model's motion. `pairGroups` is called once most are paired, so that parents can count.
void pairBodies(const Scene& old, const Scene& fresh, const RevisionBodies& bodies, const PairConstraints& constraints,
                Matching& matching, const std::function<void()>& pairGroups, const Progress& progress);

} // namespace frisket::matching
