#pragma once

#include "core/scene/primitives.h"
#include "core/scene/scene.h"

/// Small scenes whose answers can be worked out by hand.
namespace frisket::test {

inline Object shape(const QString& name, Primitive primitive, const glm::dvec3& centre = glm::dvec3(0),
                    const glm::dvec3& size = glm::dvec3(1), const Material& material = {}) {
    glm::dmat4 transform = translation(centre);
    for (int axis = 0; axis < 3; ++axis)
        transform[axis][axis] = size[axis];
    return makeObject(name, primitiveMesh(primitive), material, transform);
}

inline Object box(const QString& name, const glm::dvec3& centre = glm::dvec3(0), const glm::dvec3& size = glm::dvec3(1),
                  const Material& material = {}) {
    return shape(name, Primitive::Box, centre, size, material);
}

/// At the top level, with ids from 1.
inline Scene sceneOf(const std::vector<Object>& objects) {
    Scene scene;
    for (const Object& object : objects)
        scene.add(object);
    return scene;
}

/// The objects' names with spaces between them.
inline QString namesOf(const Scene& scene, ObjectSpan ids) {
    QString names;
    for (const ObjectId id : ids)
        names += scene.object(id).name + u' ';
    return names.trimmed();
}

inline bool isNear(const glm::dvec3& a, const glm::dvec3& b, double tolerance = 1e-9) {
    return glm::distance(a, b) <= tolerance;
}

} // namespace frisket::test
