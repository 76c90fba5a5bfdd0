#pragma once

#include "core/edit/change.h"

/// Operations that move objects in the tree. They stay where they are in the world, in every exploded view too.
namespace frisket {

/// Puts the objects in a new group, under their nearest common ancestor. Its origin is in their middle, and a click
/// takes it whole.
Result<Change> groupObjects(const Scene& scene, ObjectSpan ids);
/// Replaces each group with its children, which take over what they inherited from it. One that has a mesh or is not
/// plain stays beside them.
Result<Change> ungroupObjects(const Scene& scene, ObjectSpan ids);

/// Whether `reparent` would accept these.
Result<> checkReparent(const Scene& scene, ObjectSpan ids, ObjectId parent);
/// `row` counts the parent's children as they are now.
Result<Change> reparent(const Scene& scene, ObjectSpan ids, ObjectId parent, std::size_t row = PlacedObject::lastRow);

} // namespace frisket
