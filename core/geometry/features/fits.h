#pragma once

#include "core/geometry/tolerances.h"

#include <optional>
#include <span>

namespace frisket {

/// A circle, a cylinder round the line through `centre`, or a sphere.
struct Round {
    glm::dvec3 centre{0};
    glm::dvec3 axis{0, 0, 1}; ///< Unit length; zero for a sphere.
    double radius = 0;

    /// From the axis to the point, square to the axis.
    glm::dvec3 spokeTo(const glm::dvec3& point) const { return point - centre - glm::dot(point - centre, axis) * axis; }
    /// From the cylinder or the sphere.
    double distanceTo(const glm::dvec3& point) const { return std::abs(glm::length(spokeTo(point)) - radius); }
};

/// By algebraic least squares (Kåsa's method); a circle's points are in order along it. None if any is off by more than
/// `tolerance`.
std::optional<Round> fitCircle(std::span<const glm::dvec3> points, double tolerance);
std::optional<Round> fitSphere(std::span<const glm::dvec3> points, double tolerance);
/// By Gauss-Newton steps from a guess at the axis.
std::optional<Round> fitCylinder(std::span<const glm::dvec3> points, const glm::dvec3& roughAxis, double tolerance);

/// There must be a point.
bool areCoplanar(std::span<const glm::dvec3> points, double tolerance);

/// How much of the way round the points reach, in radians: a full turn less the widest gap between them.
double sweepOf(const Round& round, std::span<const glm::dvec3> points);

} // namespace frisket
