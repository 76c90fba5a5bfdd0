#pragma once

#include "core/assembly/planning/build_model.h"
#include "core/progress.h"

namespace frisket::planning {

/// How one unit goes in.
struct Fitting {
    Index unit = 0;
    glm::dvec3 direction{0}; ///< That it comes from. Zero for the base.
    Index host = noIndex;    ///< The piece that it sits on most.
    Indices sitsOn;          ///< Units.
    Indices follows;         ///< The units that must be there first: those, and those whose way it would block.
    bool isCaptive = false;
    double corner = 0; ///< From its place, if it comes round one.
};

struct Teardown {
    std::vector<Fitting> fittings; ///< In an order of building.
    /// A subassembly that cannot be fitted as one. There are then no fittings.
    std::optional<Index> stuckGroup;
};

enum class Groups : std::uint8_t { MayOpen, StayWhole };

/// Takes the units off each other and off the `built` pieces, always the one that costs least. Taking one away never
/// blocks another, so this finds an order if there is one. It fails if it is cancelled or the model is over its budget.
Result<Teardown> tearDown(BuildModel& model, std::span<const Unit> units, const Indices& built, Groups groups,
                          const Progress& progress);

} // namespace frisket::planning
