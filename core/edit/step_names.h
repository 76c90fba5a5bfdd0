#pragma once

#include "core/edit/change.h"

namespace frisket {

/// What the history calls a change that is about to be made: its text with the objects that it acts on, as in
/// "Move Sofa", "Delete 3 objects" or "Material: Colour of Sofa". A change to the whole scene keeps its text.
QString nameOfStep(const Scene& scene, const Selection& selection, const Change& change);

} // namespace frisket
