#pragma once

#include "core/animation/deformation.h"
#include "core/animation/variants.h"
#include "core/io/gltf/accessor_writer.h"
#include "core/io/gltf/exact_data.h"
#include "core/io/gltf/material_writer.h"

#include <QStringList>

#include <deque>

namespace frisket::gltf {

/// Writes each mesh's data once. glTF ties materials to meshes, so each set of materials gets an entry that shares it.
class MeshWriter {
public:
    MeshWriter(Output& output, AccessorWriter& accessors, MaterialWriter& materials)
        : m_output(output), m_accessors(accessors), m_materials(materials) {}

    /// None if the object has nothing to draw. An export has the bind mesh with its skinning, morph targets and
    /// variants; a scene file has the mesh as it is posed and dressed.
    std::optional<std::size_t> mesh(const Object& object);
    /// For a scene file, without materials.
    std::size_t bindMesh(const Deformation& deformation);
    /// The root's extension, once all meshes have been added.
    void writeVariantNames(JsonWriter& json) const;
    void writeTables(JsonWriter& json) const;

private:
    struct PartAccessors {
        std::size_t indices = 0;
        std::size_t positions = 0;
        std::optional<std::size_t> normals;
        std::optional<std::size_t> tangents;
        std::optional<std::size_t> colors;
        std::array<std::optional<std::size_t>, 2> uvs;
        std::optional<std::size_t> fillerUvs;
        std::optional<std::size_t> fillerTangents;
    };

    /// The materials that a part takes in place of its default, each with the numbers of its variants.
    using Mappings = std::vector<std::pair<MaterialRef, std::vector<std::size_t>>>;
    struct Primitive {
        const MeshPart& part;
        const PartDeformation* deformation = nullptr;
        MaterialRef material;
        Mappings mappings;
    };

    void writeMesh(JsonWriter& json, const Mesh& mesh, const Deformation* deformation, const Object* object);
    Mappings mappingsOf(const MaterialVariants& variants, std::size_t part);
    void writePrimitive(JsonWriter& json, const Primitive& primitive);
    void writeInfluences(JsonWriter& json, const PartDeformation& deformation);
    void writeTarget(JsonWriter& json, const MorphTarget& target, const MeshPart& part);
    void writeMappings(JsonWriter& json, const Mappings& mappings);
    PartAccessors addPart(const MeshPart& part);
    /// Adds the stream of a deformation only once.
    template <class Value>
    void writeStream(JsonWriter& json, std::string_view name, const std::vector<Value>& values);

    Output& m_output;
    AccessorWriter& m_accessors;
    MaterialWriter& m_materials;
    ExactDataWriter m_exact{m_output};
    JsonList m_meshes;
    QStringList m_variantNames; ///< Variants of several models count as one if they have the same name.
    std::map<QString, std::size_t> m_variantNumbers;
    std::map<const void*, std::size_t> m_streams; ///< By the address of their values.
    std::map<const MeshPart*, std::vector<glm::vec3>> m_zeroOffsets;
    std::map<std::vector<const void*>, std::size_t> m_meshIndices; ///< By all that goes into one.
    std::unordered_map<const MeshPart*, PartAccessors> m_parts;
    std::deque<MeshPart> m_madeParts; ///< Data that the scene does not hold, kept until the file is written.
};

} // namespace frisket::gltf
