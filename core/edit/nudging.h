#pragma once

#include "core/edit/change.h"
#include "core/edit/screen.h"

/// Moving objects in steps, and taking their transforms back to nothing.
namespace frisket {

/// As the user sees them. `Forward` and `Back` are the arrows that point up and down the screen.
enum class Nudge : std::uint8_t { Left, Right, Forward, Back, Up, Down };

/// The nearest world axis. `Forward` leads away along the ground, or up if the ground is seen edge on.
glm::dvec3 directionOf(Nudge nudge, const Camera& camera);
/// A power of ten of the unit, in scene units, that is a few pixels long at the camera's target.
double nudgeDistance(const Screen& screen, LengthUnit unit);
/// `move` is in world space. In an exploded view it goes to the parts' hand offsets, as a drag does.
Result<Change> nudgeObjects(const Scene& scene, const Selection& selection, const glm::dvec3& move);

/// Gives the objects no offset, no rotation or a scale of 1, relative to their parents.
Result<Change> resetPosition(const Scene& scene, const Selection& selection);
Result<Change> resetRotation(const Scene& scene, const Selection& selection);
Result<Change> resetScale(const Scene& scene, const Selection& selection);

} // namespace frisket
