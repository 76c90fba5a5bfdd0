#pragma once

#include "core/animation/trs.h"
#include "core/io/gltf/json_writer.h"

#include <optional>

namespace frisket::gltf {

/// One node cannot shear, but a node with a turned child can: the transform is `outer` times `inner`.
struct NodeTransform {
    Trs outer;
    std::optional<Quaternion> inner;
    bool isExact = false; ///< Nothing was rounded.
};

NodeTransform splitTransform(const glm::dmat4& transform);

/// As members of a node.
void writeTrs(JsonWriter& json, const Trs& trs);

} // namespace frisket::gltf
