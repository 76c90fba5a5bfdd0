#pragma once

#include "core/scene/mesh.h"

namespace frisket::exploding {

/// What the planner needs of a mesh, in the mesh's space. Use `mesh.derived<MeshProbes>()`.
struct MeshProbes {
    /// A point of the surface to send rays from.
    struct Probe {
        glm::vec3 point;
        glm::vec3 normal;
        float area; ///< That it stands for, in no unit.
    };

    explicit MeshProbes(const Mesh& mesh);

    /// Square to its largest flat faces, so that a bolt's axis is among them however its file has turned it.
    glm::dmat3 axes{1};
    glm::dvec3 extents{0}; ///< Along the axes.
    /// Its surface over that of its box, up to 1.
    double fullness = 1;
    /// As many face along each axis, however little area does: under a bolt's head, say. Any first few are spread well.
    /// None without triangles.
    std::vector<Probe> probes;
};

} // namespace frisket::exploding
