#pragma once

#include "core/edit/document.h"
#include "core/result.h"

namespace frisket {

/// Keeps a measurement, as a child of the first anchor's object. The selection stays.
Result<> addDimension(Document& document, const Dimension& dimension);

/// The dimensions elsewhere in the tree that measure these objects or any under them, and can be deleted with them.
ObjectIds dimensionsLeftBy(const Scene& scene, ObjectSpan removed);

/// Where `after` has another mesh for an object, lets go of the anchors around which its shape changed, so that no
/// dimension shows a value that is out of date.
void releaseStaleDimensions(const Scene& before, Scene& after);

/// Those with an anchor whose object is gone.
std::size_t countLostDimensions(const Scene& scene);

} // namespace frisket
