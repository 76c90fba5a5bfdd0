#pragma once

#include "core/progress.h"
#include "core/scene/scene.h"

namespace frisket {

/// The shortest way from one surface to another, in world space.
struct Gap {
    std::array<glm::dvec3, 2> points{};
    std::array<ObjectId, 2> objects{}; ///< Those that the points lie on.

    double distance() const { return glm::distance(points[0], points[1]); }
};

/// Between the faces, lines and points of two sets of objects, each with what is shown under it. Where one lies under
/// the other, it counts only for itself. Sections and cutters remove nothing.
Result<Gap> shortestGap(const Scene& scene, ObjectSpan first, ObjectSpan second, const Progress& progress = {});

} // namespace frisket
