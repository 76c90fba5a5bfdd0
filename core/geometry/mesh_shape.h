#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// Callers use the cached `Mesh::solidity` and `Mesh::plane`.
Solidity findSolidity(const Mesh& mesh);
std::optional<Plane> findPlane(const Mesh& mesh);

/// Whether a closed mesh is convex.
bool isConvex(const Mesh& mesh);

/// An edge that has a triangle on one side only, directed as that triangle winds.
struct BorderEdge {
    glm::dvec3 from;
    glm::dvec3 to;
};
std::vector<BorderEdge> findBorder(const Mesh& mesh);

/// Few lines that show a shape: its sharp edges and, if it is curved, a slice through the middle on each axis.
MeshPart makeWireFrame(const Mesh& mesh);

} // namespace frisket
