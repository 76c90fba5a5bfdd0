#pragma once

#include "core/geometry/exploding/disassembly.h"

namespace frisket::exploding {

struct Spacing {
    double gap = 1;         ///< Scales the gaps between parts.
    double compactness = 0; ///< How much a way that makes the whole larger is avoided.
    double leastWhole = 0;  ///< A smaller subassembly gets the gaps of one with this diagonal, so that they show.
    int variants = 1;       ///< Orders of disassembly to try.
};

struct Place {
    glm::dvec3 offset{0};
    Index host = noIndex; ///< The part that the unit comes off.
};

/// Places for units that hang together, after which no two of their parts' boxes touch. Each goes along with the part
/// that it sits on, and from there along its way out, past all that it touched, to the first free place.
std::vector<Place> takeApart(std::span<const Unit> units, const std::vector<Part>& parts, const Links& links,
                             Blocking& blocking, Joints& joints, Spacing spacing);

/// The same for units that never touched. They make way for each other; a collection of single things opens out.
std::vector<Place> makeWay(std::span<const Unit> units, const std::vector<Part>& parts, Spacing spacing);

} // namespace frisket::exploding
