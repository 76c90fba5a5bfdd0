#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// World-space totals that count every instance, hidden or not.
struct Totals {
    std::size_t triangles = 0;
    std::size_t lines = 0;
    std::size_t points = 0;
    std::size_t textures = 0; ///< Distinct images.
    double area = 0;
    Box bounds; ///< Tight.
};

/// Of exactly these objects, without their children. It reads every vertex.
Totals measure(const Scene& scene, ObjectSpan ids);

/// Of one object's own triangles, in world space.
double areaOf(const Scene& scene, ObjectId id);

/// A quick box around the objects and their children, in world space. It can be loose for turned objects.
/// An object with nothing to draw under it counts as its origin.
Box boundsOf(const Scene& scene, ObjectSpan ids);

/// A quick box around what a picture shows: no hidden objects, cutters or section planes.
Box shownBounds(const Scene& scene);

} // namespace frisket
