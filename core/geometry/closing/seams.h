#pragma once

#include "core/geometry/closing/patches.h"

namespace frisket::closing {

/// Bridges T-junctions, cracks and narrow gaps: free edges that run alongside each other come to share their edges.
void sewSeams(PatchedSurface& patched);

} // namespace frisket::closing
