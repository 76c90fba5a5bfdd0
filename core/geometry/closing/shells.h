#pragma once

#include "core/geometry/closing/hole_fills.h"
#include "core/geometry/closing/orientation.h"

namespace frisket::closing {

/// Patches that enclose a volume, with the help of their bridges and fills.
struct Shell {
    std::vector<std::uint32_t> patches;
    std::vector<HoleFill> fills;
    double area = 0;
    double volume = 0; ///< Signed, as the patches' orientations have it.
    Box bounds;
    int sign = 1;           ///< -1 if all of it must be turned over to agree with the other shells.
    std::uint32_t part = 0; ///< The one whose colour its cap has. A hollow has that of the shell round it.
};

/// Largest first. Patches that are in none are sheets, dishes, fins and inner walls.
std::vector<Shell> findShells(const PatchedSurface& patched, std::span<const Orientation> orientations);

} // namespace frisket::closing
