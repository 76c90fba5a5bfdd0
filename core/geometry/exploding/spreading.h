#pragma once

#include "core/geometry/exploding/parts.h"

namespace frisket::exploding {

/// An offset for each box, after which no two touch. They keep their order, and the largest stays. It knows nothing of
/// shapes, but takes any number of boxes, however they overlap, in n log n time.
std::vector<glm::dvec3> spread(const std::vector<Box>& boxes);

} // namespace frisket::exploding
