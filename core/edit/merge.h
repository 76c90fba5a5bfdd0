#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// Copies of `roots` and all under them, ready for `Scene::insert` into `destination`: under fresh ids, at its top
/// level, and where they stand in the source's world. Portals follow the copies of their targets, or lose them.
/// An annotation comes only with all that it refers to.
std::vector<PlacedObject> placeCopies(const Scene& source, ObjectSpan roots, const Scene& destination);

/// The same within one scene: copies share their originals' parents, and portals keep targets that were not copied.
std::vector<PlacedObject> placeDuplicates(const Scene& scene, ObjectSpan roots);

/// The source's named views, for the copies of all its objects that are about to go into `destination`.
std::vector<NamedView> viewsOfCopies(const Scene& source, const Scene& destination);

/// Adds all of the source's objects and named views. The destination keeps its own settings.
void mergeInto(Scene& destination, const Scene& source);

/// The same, but several top-level objects go into a new group of this name.
void mergeAsOne(Scene& destination, const Scene& source, const QString& groupName);

} // namespace frisket
