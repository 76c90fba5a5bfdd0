#pragma once

#include "core/scene/mesh.h"

#include <optional>

namespace frisket {

/// What a mesh's triangles form as they are, all parts together, with split vertices joined by position.
struct Solidity {
    explicit Solidity(const Mesh& mesh);

    bool isClosed = false;
    bool isInsideOut = false; ///< Closed, with negative volume.
};
inline const Solidity& solidityOf(const Mesh& mesh) {
    return mesh.derived<Solidity>();
}

/// The plane of all triangles, facing as the largest does; none if they do not lie in one. Worked out once.
const std::optional<Plane>& planeOf(const Mesh& mesh);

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
