#pragma once

#include "core/edit/change.h"

/// Adding or editing a light fixes the exposure where it is, if it still follows the lights: else a stronger light
/// would only be met by a shorter exposure.
namespace frisket {

/// Adds a light that shines on `subject`, from above the camera's left shoulder, as strong as suits the exposure.
/// It switches to the lit look.
Result<Change> addLight(const Scene& scene, LightKind kind, const Box& subject, const Camera& camera);

/// Of those of the objects that are lights.
Change editLights(const Scene& scene, const QString& text, ObjectSpan ids, const std::function<void(Light&)>& edit);

/// The shown, opaque, closed mesh that a lamp lies in, and that so hides all its light; or none. One that glows is a
/// bulb, and dense ones are not tried.
ObjectId objectAround(const Scene& scene, ObjectId lamp);

/// Keeps the middle of the scene about as bright, though a sun's strength has another unit than a lamp's.
Change setLightKind(const Scene& scene, ObjectSpan ids, LightKind kind);

/// Whether it is a sun or a spot that is free to turn.
bool canBeAimed(const Scene& scene, ObjectId id);
/// Turns those that can be aimed, so that they shine at the point.
Change aimLights(const Scene& scene, ObjectSpan ids, const glm::dvec3& point);

} // namespace frisket
