#pragma once

#include "core/scene/space.h"

#include <cstdint>
#include <span>
#include <vector>

namespace frisket {

enum class Variety : std::uint8_t {
    Least, ///< A box takes the lowest class that it can.
    Most,  ///< Boxes take the classes in turn, where they can.
};

/// Gives each box a class below `classCount`, so that boxes which touch get different ones. Where there are too few,
/// a class is shared by those that are least likely to meet. No box may be empty.
/// It is greedy graph colouring, largest first.
std::vector<std::uint8_t> tellNeighboursApart(std::vector<Box> boxes, std::uint8_t classCount, Variety variety);

} // namespace frisket
