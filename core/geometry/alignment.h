#pragma once

#include "core/geometry/congruence.h"

#include <optional>

namespace frisket {

/// A rigid motion that lays each surface onto the other, to within their facets' sagittas, if there is one. The centres
/// are those of the surfaces' areas, and `rounding` is how far storing the vertices can have moved them.
std::optional<glm::dmat4> findAlignment(const PlacedShape& first, const glm::dvec3& firstCentre,
                                        const PlacedShape& second, const glm::dvec3& secondCentre, double rounding);

/// For surfaces that differ: the rigid motion that lays most of the first onto the second. It is the earliest of the
/// guesses unless another motion is clearly better. There must be a guess, and both must have an area.
glm::dmat4 findBestFit(const PlacedMesh& first, const PlacedMesh& second, std::span<const glm::dmat4> guesses);

} // namespace frisket
