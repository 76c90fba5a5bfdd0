#include "core/geometry/measure.h"

#include "core/geometry/exact_faces.h"
#include "core/scene/per_revision.h"
#include "core/tasks/parallel.h"

#include <set>

namespace frisket {
namespace {

Box findShownBounds(const Scene& scene) {
    const auto boundsOfShown = [&](ObjectSpan ids) {
        Box bounds;
        for (const ObjectId id : ids) {
            const Object& object = scene.object(id);
            if (object.hasSurface() && scene.isShown(id))
                bounds.add(object.mesh->bounds().transformed(scene.world(id)));
        }
        return bounds;
    };
    return inHalves<ObjectId>(scene.all(), boundsOfShown, [](Box front, const Box& back) {
        front.add(back);
        return front;
    });
}

} // namespace

double areaOf(const Scene& scene, ObjectId id) {
    const MeshRef& mesh = scene.object(id).mesh;
    if (!mesh)
        return 0;
    const glm::dmat3 linear(scene.world(id));
    const auto& exact = mesh->derived<ExactFaces>();
    double area = 0;
    std::size_t triangle = 0;
    mesh->forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        area += 0.5 * glm::length(glm::cross(linear * (b - a), linear * (c - a))) * exact.areaScale(triangle++);
    });
    return area;
}

Totals measure(const Scene& scene, ObjectSpan ids) {
    Totals totals;
    std::set<const Image*> images;
    for (const ObjectId id : ids) {
        const Object& object = scene.object(id);
        if (!object.mesh)
            continue;
        const glm::dmat4& world = scene.world(id);
        totals.triangles += object.mesh->count(Topology::Triangles);
        totals.lines += object.mesh->count(Topology::Lines);
        totals.points += object.mesh->count(Topology::Points);
        totals.area += areaOf(scene, id);
        for (const MeshPart& part : object.mesh->parts())
            for (const std::uint32_t index : part.indices)
                totals.bounds.add(transformPoint(world, part.positions[index]));
        for (const MaterialRef& material : object.materials)
            for (const Texture& texture : material->textures)
                if (texture.image)
                    images.insert(texture.image.get());
    }
    totals.textures = images.size();
    return totals;
}

Box boundsOf(const Scene& scene, ObjectSpan ids) {
    Box meshes;
    Box origins;
    // A label has no place of its own, and stands for its part.
    ObjectIds roots(ids.begin(), ids.end());
    for (ObjectId& id : roots)
        if (scene.object(id).traits().isAttached && scene.parent(id) != ObjectId::None)
            id = scene.parent(id);
    for (const ObjectId id : scene.withDescendants(roots)) {
        const Object& object = scene.object(id);
        if (object.mesh)
            meshes.add(object.mesh->bounds().transformed(scene.world(id)));
        else if (const Box& extent = object.traits().extent; !extent.isEmpty())
            meshes.add(extent.transformed(scene.world(id)));
        origins.add(glm::dvec3(scene.world(id)[3]));
    }
    return meshes.isEmpty() ? origins : meshes;
}

Box shownBounds(const Scene& scene) {
    return oncePerRevision<findShownBounds>(scene);
}

} // namespace frisket
