#pragma once

#include "core/geometry/congruence.h"

/// Where two surfaces differ as they stand, by more than rounding and meshing explain.
namespace frisket {

/// Equal for meshes with the same positions and elements.
std::size_t geometryHash(const Mesh& mesh);

/// Whether each lies on the other. Lines and points count only in a mesh that has nothing else.
bool surfacesCoincide(const PlacedMesh& first, const PlacedMesh& second);

/// What of `surface` does not lie on `other`, as triangles about `origin`. They are cut along its border until they
/// are `grain` long.
MeshPart surfaceBeyond(const PlacedMesh& surface, const PlacedMesh& other, const glm::dvec3& origin, double grain);

} // namespace frisket
