#pragma once

#include "core/edit/change.h"
#include "core/scene/primitives.h"

/// Operations that add and delete objects.
namespace frisket {

/// Adds the object at the top level under a name that no other has, and selects it.
Result<Change> addObject(const Scene& scene, Object object);
/// The same under another object, and the selection stays.
Result<Change> addChild(const Scene& scene, ObjectId parent, Object object);

QString primitiveName(Primitive primitive);
/// A shape `size` across, standing on the point `base`. The plane lies flat, facing up.
Result<Change> addPrimitive(const Scene& scene, Primitive primitive, const glm::dvec3& base, double size);

/// Adds copies of another scene's objects, and selects them.
Result<Change> addScene(const Scene& scene, const QString& text, const Scene& source);

/// A scene of its own with these objects, where they stand in the world.
Scene copyObjects(const Scene& scene, ObjectSpan ids);

Result<Change> duplicateObjects(const Scene& scene, ObjectSpan ids);
/// Locked objects stay, and so do the groups that hold them. Fails if that leaves nothing to delete.
Result<Change> deleteObjects(const Scene& scene, ObjectSpan ids);

/// The topmost of the objects, in the order of the tree.
ObjectIds rootsInTreeOrder(const Scene& scene, ObjectSpan ids);
/// Fails with the name of the first that is locked.
Result<> checkUnlocked(const Scene& scene, ObjectSpan ids);

} // namespace frisket
