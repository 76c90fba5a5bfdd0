#pragma once

#include "core/geometry/features/cylinders.h"

namespace frisket {

/// The ball, or patch of one, that the facet is part of. It is found by region growing, with a least-squares fit.
std::optional<FacetedRound> findSphere(const Facets& facets, std::uint32_t seed);

} // namespace frisket
