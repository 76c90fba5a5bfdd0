#pragma once

#include "core/edit/change.h"

namespace frisket {

/// Keeps a measurement, as a child of the first anchor's object. The selection stays.
Result<Change> addDimension(const Scene& scene, const Dimension& dimension);

/// Those with an anchor whose object is gone.
std::size_t countLostDimensions(const Scene& scene);

} // namespace frisket
