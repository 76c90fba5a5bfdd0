#pragma once

#include <cstdint>

namespace frisket {

/// What a few milliseconds' work on a frame has led to.
enum class Refined : std::uint8_t {
    Further,
    ToBeShown, ///< Draw and present before refining further.
    Waiting,   ///< For work on another thread, or with nothing to do.
};

} // namespace frisket
