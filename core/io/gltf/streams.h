#pragma once

#include "core/scene/mesh.h"

namespace frisket::gltf {

/// Whether glTF allows the part's values: unit normals, finite texture coordinates, colours from 0 to 1.
bool hasValidStreams(const MeshPart& part);

/// Changes only the values that are not allowed. A normal with no direction takes that of the faces around it.
void mendStreams(MeshPart& part);

/// Removes the elements with an index out of range or a corner that is not finite. Returns whether there were any.
bool removeBrokenElements(MeshPart& part);

/// Unit tangents that follow the texture coordinates, for a part with normals.
std::vector<glm::vec4> makeTangents(const MeshPart& part);

} // namespace frisket::gltf
