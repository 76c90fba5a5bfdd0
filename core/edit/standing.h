#pragma once

#include "core/edit/screen.h"
#include "core/edit/surface.h"

/// Where a new model is to stand. A *foot* is the middle of the underside of its box, in world space.
namespace frisket {

glm::dvec3 footOf(const Box& bounds);

/// The top of the scene's floor under or over a point, or zero where there is none.
double groundHeightAt(const Scene& scene, const glm::dvec3& point);

/// A place in the view that the user pointed at.
struct PointedPlace {
    glm::dvec2 pixel{0};
    std::optional<SurfacePoint> face; ///< None if nothing was there.
};

/// On the face if that looks up, on the ground before it if it is a wall, and on the ground if there is none.
glm::dvec3 footAt(const Scene& scene, const Screen& screen, const PointedPlace& place, const glm::dvec3& size);
/// On the ground in the middle of the view, or on the nearest free spot where it is not hidden and hides nothing.
glm::dvec3 footInView(const Scene& scene, const Screen& screen, const glm::dvec3& size);

/// Whether something with this diagonal, at this point, would be far too large for the view, or a mere speck in it.
bool isOutOfScale(const Screen& screen, const glm::dvec3& point, double diagonal);
/// Whether the middle of the box is in the view, and the box is not out of scale.
bool isInSight(const Screen& screen, const Box& bounds);

} // namespace frisket
