#pragma once

#include "core/scene/space.h"

namespace frisket {

/// An affine transform as people edit it: scale, then shear, rotation and position.
struct TransformParts {
    glm::dvec3 position{0};
    glm::dvec3 rotation{0}; ///< Degrees about x, then y, then z.
    glm::dvec3 scale{1};    ///< One is negative when the transform mirrors.
    glm::dmat3 shear{1};    ///< Not edited, but kept, so that editing the rest does not change the shape.

    /// Of the equivalent answers, the one with the least rotation.
    static TransformParts of(const glm::dmat4& transform);
    glm::dmat4 matrix() const;
};

/// The transform's axes, made orthonormal and right-handed.
glm::dmat3 orientationOf(const glm::dmat4& transform);

/// A right-handed turn about a unit axis. Quarter turns about the coordinate axes are exact.
glm::dmat3 rotationAbout(const glm::dvec3& axis, double degrees);

/// Whether the transform can be undone: it flattens nothing.
bool isInvertible(const glm::dmat4& transform);

} // namespace frisket
