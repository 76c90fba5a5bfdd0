#pragma once

#include "core/geometry/exploding/parts.h"

namespace frisket::exploding {

/// All bodies of a piece as one mesh.
struct PieceShape {
    MeshRef mesh;
    glm::dmat4 world{1}; ///< From the mesh's space.
};

/// One for each part. Instances share a mesh. Past a budget of triangles, a piece's smaller bodies are left out.
std::vector<PieceShape> shapesOf(const Scene& scene, const std::vector<Part>& parts);

} // namespace frisket::exploding
