#pragma once

#include "core/edit/document.h"
#include "core/result.h"
#include "core/scene/primitives.h"

/// Edits to which objects there are and where they hang. Each is one undo step, and one that fails changes nothing.
namespace frisket {

/// Refuses an edit after which the scene could be saved but not opened again.
Result<> checkLimits(const Scene& scene, const TreeEdit& edit);

/// Adds the object at the top level under a name that no other has, and selects it.
Result<> addObject(Document& document, Object object);
/// The same under another object, and the selection stays.
Result<> addChild(Document& document, ObjectId parent, Object object);

QString primitiveName(Primitive primitive);
/// A shape `size` across, standing on the point `base`. The plane lies flat, facing up.
Result<> addPrimitive(Document& document, Primitive primitive, const glm::dvec3& base, double size);

/// Adds copies of another scene's objects, with `placement` applied in world space, and selects them.
Result<> addScene(Document& document, const QString& text, const Scene& source,
                  const glm::dmat4& placement = glm::dmat4(1));
/// The same, with the source's named views where their names are free. An empty scene takes its units too.
Result<> importScene(Document& document, const QString& text, const Scene& source);

/// A scene of its own with the selected objects, where they stand in the world.
Scene copySelection(const Document& document);

Result<> duplicateSelection(Document& document);
/// Locked objects stay, and so do the groups that hold them. Fails if that leaves nothing to delete.
Result<> deleteSelection(Document& document);
/// Puts the selected objects in a new group, under their nearest common ancestor.
Result<> groupSelection(Document& document);
/// Replaces each selected group with its children. One that has a mesh or an effect of its own stays beside them.
Result<> ungroupSelection(Document& document);

/// Whether `reparent` would accept these.
Result<> checkReparent(const Scene& scene, ObjectSpan ids, ObjectId parent);
/// Moves objects in the tree, keeping their place in the world. `row` counts the parent's children as they are now.
Result<> reparent(Document& document, ObjectSpan ids, ObjectId parent, std::size_t row = PlacedObject::lastRow);

} // namespace frisket
