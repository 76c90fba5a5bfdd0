#pragma once

#include "core/edit/change.h"

/// Lining up objects along a world axis (0 to 2), by the tight boxes round them and their children.
/// Locked objects stay where they are.
namespace frisket {

enum class AlignBy : std::uint8_t { LowSide, Centre, HighSide };

/// Moves the others to the last one.
Result<Change> alignObjects(const Scene& scene, ObjectSpan ids, int axis, AlignBy by);
/// Makes the gaps equal between the outer two.
Result<Change> distributeObjects(const Scene& scene, ObjectSpan ids, int axis);

} // namespace frisket
