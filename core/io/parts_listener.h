#pragma once

#include "core/scene/scene.h"

#include <chrono>
#include <functional>

namespace frisket {

/// Hears of the solids of a STEP file as they are meshed, for showing them while the rest is read.
struct PartsListener {
    /// Called on the loading thread with those that are new, as top-level objects in their final places. May be empty.
    std::function<void(Scene)> show;
    /// Nothing is heard before this time, so that a file which opens quickly appears all at once.
    std::chrono::milliseconds delay{1000};
};

} // namespace frisket
