#pragma once

#include "core/scene/scene.h"

#include <functional>

/// Small things that the steps of an update do to whole scenes.
namespace frisket::updating {

/// In tree order.
ObjectIds bodiesIn(const Scene& scene);

/// The objects by themselves, under their own ids and where they stand in the scene.
Scene excerptOf(const Scene& scene, const std::function<bool(ObjectId)>& isTaken);

/// Moves the objects, and nothing else of the scene.
void moveTopLevel(Scene& scene, const glm::dmat4& change);

/// Splits those of the objects that have several bodies, and gives their ids.
ObjectIds splitBodies(Scene& scene, ObjectIds ids);

} // namespace frisket::updating
