#include "core/io/gltf/mesh_writer.h"

#include "core/animation/rig.h"
#include "core/io/gltf/kept_data.h"
#include "core/io/gltf/streams.h"

#include <algorithm>

namespace frisket::gltf {
namespace {

Mode modeOf(Topology topology) {
    return topology == Topology::Points ? Mode::Points : topology == Topology::Lines ? Mode::Lines : Mode::Triangles;
}

std::size_t uvSetsNeeded(const Material& material) {
    std::size_t needed = 0;
    forEachTexture(material, [&](const Texture& texture) {
        if (texture.image)
            needed = std::max<std::size_t>(needed, texture.uvSet == 0 ? 1 : 2);
    });
    return needed;
}

/// Viewers make tangents from a material's normal map. Without one, glTF wants them for the extensions that use them.
bool needsTangents(const Material& material) {
    return !material.texture(TextureSlot::Normal).image &&
           std::ranges::any_of(material.keptExtensions, [](const KeptExtension& kept) {
               return kept.name == "KHR_materials_anisotropy" || kept.json.find("NormalTexture") != std::string::npos;
           });
}

} // namespace

std::optional<std::size_t> MeshWriter::mesh(const Object& object) {
    if (!object.mesh || object.mesh->bounds().isEmpty())
        return std::nullopt;
    Q_ASSERT(object.materials.size() == object.mesh->parts().size());
    const bool isExport = m_output.purpose() == Purpose::Export;
    const Deformation* deformation = isExport && object.rigging ? object.rigging->deformation.get() : nullptr;
    const Mesh& shape = deformation ? *deformation->bindMesh : *object.mesh;
    std::vector<const void*> key{&shape, deformation, isExport ? object.variants.get() : nullptr,
                                 object.meshExtras.isEmpty() ? nullptr : object.meshExtras.constData()};
    for (const MaterialRef& material : object.materials)
        key.push_back(material.get());
    return remembered(m_meshIndices, key, [&] {
        return m_meshes.add([&](JsonWriter& json) { writeMesh(json, shape, deformation, &object); });
    });
}

std::size_t MeshWriter::bindMesh(const Deformation& deformation) {
    return remembered(m_meshIndices, {&deformation}, [&] {
        return m_meshes.add([&](JsonWriter& json) { writeMesh(json, *deformation.bindMesh, &deformation, nullptr); });
    });
}

void MeshWriter::writeMesh(JsonWriter& json, const Mesh& mesh, const Deformation* deformation, const Object* object) {
    if (object) {
        json.fieldUnless("name", object->name, QString());
        writeExtras(json, object->meshExtras);
    }
    const VariantsRef variants = object && m_output.purpose() == Purpose::Export ? editedVariants(*object) : nullptr;
    json.key("primitives").array([&] {
        for (std::size_t part = 0; part < mesh.parts().size(); ++part) {
            if (mesh.parts()[part].indices.empty())
                continue;
            const Primitive primitive{mesh.parts()[part], deformation ? &deformation->parts[part] : nullptr,
                                      object ? object->materials[part] : nullptr,
                                      variants ? mappingsOf(*variants, part) : Mappings()};
            json.object([&] { writePrimitive(json, primitive); });
        }
    });
    if (deformation && !deformation->defaultWeights.empty())
        json.list("weights", deformation->defaultWeights);
    json.optionalObject("extensions",
                        [&] { m_output.writeEditorData(json, [&] { m_exact.writeMembers(json, mesh); }); });
}

MeshWriter::Mappings MeshWriter::mappingsOf(const MaterialVariants& variants, std::size_t part) {
    // The file's default is the chosen material, so a variant that had the model's own default must now name it.
    const bool isDefaultReplaced = variants.chosen && variants.all[*variants.chosen].materials[part];
    Mappings mappings;
    for (const MaterialVariants::Variant& variant : variants.all) {
        const auto [number, isNew] = m_variantNumbers.try_emplace(variant.name, m_variantNumbers.size());
        if (isNew)
            m_variantNames << variant.name;
        if (!variant.materials[part] && !isDefaultReplaced)
            continue;
        const MaterialRef& material = variant.materials[part] ? variant.materials[part] : variants.defaults[part];
        const auto known = std::ranges::find(mappings, material, &Mappings::value_type::first);
        if (known != mappings.end())
            known->second.push_back(number->second);
        else
            mappings.push_back({material, {number->second}});
    }
    return mappings;
}

void MeshWriter::writePrimitive(JsonWriter& json, const Primitive& primitive) {
    const MeshPart& part = primitive.part;
    PartAccessors& accessors = remembered(m_parts, &part, [&] { return addPart(part); });
    // glTF wants coordinates for every texture, and no second set without a first. Zeros fill the gaps.
    std::size_t uvSets = !part.uvs[1].empty() ? 2 : !part.uvs[0].empty() ? 1 : 0;
    bool wantsTangents = false;
    const auto provideFor = [&](const Material& material) {
        uvSets = std::max(uvSets, uvSetsNeeded(material));
        wantsTangents = wantsTangents || needsTangents(material);
    };
    if (primitive.material)
        provideFor(*primitive.material);
    for (const auto& [material, variants] : primitive.mappings)
        provideFor(*material);
    const auto filler = [&] {
        if (!accessors.fillerUvs) {
            std::vector<glm::vec2>& zeros = m_madeParts.emplace_back().uvs[0];
            zeros.resize(part.positions.size(), glm::vec2(0));
            accessors.fillerUvs = m_accessors.add(zeros);
        }
        return *accessors.fillerUvs;
    };
    const bool fillsTangents = accessors.normals && !accessors.tangents && wantsTangents;
    if (fillsTangents && !accessors.fillerTangents)
        accessors.fillerTangents =
            m_accessors.add(m_madeParts.emplace_back(MeshPart{.tangents = makeTangents(part)}).tangents);
    json.key("attributes").object([&] {
        json.field("POSITION", accessors.positions);
        if (accessors.normals)
            json.field("NORMAL", *accessors.normals);
        if (const auto& tangents = fillsTangents ? accessors.fillerTangents : accessors.tangents)
            json.field("TANGENT", *tangents);
        if (accessors.colors)
            json.field("COLOR_0", *accessors.colors);
        for (std::size_t set = 0; set < uvSets; ++set)
            json.field(uvAttributes[set], accessors.uvs[set] ? *accessors.uvs[set] : filler());
        if (primitive.deformation)
            writeInfluences(json, *primitive.deformation);
    });
    if (primitive.deformation && !primitive.deformation->targets.empty())
        json.key("targets").array([&] {
            for (const MorphTarget& target : primitive.deformation->targets)
                json.object([&] { writeTarget(json, target, part); });
        });
    writeExtras(json, part.extras);
    json.field("indices", accessors.indices);
    if (primitive.material)
        json.field("material", m_materials.material(primitive.material));
    json.fieldUnless("mode", int(modeOf(part.topology)), int(Mode::Triangles));
    const auto writeFillers = [&] {
        json.fieldUnless("TANGENT", fillsTangents, false);
        for (std::size_t set = 0; set < uvSets; ++set)
            json.fieldUnless(uvAttributes[set], !accessors.uvs[set], false);
    };
    json.optionalObject("extensions", [&] {
        writeMappings(json, primitive.mappings);
        m_output.writeEditorData(json, [&] { json.optionalObject("fillers", writeFillers); });
    });
}

template <class Value>
void MeshWriter::writeStream(JsonWriter& json, std::string_view name, const std::vector<Value>& values) {
    const auto bounds = name == "POSITION" ? AccessorWriter::Bounds::Stated : AccessorWriter::Bounds::Unstated;
    if (!values.empty())
        json.field(name, remembered(m_streams, values.data(),
                                    [&] { return *m_accessors.add(values, Output::Target::Vertices, bounds); }));
}

void MeshWriter::writeInfluences(JsonWriter& json, const PartDeformation& deformation) {
    for (std::size_t set = 0; set < deformation.influences.size(); ++set) {
        writeStream(json, "JOINTS_" + std::to_string(set), deformation.influences[set].joints);
        writeStream(json, "WEIGHTS_" + std::to_string(set), deformation.influences[set].weights);
    }
}

void MeshWriter::writeTarget(JsonWriter& json, const MorphTarget& target, const MeshPart& part) {
    // glTF allows no empty target, and many readers want positions in each.
    writeStream(json, "POSITION",
                target.positions.empty()
                    ? m_zeroOffsets.try_emplace(&part, part.positions.size(), glm::vec3(0)).first->second
                    : target.positions);
    writeStream(json, "NORMAL", target.normals);
    writeStream(json, "TANGENT", target.tangents);
    writeStream(json, "COLOR_0", target.colors);
    for (std::size_t set = 0; set < uvAttributes.size(); ++set)
        writeStream(json, uvAttributes[set], target.uvs[set]);
}

void MeshWriter::writeMappings(JsonWriter& json, const Mappings& mappings) {
    if (mappings.empty())
        return;
    m_output.writeExtension(json, extension::variants, [&] {
        json.key("mappings").array([&] {
            for (const Mappings::value_type& mapping : mappings)
                json.object([&] {
                    json.field("material", m_materials.material(mapping.first));
                    json.list("variants", mapping.second);
                });
        });
    });
}

void MeshWriter::writeVariantNames(JsonWriter& json) const {
    if (m_variantNames.isEmpty())
        return;
    m_output.writeExtension(json, extension::variants, [&] {
        json.key("variants").array([&] {
            for (const QString& name : m_variantNames)
                json.object([&] { json.field("name", name); });
        });
    });
}

MeshWriter::PartAccessors MeshWriter::addPart(const MeshPart& part) {
    const MeshPart* valid = &part;
    if (!hasValidStreams(part)) {
        mendStreams(m_madeParts.emplace_back(part));
        valid = &m_madeParts.back();
    }
    return {.indices = *m_accessors.add(valid->indices, Output::Target::Indices),
            .positions = *m_accessors.add(valid->positions, Output::Target::Vertices, AccessorWriter::Bounds::Stated),
            .normals = m_accessors.add(valid->normals),
            .tangents = m_accessors.add(valid->tangents),
            .colors = m_accessors.add(valid->colors),
            .uvs = {m_accessors.add(valid->uvs[0]), m_accessors.add(valid->uvs[1])}};
}

void MeshWriter::writeTables(JsonWriter& json) const {
    m_meshes.writeTo(json, "meshes");
}

} // namespace frisket::gltf
