#pragma once

#include "core/animation/models.h"
#include "core/io/gltf/node_tree.h"

namespace frisket::gltf {

/// Whether `rigObjects` has anything to read.
bool hasRig(const Source& source, const NodeTree& tree);

/// Reads the skins, morph weights and animations of a glTF file, and gives each object that has a part in them its
/// rigging and its mesh in the rest pose. `objects` has one for each of the tree's visits.
void rigObjects(Source& source, Accessors& accessors, MeshReader& meshes, const NodeTree& tree,
                std::span<Object> objects);

/// The rigs, variants and models in a scene file's own data. docs/reference/scene-file.md describes them.
class SavedModelReader {
public:
    SavedModelReader(Source& source, Accessors& accessors, MeshReader& meshes, MaterialReader& materials);

    /// From the editor's data on a node. The object has its transform and its mesh, which are posed already.
    void read(Json data, Object& object);

private:
    void readRigging(Json json, Object& object);

    Source& m_source;
    MeshReader& m_meshes;
    std::vector<RigRef> m_rigs;
    std::vector<VariantsRef> m_variants;
    NewModelIds m_models;
};

} // namespace frisket::gltf
