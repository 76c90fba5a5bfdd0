#include "core/edit/transform_parts.h"

#include <glm/trigonometric.hpp>

#include <cmath>

namespace frisket {
namespace {

constexpr double flatness = 1e-12;

/// Gram-Schmidt. Axes that the transform flattens are made up to complete the frame.
glm::dmat3 orthonormalized(const glm::dmat3& linear) {
    glm::dmat3 axes(0);
    const auto adopt = [&axes](int axis, const glm::dvec3& wanted, double least) {
        const glm::dvec3 rest = wanted - axes * (wanted * axes);
        if (axes[axis] == glm::dvec3(0) && glm::length(rest) > least * glm::length(wanted))
            axes[axis] = glm::normalize(rest);
    };
    for (int axis = 0; axis < 3; ++axis)
        adopt(axis, linear[axis], flatness);
    for (int axis = 0; axis < 3; ++axis) {
        adopt(axis, glm::cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]), flatness);
        for (int other = 0; other < 3; ++other)
            adopt(axis, glm::dmat3(1)[(axis + other) % 3], 0.5);
    }
    return axes;
}

glm::dvec3 eulerDegrees(const glm::dmat3& turn) {
    const double cosY = std::hypot(turn[0].x, turn[0].y);
    const double y = std::atan2(-turn[0].z, cosY);
    if (cosY < 1e-9) // x and z turn about the same line.
        return glm::degrees(glm::dvec3(std::atan2(-turn[2].y, turn[1].y), y, 0));
    const glm::dvec3 first =
        glm::degrees(glm::dvec3(std::atan2(turn[1].z, turn[2].z), y, std::atan2(turn[0].y, turn[0].x)));
    const auto wrapped = [](double degrees) { return std::remainder(degrees, 360.0); };
    const glm::dvec3 second(wrapped(first.x + 180), wrapped(180 - first.y), wrapped(first.z + 180));
    const auto effort = [](const glm::dvec3& angles) { return glm::dot(glm::abs(angles), glm::dvec3(1)); };
    return effort(second) < effort(first) - 1e-9 ? second : first;
}

/// Clears the rounding noise that would otherwise show as 1e-15.
double tidied(double degrees) {
    return std::abs(degrees - std::round(degrees)) < 1e-11 ? std::round(degrees) + 0.0 : degrees;
}

} // namespace

TransformParts TransformParts::of(const glm::dmat4& transform) {
    const glm::dmat3 turn = orientationOf(transform);
    const glm::dmat3 stretch = glm::transpose(turn) * glm::dmat3(transform);
    const glm::dvec3 angles = eulerDegrees(turn);
    TransformParts parts;
    parts.position = transform[3];
    for (int axis = 0; axis < 3; ++axis) {
        parts.rotation[axis] = tidied(angles[axis]);
        parts.scale[axis] = stretch[axis][axis];
        for (int row = 0; row < axis; ++row)
            if (parts.scale[axis] != 0 && std::abs(stretch[axis][row]) > flatness * std::abs(parts.scale[axis]))
                parts.shear[axis][row] = stretch[axis][row] / parts.scale[axis];
    }
    return parts;
}

glm::dmat4 TransformParts::matrix() const {
    glm::dmat3 linear = rotationAbout({0, 0, 1}, rotation.z) * rotationAbout({0, 1, 0}, rotation.y) *
                        rotationAbout({1, 0, 0}, rotation.x) * shear;
    for (int axis = 0; axis < 3; ++axis)
        linear[axis] *= scale[axis];
    return translation(position) * glm::dmat4(linear);
}

glm::dmat3 orientationOf(const glm::dmat4& transform) {
    glm::dmat3 axes = orthonormalized(glm::dmat3(transform));
    if (glm::determinant(axes) < 0) {
        int mostReversed = 0;
        for (int axis = 1; axis < 3; ++axis)
            if (axes[axis][axis] < axes[mostReversed][mostReversed])
                mostReversed = axis;
        axes[mostReversed] *= -1.0;
    }
    return axes;
}

glm::dmat3 rotationAbout(const glm::dvec3& axis, double degrees) {
    double cosine = std::cos(glm::radians(degrees));
    double sine = std::sin(glm::radians(degrees));
    if (std::fmod(degrees, 90.0) == 0) {
        cosine = std::round(cosine);
        sine = std::round(sine);
    }
    glm::dmat3 turn(1);
    for (int column = 0; column < 3; ++column)
        turn[column] =
            cosine * turn[column] + sine * glm::cross(axis, turn[column]) + (1 - cosine) * axis[column] * axis;
    return turn;
}

bool isInvertible(const glm::dmat4& transform) {
    const glm::dmat3 linear(transform);
    const double volume = glm::length(linear[0]) * glm::length(linear[1]) * glm::length(linear[2]);
    return std::isnormal(volume) && std::abs(glm::determinant(linear)) > flatness * volume;
}

} // namespace frisket
