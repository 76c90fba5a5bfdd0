#pragma once

#include "core/geometry/features/facets.h"
#include "core/geometry/features/fits.h"

namespace frisket {

/// A cylinder or a sphere, in the mesh's space.
struct FacetedRound {
    Round round;
    std::vector<std::uint32_t> facets;
    /// The vertices that lie on it. Those where another face cuts across a facet lie inside.
    std::vector<glm::dvec3> points;
};

/// The cylinder that the facet is part of. The time that it takes follows the size of that, not of the mesh.
std::optional<FacetedRound> findCylinder(const Facets& facets, std::uint32_t seed);

} // namespace frisket
