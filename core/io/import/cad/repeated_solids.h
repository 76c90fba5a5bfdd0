#pragma once

#include <TopLoc_Location.hxx>
#include <TopoDS_Shape.hxx>

#include <span>
#include <vector>

namespace frisket::importer::cad {

struct Repeat {
    std::size_t original = 0; ///< The place of the first solid that is the same, which may be its own.
    TopLoc_Location motion;   ///< From that one to this.
};

/// For each solid, the first with the same topology in the same order, and with the same geometry but for a rigid
/// motion. Every number that defines the two is compared. They need not have been healed.
std::vector<Repeat> findRepeats(std::span<const TopoDS_Shape> solids);

} // namespace frisket::importer::cad
