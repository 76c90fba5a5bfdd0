#pragma once

#include "core/geometry/closing/patches.h"

namespace frisket::closing {

/// Triangles that close one hole.
struct HoleFill {
    std::vector<Corners> triangles;
    double area = 0;
};

/// A fill for each loop of a surface's rim. As many of the edges must leave each vertex as arrive there.
std::vector<HoleFill> fillHoles(const PatchedSurface& patched, std::vector<RimEdge> rim);

} // namespace frisket::closing
