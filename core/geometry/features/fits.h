#pragma once

#include "core/scene/space.h"

#include <optional>
#include <span>

namespace frisket {

/// The cosine of the most that a curve may turn from one side to the next, 37 degrees: a decagon can be a circle, and
/// an octagon cannot.
constexpr double roundCosine = 0.7986;

/// A circle, or a cylinder round the line through `centre`.
struct Round {
    glm::dvec3 centre{0};
    glm::dvec3 axis{0, 0, 1}; ///< Unit length.
    double radius = 0;

    /// From the axis to the point, square to the axis.
    glm::dvec3 spokeTo(const glm::dvec3& point) const { return point - centre - glm::dot(point - centre, axis) * axis; }
};

/// By least squares, through points that are in order along it. None if any is off by more than `tolerance`.
std::optional<Round> fitCircle(std::span<const glm::dvec3> points, double tolerance);

/// The same for points in any order, from a guess at the axis.
std::optional<Round> fitCylinder(std::span<const glm::dvec3> points, const glm::dvec3& roughAxis, double tolerance);

/// How much of the way round the points reach, in radians: a full turn less the widest gap between them.
double sweepOf(const Round& round, std::span<const glm::dvec3> points);

} // namespace frisket
