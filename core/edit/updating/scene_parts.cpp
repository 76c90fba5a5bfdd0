#include "core/edit/updating/scene_parts.h"

#include "core/edit/split.h"

namespace frisket::updating {

ObjectIds bodiesIn(const Scene& scene) {
    ObjectIds ids = scene.all();
    std::erase_if(ids, [&](ObjectId id) { return !scene.object(id).isBody(); });
    return ids;
}

Scene excerptOf(const Scene& scene, const std::function<bool(ObjectId)>& isTaken) {
    std::vector<PlacedObject> objects;
    for (const ObjectId id : scene.all()) {
        if (!isTaken(id))
            continue;
        PlacedObject placed{id, scene.parent(id), PlacedObject::lastRow, scene.object(id)};
        if (placed.parent != ObjectId::None && !isTaken(placed.parent)) {
            placed.parent = ObjectId::None;
            placed.object.transform = scene.world(id);
        }
        objects.push_back(std::move(placed));
    }
    Scene excerpt;
    excerpt.insert(std::move(objects));
    return excerpt;
}

void moveTopLevel(Scene& scene, const glm::dmat4& change) {
    if (change == glm::dmat4(1))
        return;
    const ObjectIds roots = scene.children(ObjectId::None);
    std::vector<glm::dmat4> transforms;
    transforms.reserve(roots.size());
    for (const ObjectId id : roots)
        transforms.push_back(change * scene.object(id).transform);
    scene.swapTransforms(roots, transforms);
}

ObjectIds splitBodies(Scene& scene, ObjectIds ids) {
    Result<Change> change = splitObjects(scene, ids, splitMeshes(meshesToSplit(scene, ids)));
    ids = change ? change->objects.ids : ObjectIds();
    if (change)
        exchange(scene, *change);
    return ids;
}

} // namespace frisket::updating
