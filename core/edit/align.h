#pragma once

#include "core/edit/document.h"
#include "core/result.h"

/// Lining up the selected objects along a world axis (0 to 2), by the tight boxes round them and their children.
/// Each is one undo step, and leaves locked objects where they are.
namespace frisket {

enum class AlignBy : std::uint8_t { LowSide, Centre, HighSide };

/// Moves the others to the active object.
Result<> alignSelection(Document& document, int axis, AlignBy by);
/// Makes the gaps equal between the outer two.
Result<> distributeSelection(Document& document, int axis);

} // namespace frisket
