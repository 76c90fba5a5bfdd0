#pragma once

#include "core/animation/rig.h"
#include "core/io/gltf/accessors.h"

#include <functional>

namespace frisket::gltf {

/// The rig's node for a reference to one of the file's, or none.
using NodeFinder = std::function<std::optional<RigIndex>(Json reference)>;

/// Reads glTF's `animations` for a rig that has its nodes. What is damaged is left out with a warning.
std::vector<Clip> readClips(Source& source, Accessors& accessors, Json animations, const Rig& rig,
                            const NodeFinder& findNode);

} // namespace frisket::gltf
