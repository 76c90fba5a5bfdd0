#pragma once

#include "core/geometry/congruence.h"
#include "core/geometry/triangle.h"

#include <functional>

namespace frisket {

struct Facet {
    Triangle corners;
    double sagitta = 0; ///< How far the curved surface that its normals describe stands off it.
};

/// Each triangle, in order, where the transform puts it.
void forEachFacet(const PlacedMesh& placed, const std::function<void(const Facet&)>& visit);

/// Whether a rotation about the centres lays each surface onto the other, to within their facets' sagittas. The centres
/// are those of the surfaces' areas, and `rounding` is how far storing the vertices can have moved them.
bool canBeAligned(const PlacedShape& first, const glm::dvec3& firstCentre, const PlacedShape& second,
                  const glm::dvec3& secondCentre, double rounding);

} // namespace frisket
