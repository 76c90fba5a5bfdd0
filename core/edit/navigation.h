#pragma once

#include "core/edit/screen.h"

namespace frisket {

/// Turns the camera about `pivot`, which stays at its pixel. The horizon stays level, and the camera stops short of
/// the poles. Positive degrees take the eye to its right and upwards.
Camera orbited(const Camera& camera, const glm::dvec3& pivot, double rightDegrees, double upDegrees);

/// Slides the camera so that `anchor` moves by this many pixels.
Camera panned(const Screen& screen, const glm::dvec3& anchor, const glm::dvec2& pixels);

/// Magnifies by `factor` about `anchor`, which stays at its pixel.
Camera zoomed(const Camera& camera, const glm::dvec3& anchor, double factor);

/// Carries the eye and the target along. `way` counts to the camera's right, up in the world, and along the line of
/// sight, in distances from the eye to the target.
Camera flown(const Camera& camera, const glm::dvec3& way);

/// Looks at the same target from the side that the unit vector `side` points to, with y up.
Camera lookingFrom(const Camera& camera, const glm::dvec3& side);

/// What lies at the target keeps its size on the screen.
Camera withProjection(const Camera& camera, Projection projection);

} // namespace frisket
