#pragma once

#include "core/geometry/feature.h"
#include "core/scene/scene.h"

namespace frisket {

/// A point and a direction of the world, held in an object's space. None if the object has a scale of zero.
std::optional<Anchor> anchorOn(const Scene& scene, ObjectId id, AnchorShape shape, const glm::dvec3& point,
                               const glm::dvec3& direction);
/// Where the anchor is now, in world space, with a direction of unit length or zero. None if its object is gone.
std::optional<Anchor> inWorld(const Scene& scene, const Anchor& anchor);

/// An edge's length, a diameter, the radius of an arc or of a patch of a sphere, a flat face's area, or else a
/// position.
std::optional<Dimension> dimensionOf(const Scene& scene, const Feature& feature);
/// The angle between edges, faces and axes that are not parallel; otherwise the distance that `relate` gives.
std::optional<Dimension> dimensionBetween(const Scene& scene, const Feature& first, const Feature& second);

/// A dimension as its objects stand now, in world space.
struct Measurement {
    DimensionKind kind = DimensionKind::Distance;
    double value = 0; ///< Scene units, their square, or degrees from 0 to 90. Zero for a position.
    /// Of a distance; a circle's centre and a point of it; a point on each side of an angle; else one point twice.
    std::array<glm::dvec3, 2> ends{};
    /// From each end of a distance, along its line or plane, to where that was clicked.
    std::array<glm::dvec3, 2> leads{};
    glm::dvec3 axis{0};               ///< Of a circle; zero for a sphere.
    glm::dvec3 vertex{0};             ///< Of an angle.
    std::array<glm::dvec3, 2> legs{}; ///< Unit directions from the vertex, `value` degrees apart.
    bool isLost = false;              ///< As `Dimension::isLost`: it is where it was, and `value` must not be shown.
};

/// None if an anchor's object is gone.
std::optional<Measurement> evaluate(const Scene& scene, const Dimension& dimension);

/// Such as "Ø 8 mm", or "Ø ?" for one that is lost.
QString textOf(const Measurement& measurement, LengthUnit unit);
/// In the scene's unit. Empty if an anchor's object is gone.
QString textOf(const Scene& scene, const Dimension& dimension);

} // namespace frisket
