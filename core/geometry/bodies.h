#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// The separate bodies among a mesh's triangles. Take it from `mesh.derived<Bodies>()`.
/// Closed bodies that only touch are separate. A hollow belongs to the shell round it; what lies in the hollow does
/// not.
struct Bodies {
    explicit Bodies(const Mesh& mesh);

    std::uint32_t count = 0;
    /// For each triangle, counted through all parts. Bodies are numbered in the order of their first triangles.
    std::vector<std::uint32_t> ofTriangle;
};

} // namespace frisket
