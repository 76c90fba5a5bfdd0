#include "core/edit/tree_operations.h"

#include "core/edit/edit_text.h"
#include "core/edit/free_names.h"
#include "core/edit/merge.h"
#include "core/edit/transform_parts.h"

#include <algorithm>

namespace frisket {
namespace {

/// The annotations elsewhere in the tree that refer to these objects or any under them, and can be deleted with them.
ObjectIds annotationsLeftBy(const Scene& scene, ObjectSpan removed) {
    const Selection gone(scene.withDescendants(removed));
    ObjectIds left;
    for (const ObjectId id : scene.specialObjects()) {
        ObjectKind kind = scene.object(id).kind;
        bool losesLink = false;
        forEachLink(kind, [&](ObjectId link) { losesLink = losesLink || gone.contains(link); });
        if (losesLink && traitsOf(kind).appearance == Appearance::Annotation && !gone.contains(id) &&
            !scene.isLocked(id) && scene.children(id).empty())
            left.push_back(id);
    }
    return left;
}

Change inserting(const Scene& scene, ObjectId parent, Object object) {
    object.name = FreeNames(scene).take(object.name);
    Change change{Edits::tr("Add %1").arg(object.name)};
    change.inserted.push_back({ObjectId(scene.idLimit()), parent, PlacedObject::lastRow, std::move(object)});
    return change;
}

} // namespace

ObjectIds rootsInTreeOrder(const Scene& scene, ObjectSpan ids) {
    const Selection roots(scene.topmost(ids));
    ObjectIds ordered = scene.all();
    std::erase_if(ordered, [&](ObjectId id) { return !roots.contains(id); });
    return ordered;
}

Result<> checkUnlocked(const Scene& scene, ObjectSpan ids) {
    for (const ObjectId id : ids)
        if (scene.isLocked(id))
            return fail(Edits::tr("\"%1\" is locked.").arg(scene.object(id).name));
    return {};
}

Result<Change> addObject(const Scene& scene, Object object) {
    return selectingNew(scene, inserting(scene, ObjectId::None, std::move(object)));
}

Result<Change> addChild(const Scene& scene, ObjectId parent, Object object) {
    return withinLimits(scene, inserting(scene, parent, std::move(object)));
}

QString primitiveName(Primitive primitive) {
    const std::array names{Edits::tr("Box"),  Edits::tr("Sphere"), Edits::tr("Cylinder"),
                           Edits::tr("Cone"), Edits::tr("Torus"),  Edits::tr("Plane")};
    return names[std::size_t(primitive)];
}

Result<Change> addPrimitive(const Scene& scene, Primitive primitive, const glm::dvec3& base, double size) {
    const MeshRef mesh = primitiveMesh(primitive);
    const bool isPlane = primitive == Primitive::Plane;
    glm::dmat4 transform(rotationAbout({1, 0, 0}, isPlane ? -90 : 0) * size);
    transform[3] = glm::dvec4(base.x, base.y - mesh->bounds().transformed(transform).min.y, base.z, 1);
    return addObject(scene, makeObject(primitiveName(primitive), mesh, {}, transform));
}

Result<Change> addScene(const Scene& scene, const QString& text, const Scene& source) {
    return selectingNew(scene, {.text = text, .inserted = placeCopies(source, source.children(ObjectId::None), scene)});
}

Scene copyObjects(const Scene& scene, ObjectSpan ids) {
    Scene copy;
    copy.insert(placeCopies(scene, rootsInTreeOrder(scene, ids), copy));
    return copy;
}

Result<Change> duplicateObjects(const Scene& scene, ObjectSpan ids) {
    Change change{.text = Edits::tr("Duplicate"), .inserted = placeDuplicates(scene, ids)};
    FreeNames names(scene);
    for (PlacedObject& copy : change.inserted) {
        if (toIndex(copy.parent) < scene.idLimit()) {
            copy.object.name = names.take(copy.object.name);
            copy.object.isLocked = false;
        }
    }
    return selectingNew(scene, std::move(change));
}

Result<Change> deleteObjects(const Scene& scene, ObjectSpan ids) {
    const ObjectIds affected = scene.withDescendants(ids);
    std::vector<bool> holdsLock(scene.idLimit());
    std::for_each(affected.rbegin(), affected.rend(), [&](ObjectId id) {
        if (scene.isLocked(id) || holdsLock[toIndex(id)])
            holdsLock[toIndex(id)] = holdsLock[toIndex(scene.parent(id))] = true;
    });
    Change change{.text = Edits::tr("Delete"), .removed = {ids.begin(), ids.end()}};
    std::erase_if(change.removed, [&](ObjectId id) { return bool(holdsLock[toIndex(id)]); });
    if (change.removed.empty())
        return checkUnlocked(scene, affected).map([&] { return change; });
    std::ranges::copy(annotationsLeftBy(scene, change.removed), std::back_inserter(change.removed));
    return change;
}

} // namespace frisket
