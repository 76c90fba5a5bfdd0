#pragma once

#include "core/scene/object.h"
#include "core/scene/space.h"

#include <array>
#include <memory>
#include <optional>

namespace frisket {

enum class FeatureKind : std::uint8_t { Corner, Edge, Circle, Plane, Cylinder, Sphere, Surface };

/// A piece of an object that can be measured. Everything is in world space and scene units.
struct Feature {
    FeatureKind kind = FeatureKind::Surface;
    ObjectId id = ObjectId::None;
    glm::dvec3 picked{0}; ///< The point of it that is nearest the pointer.
    /// The corner; the middle of an edge; a circle's or sphere's centre; a flat face's centroid (on a cap, `picked`);
    /// the middle of a cylinder's axis.
    glm::dvec3 point{0};
    /// Unit length: along an edge, an axis, or a flat face's outward normal. A circle's points out of the flat face
    /// that it bounds, if any. Zero for a corner, a sphere and a surface.
    glm::dvec3 direction{0};
    double length = 0; ///< Of an edge, along an arc, or along a cylinder's axis.
    double radius = 0;
    double area = 0;       ///< Of a flat face, a cylinder or a sphere.
    bool isWhole = false;  ///< A circle or a cylinder that goes all the way round; more than half of a sphere.
    bool isHollow = false; ///< A cylinder or a sphere that faces inwards, as a hole does.

    bool isProvisional = false; ///< A mesh here is still being analysed, and asking again later may give more.

    /// What to outline: the corners of triangles, or else the ends of line segments, or else `picked` alone.
    std::vector<glm::dvec3> triangles;
    std::vector<glm::dvec3> segments;
};
using FeatureRef = std::shared_ptr<const Feature>;

/// The feature's point, or its whole line or plane, in world space.
Anchor anchorOf(const Feature& feature);
/// The point of a world-space anchor that is nearest to `point`.
glm::dvec3 footOn(const Anchor& anchor, const glm::dvec3& point);
/// From 0 to 90.
double degreesBetween(const Anchor& first, const Anchor& second);

/// What lies between two features.
struct Relation {
    std::array<glm::dvec3, 2> ends{}; ///< On each, or on its axis or plane; the distance is between these.
    std::optional<double> degrees;    ///< 0 to 90; none unless both have a direction.

    double distance() const { return glm::distance(ends[0], ends[1]); }
};

/// Between corners, centres, parallel axes, edges or planes, or from one of those to a plane; otherwise
/// between the picked points.
Relation relate(const Feature& first, const Feature& second);

} // namespace frisket
