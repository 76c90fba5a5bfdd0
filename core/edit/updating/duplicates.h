#pragma once

#include "core/edit/updating/merge_sides.h"

#include <unordered_set>

namespace frisket::updating {

/// Finds the user's duplicates of the model's objects and groups, by the meshes that they share with them, and adds
/// them to `sides.old` and `sides.file` as further objects of the model. So they are merged as the others are, except
/// that each stays where it is, and stays if its original goes. `baseline` is that of all sources. `claimed` has the
/// objects that belong to duplicates already, and gets these.
void addDuplicates(MergeSides& sides, const Scene& baseline, const RemovedObjects& removed,
                   std::unordered_set<ObjectId>& claimed);

} // namespace frisket::updating
