#pragma once

#include "core/geometry/closing/patches.h"

namespace frisket::closing {

/// Triangles that close one hole.
struct Lid {
    std::vector<Corners> triangles;
    double area = 0;
};

/// A lid for each loop of a surface's rim. As many of the edges must leave each vertex as arrive there.
std::vector<Lid> makeLids(const Patchwork& work, std::vector<RimEdge> rim);

} // namespace frisket::closing
