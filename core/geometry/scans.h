#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// Whether the mesh seems measured or sculpted rather than designed: many triangles, hardly any of which lie in one
/// plane with another. It reads a sample, and is quick at any size.
bool looksScanned(const Mesh& mesh);

/// `Studio` for what is mostly textured or scanned, and else `Technical`.
Look suitedLook(const Scene& scene);

} // namespace frisket
