#pragma once

#include "core/geometry/closing/patches.h"

namespace frisket::closing {

/// Which way a patch faces, and what it may enclose a volume with. Sheets and shells are named by one of their patches.
struct Orientation {
    int sign = 1;
    std::uint32_t sheet = 0; ///< Patches that go on into each other across seams.
    std::uint32_t shell = 0; ///< Sheets that need each other where three or more meet.
    /// A wall between two bodies, which is no part of their surface and is never seen.
    bool isInnerWall = false;
};

/// For each patch. Each sheet faces as most of it was wound. Fins and inner walls are kept out of their shells.
std::vector<Orientation> orientPatches(const PatchedSurface& patched);

} // namespace frisket::closing
