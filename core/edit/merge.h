#pragma once

#include "core/edit/change.h"

/// Copying objects, within a scene and between scenes.
namespace frisket {

/// Copies of `roots` and all under them, ready for `Scene::insert` into `destination`: under fresh ids, at its top
/// level, and where they stand in the source's world. Portals follow the copies of their targets, or lose them.
/// An annotation comes only with all that it refers to.
std::vector<PlacedObject> placeCopies(const Scene& source, ObjectSpan roots, const Scene& destination);

/// The same within one scene: copies share their originals' parents, and portals keep targets that were not copied.
std::vector<PlacedObject> placeDuplicates(const Scene& scene, ObjectSpan roots);

/// Adds and selects all of the source's objects, with its named views, its sources, the plan of its explosion and the
/// edits of its parts list. A view whose name is taken gets a number. With `groupName` they become one whole of that
/// name, in a new group if there are several at the top level.
Result<Change> mergeScene(const Scene& scene, const Scene& source, const std::optional<QString>& groupName = {});

/// For a model that is about to share a scene with others, and keep its ids and names: if it has one top-level object,
/// a click takes that whole.
void makeWhole(Scene& model);
/// As `mergeScene`, and an empty scene takes the source's units.
Result<Change> importScene(const Scene& scene, const Scene& source);

} // namespace frisket
