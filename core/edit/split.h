#pragma once

#include "core/edit/change.h"
#include "core/progress.h"

#include <map>

/// Split into Parts. The meshes are taken apart first, on any thread, and the objects are then changed at once.
namespace frisket {

/// One body of a mesh.
struct SplitMesh {
    MeshRef mesh;
    std::vector<std::uint32_t> sourceParts; ///< For each of its parts, the one that it was taken from.
};
using SplitMeshes = std::map<MeshRef, std::vector<SplitMesh>>;

/// The meshes of these objects and all under them, each once. Cutters, mirrors and portals stay whole.
std::vector<MeshRef> meshesToSplit(const Scene& scene, ObjectSpan ids);

/// Of those that have several bodies. A mesh's lines and points stay together, as one more. Empty if cancelled.
SplitMeshes splitMeshes(std::span<const MeshRef> meshes, const Progress& progress = {});

/// Makes a group of each object, among these and under them, whose mesh was split, with a child for each body.
/// It leaves nothing selected.
Result<Change> splitObjects(const Scene& scene, ObjectSpan ids, const SplitMeshes& split);

} // namespace frisket
