#pragma once

#include "core/assembly/matching.h"
#include "core/edit/updating/merge_sides.h"

/// What the file loses is put aside, and comes back when the file has it again.
namespace frisket::updating {

/// Pairs the objects of `fresh` that `matching` leaves over with removed ones: from an id there to the id that it had.
std::map<ObjectId, ObjectId> findReturning(const RemovedObjects& removed, const Scene& old, const Scene& fresh,
                                           const Matching& matching, NameUse names);

/// Puts what `sides.file` has again back into `old` and `open` as it was, with its labels and dimensions, and takes it
/// out of `removed`. Gives the ids of the objects.
ObjectIds restoreReturning(MergeSides& sides, RemovedObjects& removed);

/// Adds to `removed` what `sides.file` has lost, and the labels and dimensions that `merged` lacks for that.
void keepRemoved(const MergeSides& sides, const Scene& merged, RemovedObjects& removed);

} // namespace frisket::updating
