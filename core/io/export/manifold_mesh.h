#pragma once

#include "core/scene/mesh.h"

namespace frisket::exporting {

/// A mesh's triangles as a printer needs them (3MF Core 4.1). In a solid, each edge has two triangles, which run along
/// it in opposite directions, and each face looks away from the material. No face is moved, and none is added.
struct ManifoldMesh {
    enum class Role : std::uint8_t {
        Solid,
        Surface,   ///< It encloses nothing, and keeps its author's winding.
        Redundant, ///< It has a corner twice, repeats a face of a solid, or is a folded sliver.
    };
    struct Face {
        std::array<std::uint32_t, 3> vertices{}; ///< In the order of the mesh's own corners.
        Role role = Role::Surface;
        bool isReversed = false; ///< It must be wound the other way round.

        /// Which of the mesh's own corners comes at this place, from 0 to 2.
        std::size_t corner(std::size_t place) const { return isReversed ? (3 - place) % 3 : place; }
    };

    explicit ManifoldMesh(const Mesh& mesh);

    bool has(Role role) const;
    bool hasReversedFaces() const;

    std::vector<Face> faces; ///< One for each triangle, part by part.
    /// By vertex, in the mesh's space. Where solids touch, each has vertices of its own.
    std::vector<glm::vec3> positions;
};

} // namespace frisket::exporting
