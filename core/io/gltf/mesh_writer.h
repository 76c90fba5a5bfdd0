#pragma once

#include "core/io/gltf/exact_data.h"
#include "core/io/gltf/material_writer.h"
#include "core/scene/object.h"

#include <deque>

namespace frisket::gltf {

/// Writes each mesh's data once. glTF ties materials to meshes, so each set of materials gets an entry that shares it.
class MeshWriter {
public:
    MeshWriter(Output& output, MaterialWriter& materials) : m_output(output), m_materials(materials) {}

    /// None if the object has nothing to draw.
    std::optional<std::size_t> mesh(const Object& object);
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

    void writePrimitive(JsonWriter& json, const MeshPart& part, const MaterialRef& material);
    PartAccessors addPart(const MeshPart& part);
    template <class Value>
    std::optional<std::size_t> addAccessor(const std::vector<Value>& values, bool needsBounds = false);

    Output& m_output;
    MaterialWriter& m_materials;
    ExactDataWriter m_exact{m_output};
    JsonList m_meshes;
    JsonList m_accessors;
    std::map<std::vector<const void*>, std::size_t> m_meshIndices; ///< By the mesh, its extras and its materials.
    std::unordered_map<const MeshPart*, PartAccessors> m_parts;
    std::deque<MeshPart> m_madeParts; ///< Data that the scene does not hold, kept until the file is written.
};

} // namespace frisket::gltf
