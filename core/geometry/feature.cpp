#include "core/geometry/feature.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {
namespace {

constexpr double parallelSine = 1e-3; ///< What rounding can do to the direction of a small face far from the origin.

enum class Shape : std::uint8_t { None, Point, Line, Plane };

Shape shapeOf(const Feature& feature) {
    static constexpr Shape shapes[] = {Shape::Point, Shape::Line, Shape::Point, Shape::Plane, Shape::Line, Shape::None};
    return shapes[std::size_t(feature.kind)];
}

/// The nearest point to `from` on the feature's whole line or plane.
glm::dvec3 footOn(const Feature& feature, const glm::dvec3& from) {
    const glm::dvec3 along = glm::dot(from - feature.point, feature.direction) * feature.direction;
    const Shape shape = shapeOf(feature);
    return shape == Shape::Point ? feature.point : (shape == Shape::Line ? feature.point + along : from - along);
}

} // namespace

Relation relate(const Feature& first, const Feature& second) {
    if (shapeOf(first) > shapeOf(second)) {
        Relation turned = relate(second, first);
        std::swap(turned.ends[0], turned.ends[1]);
        return turned;
    }
    double sine = glm::length(glm::cross(first.direction, second.direction));
    double cosine = std::abs(glm::dot(first.direction, second.direction));
    if (shapeOf(first) == Shape::Line && shapeOf(second) == Shape::Plane)
        std::swap(sine, cosine);

    Relation relation{{first.picked, second.picked}};
    if (first.direction != glm::dvec3(0) && second.direction != glm::dvec3(0))
        relation.degrees = glm::degrees(std::atan2(sine, cosine));
    if (shapeOf(first) == Shape::Point || (shapeOf(first) != Shape::None && sine < parallelSine)) {
        const glm::dvec3 start = footOn(first, first.picked);
        relation.ends = {start, footOn(second, start)};
    }
    return relation;
}

} // namespace frisket
