#pragma once

#include "core/edit/updating/merge_sides.h"

#include <unordered_set>

namespace frisket::updating {

/// Keeps the dimensions, and the steps' insets, on their spots of bodies that have another mesh in `merged`. A
/// dimension that cannot be kept so is marked as lost, and one that was is looked for again. `reshaped` has those of
/// the model's own bodies whose shape has changed.
void refindAnchors(const MergeSides& sides, const std::unordered_set<ObjectId>& reshaped, Scene& merged);

} // namespace frisket::updating
