#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// Callers use the cached `Mesh::solidity` and `Mesh::plane`.
Solidity findSolidity(const Mesh& mesh);
std::optional<Plane> findPlane(const Mesh& mesh);

/// An edge that has a triangle on one side only, directed as that triangle winds.
struct BorderEdge {
    glm::dvec3 from;
    glm::dvec3 to;
};
std::vector<BorderEdge> findBorder(const Mesh& mesh);

/// Lines along the edges where faces meet at an angle, and along the border.
MeshPart makeWireFrame(const Mesh& mesh);

} // namespace frisket
