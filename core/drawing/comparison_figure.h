#pragma once

#include "core/assembly/comparison.h"
#include "core/drawing/legend.h"

namespace frisket {

/// A comparison as an ordinary scene, in the fresh revision's world: what is the same as ghosts, and the rest in
/// colours and with labels. It has the fresh revision's saved cameras.
struct ComparisonFigure {
    ComparisonFigure(const Scene& old, const Scene& fresh, const Comparison& comparison);

    Scene scene;
    Legend legend; ///< Without a title.
};

/// What people call the piece or body: by its own name, unless that is one like Body1.
QString nameInComparison(const Scene& scene, ObjectId id);
/// Such as "29 mm" or "3 mm, turned 90°".
QString describeMovement(const glm::dvec3& offset, double degrees, LengthUnit unit);

} // namespace frisket
