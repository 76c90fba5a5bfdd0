#pragma once

#include "core/progress.h"
#include "core/scene/scene.h"

namespace frisket {

/// The area, in world units, of the cap that a section leaves on one object, less what other sections and cutters
/// remove. 0 for an object that is hidden, exempt or no solid. It reads every triangle, and waits for `Solids`.
double cutArea(const Scene& scene, ObjectId section, ObjectId object);

/// The sum over all objects.
double totalCutArea(const Scene& scene, ObjectId section, const Progress& progress = {});

} // namespace frisket
