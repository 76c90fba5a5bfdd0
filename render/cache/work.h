#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// What it takes to draw something, in triangles' worth. How long that is, is measured.
using Work = double;

constexpr Work workOfAnItem = 8; ///< Before its elements.

inline Work workOf(Topology topology, std::size_t indexCount) {
    return double(indexCount) * (topology == Topology::Triangles ? 1.0 / 3 : (topology == Topology::Lines ? 1 : 3));
}

} // namespace frisket
