#pragma once

#include <cstdint>

namespace frisket {

/// How a frame gets its further samples.
enum class Refining : std::uint8_t {
    BySamples, ///< One for each draw that finds nothing changed.
    InSlices,  ///< By `refine`. A draw makes a draft where the scene itself would take much longer than a frame.
};

/// What a few milliseconds' work on a frame has led to.
enum class Refined : std::uint8_t {
    Further,
    ToBeShown, ///< Draw and present before refining further.
    Waiting,   ///< For work on another thread, or with nothing to do.
};

} // namespace frisket
