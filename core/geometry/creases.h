#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// An edge between two faces, in the mesh's space.
struct MeshEdge {
    glm::vec3 from{0};
    glm::vec3 to{0};
    /// Of the two faces, on the same side of the surface however they wind. An open border has one face, twice.
    std::array<glm::vec3, 2> normals{};
    float extent = 0;        ///< Across all the creases that are joined to this one.
    bool isOriented = false; ///< Both normals are those of the faces' fronts.
};

/// The edges that a drawing of the mesh can show.
struct Creases {
    std::vector<MeshEdge> sharp;  ///< Creases, open borders, and where more than two faces meet.
    std::vector<MeshEdge> smooth; ///< All others that bend, and a scan's noise: each can be on the silhouette.
};

enum class SmoothEdges : std::uint8_t { Skip, Keep };

/// A crease bends by more than `degrees`. From the default angle up, an edge that is shaded smooth, or lies on a scan,
/// must bend by 65 degrees at least, so that coarse curves and noise do not show.
Creases findCreases(const Mesh& mesh, double degrees, SmoothEdges smoothEdges);

} // namespace frisket
