#pragma once

#include "core/scene/mesh.h"

namespace frisket::importer {

/// Faces that meet at less than this are shaded as one smooth surface. A 45-degree chamfer stays sharp.
constexpr float creaseDegrees = 35;

/// Joins vertices that are alike in every stream, and drops those that nothing uses. The part has elements.
void weld(MeshPart& part);

/// Gives a normal to each triangle corner that has none or a zero one, splitting vertices along creases.
void makeMissingNormals(MeshPart& part);

} // namespace frisket::importer
