#pragma once

#include "core/geometry/feature.h"
#include "core/geometry/features/mesh_features.h"

/// A mesh's features as an object's transform shows them. They are fitted afresh in world space, so a circle that is
/// stretched into an ellipse is none. `id` and `picked` are left to the caller.
namespace frisket {

std::optional<Feature> placePiece(const Chains::Piece& piece, const glm::dmat4& world, double tolerance);

/// The flat face, cylinder or sphere that the facet belongs to. `towardsEye` says which side of it is seen.
std::optional<Feature> placeFace(const Facets& facets, std::uint32_t facet, const glm::dmat4& world,
                                 const glm::dvec3& towardsEye);

/// The facet's normal in world space, on the side that is seen.
glm::dvec3 seenNormal(const Facets& facets, std::uint32_t facet, const glm::dmat4& world, const glm::dvec3& towardsEye);

} // namespace frisket
