#pragma once

#include "render/passes/surface_pass.h"

namespace frisket {

/// The closed bodies that a section or a cutter may cut, smallest first: of two solids that share a cap, the inner
/// one is drawn first and shows.
struct CappedBodies {
    std::vector<BodyIndex> opaque;
    std::vector<BodyIndex> translucent;

    bool isEmpty() const { return opaque.empty() && translucent.empty(); }
};
CappedBodies findCapped(const DrawList& list, const Lens& lens, std::span<const BodyIndex> bodies);

/// Closes the bodies' cuts. For each cut it counts, in the stencil buffer, the faces that lie behind it; where the
/// count is not zero the cut is inside the solid, and each of `fills` is drawn there. Of a fill, the output, the
/// state, the colour and the references are used.
void drawCaps(Stage& stage, const Eye& eye, std::span<const BodyIndex> bodies, std::span<const SurfacePass> fills);

} // namespace frisket
