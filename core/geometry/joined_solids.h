#pragma once

#include "core/geometry/solids.h"
#include "core/scene/scene.h"

/// Exporters split one solid into an object for each material, or for each 65,536 vertices. The pieces are siblings
/// with one transform, and are capped together.
namespace frisket {

/// Each set of two or more shown objects that may be such pieces, among the children of `parent`.
std::vector<ObjectIds> findPieces(const Scene& scene, ObjectId parent);

/// Whether other meshes could close this one further.
bool mayBePiece(const Solids& alone);

/// For each of the meshes, which share a space: what a cut caps of it with the others' help, or null if they are none.
/// A joint cap belongs to the mesh that has most of its faces. Results are kept, and any thread may ask.
std::vector<SolidsRef> joinSolids(std::span<const MeshRef> meshes);

} // namespace frisket
