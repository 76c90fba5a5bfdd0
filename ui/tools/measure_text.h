#pragma once

#include "core/geometry/feature.h"
#include "core/scene/scene.h"

/// The measuring tool's readings, as lines of plain text in the scene's unit.
namespace frisket {

QString describe(const Scene& scene, const Feature& feature);
QString describe(const Relation& relation, LengthUnit unit);

} // namespace frisket
