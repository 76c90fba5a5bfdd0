#pragma once

#include "core/edit/change.h"

/// Each of these fixes the exposure where it is, if it still follows the lights: else a stronger light would only be
/// met by a shorter exposure.
namespace frisket {

/// Adds a light that shines on `subject`, from above the camera's left shoulder, as strong as suits the exposure.
/// It switches to the lit look.
Result<Change> addLight(const Scene& scene, LightKind kind, const Box& subject, const Camera& camera);

/// Of those of the objects that are lights.
Change editLights(const Scene& scene, const QString& text, ObjectSpan ids, const std::function<void(Light&)>& edit);

/// Keeps the middle of the scene about as bright, though a sun's strength has another unit than a lamp's.
Change setLightKind(const Scene& scene, ObjectSpan ids, LightKind kind);

} // namespace frisket
