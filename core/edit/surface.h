#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// A point on a face, in world space.
struct SurfacePoint {
    glm::dvec3 position{0};
    glm::dvec3 normal{0, 1, 0}; ///< Unit length, on the side that the face was seen from.
};

/// The face of an object that was picked at `position`, seen along the unit vector `sight`: one of its
/// triangles, or a cut through it. Where there is none, as on a line, the normal points back along `sight`.
SurfacePoint surfaceAt(const Scene& scene, ObjectId id, const glm::dvec3& position, const glm::dvec3& sight);

/// The part of the object's mesh that the same face belongs to.
std::size_t partAt(const Scene& scene, ObjectId id, const glm::dvec3& position, const glm::dvec3& sight);

} // namespace frisket
