#pragma once

#include "core/animation/rig.h"
#include "core/io/gltf/mesh_writer.h"
#include "core/scene/scene.h"

#include <functional>

namespace frisket::gltf {

/// Writes skins and clips in glTF's syntax, and each one's numbers only once.
class AnimationWriter {
public:
    explicit AnimationWriter(AccessorWriter& accessors) : m_accessors(accessors) {}

    struct Target {
        std::size_t node = 0;
        const Channel* channel = nullptr;
    };
    /// The members of an animation, with the clip's name.
    void writeClip(JsonWriter& json, const Clip& clip, std::span<const Target> targets);
    /// The members of a skin. There may be one node more than it has joints, which is not bound.
    void writeSkin(JsonWriter& json, const Skin& skin, std::span<const std::size_t> nodes);

private:
    AccessorWriter& m_accessors;
    std::map<const void*, std::size_t> m_written; ///< Accessors, by the address of their numbers.
    std::deque<std::vector<glm::mat4>> m_longerMatrices;
};

/// The `skins` and `animations` of an export. Clips with the same name become one, which plays all their models.
class ExportedAnimation {
public:
    using NodeOf = std::function<std::size_t(ObjectId)>;

    /// `joints` is as `arrangedForGltf` gives it.
    ExportedAnimation(const Scene& scene, const std::map<ObjectId, ObjectIds>& joints, AccessorWriter& accessors);

    /// The `skin` and `weights` of the node that has the object's mesh.
    void writeNodeMembers(JsonWriter& json, ObjectId id) const;
    /// `nodeOf` gives the node that has an object's mesh and children.
    void writeTables(JsonWriter& json, const NodeOf& nodeOf);

private:
    void writeClips(JsonWriter& json, const NodeOf& nodeOf);

    const Scene& m_scene;
    AnimationWriter m_writer;
    std::vector<std::pair<const Skin*, const ObjectIds*>> m_skins;
    std::map<ObjectId, std::size_t> m_skinOf;
};

/// The rigs, variants and models in a scene file's own data. docs/reference/scene-file.md describes them.
class SavedModelWriter {
public:
    SavedModelWriter(const Scene& scene, ObjectSpan ids, AccessorWriter& accessors, MaterialWriter& materials,
                     MeshWriter& meshes);

    /// For an object that the scene lacks, before the lists are written.
    void add(const Object& object);
    /// The editor's own data, on the root and on a node.
    void writeLists(JsonWriter& json);
    void writeReferences(JsonWriter& json, const Object& object);

private:
    void writeRig(JsonWriter& json, const Rig& rig);
    void writeVariants(JsonWriter& json, const MaterialVariants& variants);

    AnimationWriter m_writer;
    MaterialWriter& m_materials;
    MeshWriter& m_meshes;
    std::vector<const Rig*> m_rigs;
    std::vector<const MaterialVariants*> m_variants;
    std::map<const void*, std::size_t> m_indices; ///< Into either list.
    std::map<ModelId, std::size_t> m_modelNumbers;
};

} // namespace frisket::gltf
