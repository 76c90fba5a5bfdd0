#pragma once

#include "core/scene/space.h"

#include <glm/vec4.hpp>

#include <optional>

namespace frisket::gltf {

/// A unit quaternion as glTF writes it: x, y, z, w.
using Rotation = glm::dvec4;

/// glTF's translation, rotation and scale.
struct Trs {
    glm::dvec3 translation{0};
    Rotation rotation{0, 0, 0, 1};
    glm::dvec3 scale{1};

    /// Takes a rotation of any length.
    glm::dmat4 matrix() const;
};

/// One node cannot shear, but a node with a turned child can: the transform is `outer` times `inner`.
struct NodeTransform {
    Trs outer;
    std::optional<Rotation> inner;
    bool isExact = false; ///< Nothing was rounded.
};

NodeTransform splitTransform(const glm::dmat4& transform);

} // namespace frisket::gltf
