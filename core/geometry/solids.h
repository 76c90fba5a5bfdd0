#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// Parts of a mesh that enclose a volume together.
struct Solid {
    std::vector<std::uint32_t> parts; ///< The one with the most triangles first.
    Box bounds;
    /// Triangles that close its hairline cracks, which CAD exports are full of. Null if it has none.
    MeshRef patches;
};

/// What a cut through the mesh can cap: each part that is a solid in its own right, or else all of them as one.
std::vector<Solid> findSolids(const Mesh& mesh);

} // namespace frisket
