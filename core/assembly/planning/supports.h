#pragma once

#include "core/assembly/planning/build_model.h"

namespace frisket::planning {

/// Two pieces of which one can sit on the other.
struct Support {
    Index own = 0;
    Index other = 0;
    double area = 0; ///< 0 across a gap.
};

/// Whether it is round and called a bearing.
bool isBallBearing(BuildModel& model, Index piece);

/// What the piece touches, what it runs through or holds in a bore, and what a screw holds next to it.
std::vector<Support> supportsOf(BuildModel& model, Index piece);

/// The supports among `pieces`, both ways round. Those that a model leaves floating get their nearest neighbours, so
/// that all hang together. `built` pieces hang together already, and have only their supports with the others listed.
std::vector<Support> supportsAmong(BuildModel& model, const Indices& pieces, const Indices& built);

/// The largest set of `pieces` that hangs together by itself, in order.
Indices largestCluster(BuildModel& model, const Indices& pieces);

} // namespace frisket::planning
