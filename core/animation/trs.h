#pragma once

#include "core/scene/space.h"

#include <glm/vec4.hpp>

namespace frisket {

/// A unit quaternion as glTF writes it: x, y, z, w.
using Quaternion = glm::dvec4;

/// glTF's translation, rotation and scale.
struct Trs {
    glm::dvec3 translation{0};
    Quaternion rotation{0, 0, 0, 1};
    glm::dvec3 scale{1};

    /// Takes a rotation of any length.
    glm::dmat4 matrix() const;
};

/// Within the range of floats, so that whatever is computed from it in doubles stays finite.
bool isInRange(const glm::dmat4& transform);

/// With a last row of exactly 0, 0, 0, 1.
glm::dmat4 affine(glm::dmat4 matrix);

} // namespace frisket
