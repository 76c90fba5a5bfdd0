#pragma once

#include "core/edit/change.h"

namespace frisket {

/// Keeps a measurement, as a child of the first anchor's object. The selection stays.
Result<Change> addDimension(const Scene& scene, const Dimension& dimension);

/// Where `after` has another mesh for an object, lets go of the anchors around which its shape changed, so that no
/// dimension shows a value that is out of date.
void releaseStaleDimensions(const Scene& before, Scene& after);

/// Those with an anchor whose object is gone.
std::size_t countLostDimensions(const Scene& scene);

} // namespace frisket
