#pragma once

#include "render/passes/surface_pass.h"

namespace frisket {

/// What a cut leaves a face on: a solid gets a cap, and open faces a line, which is the cap of a wall without depth.
struct CappedSolid {
    BodyIndex body = 0;
    const Solid* solid = nullptr;
    Box bounds;                      ///< World space.
    const OpenFaces* open = nullptr; ///< In place of the solid.

    std::uint32_t part() const { return solid ? solid->parts[0] : open->part(); }
};

/// The solids that a section or a cutter may cut, smallest first: of two that share a cap, the inner one is drawn
/// first and shows.
struct CappedSolids {
    std::vector<CappedSolid> opaque;
    std::vector<CappedSolid> translucent;

    bool isEmpty() const { return opaque.empty() && translucent.empty(); }
};
CappedSolids findCapped(SceneCache& cache, const Eye& eye, std::span<const BodyIndex> bodies);

/// Whether the item has faces that enclose nothing, on a body that is cut. Their inside is then shown.
bool isCutOpen(const DrawList& list, const Lens& lens, const Item& item);

/// Stencil capping. For each cut it counts, in the stencil buffer, the faces that lie behind it; where the
/// count is not zero the cut is inside the solid, and each of `fills` is drawn there. Of a fill, the output, the
/// state, the colour and the references are used.
void drawCaps(SceneCache& cache, const Eye& eye, std::span<const CappedSolid> solids,
              std::span<const SurfacePass> fills);

} // namespace frisket
