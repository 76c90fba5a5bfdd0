#include "core/io/gltf/mesh_writer.h"

#include "core/io/gltf/kept_data.h"
#include "core/io/gltf/streams.h"

#include <algorithm>

namespace frisket::gltf {
namespace {

Mode modeOf(Topology topology) {
    return topology == Topology::Points ? Mode::Points : topology == Topology::Lines ? Mode::Lines : Mode::Triangles;
}

std::size_t uvSetsNeeded(const MeshPart& part, const Material& material) {
    std::size_t needed = !part.uvs[1].empty() ? 2 : !part.uvs[0].empty() ? 1 : 0;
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
    const std::vector<MeshPart>& parts = object.mesh->parts();
    Q_ASSERT(object.materials.size() == parts.size());
    std::vector<const void*> key{object.mesh.get(),
                                 object.meshExtras.isEmpty() ? nullptr : object.meshExtras.constData()};
    for (const MaterialRef& material : object.materials)
        key.push_back(material.get());
    const auto writeMesh = [&](JsonWriter& json) {
        json.fieldUnless("name", object.name, QString());
        writeExtras(json, object.meshExtras);
        json.key("primitives").array([&] {
            for (std::size_t part = 0; part < parts.size(); ++part)
                if (!parts[part].indices.empty())
                    json.object([&] { writePrimitive(json, parts[part], object.materials[part]); });
        });
        json.optionalObject("extensions",
                            [&] { m_output.writeEditorData(json, [&] { m_exact.writeMembers(json, *object.mesh); }); });
    };
    return remembered(m_meshIndices, key, [&] { return m_meshes.add(writeMesh); });
}

void MeshWriter::writePrimitive(JsonWriter& json, const MeshPart& part, const MaterialRef& material) {
    PartAccessors& accessors = remembered(m_parts, &part, [&] { return addPart(part); });
    // glTF wants coordinates for every texture, and no second set without a first. Zeros fill the gaps.
    const std::size_t uvSets = uvSetsNeeded(part, *material);
    const auto filler = [&] {
        if (!accessors.fillerUvs) {
            std::vector<glm::vec2>& zeros = m_madeParts.emplace_back().uvs[0];
            zeros.resize(part.positions.size(), glm::vec2(0));
            accessors.fillerUvs = addAccessor(zeros);
        }
        return *accessors.fillerUvs;
    };
    const bool fillsTangents = accessors.normals && !accessors.tangents && needsTangents(*material);
    if (fillsTangents && !accessors.fillerTangents)
        accessors.fillerTangents =
            addAccessor(m_madeParts.emplace_back(MeshPart{.tangents = makeTangents(part)}).tangents);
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
    });
    writeExtras(json, part.extras);
    json.field("indices", accessors.indices);
    json.field("material", m_materials.material(material));
    json.fieldUnless("mode", int(modeOf(part.topology)), int(Mode::Triangles));
    const auto writeFillers = [&] {
        json.fieldUnless("TANGENT", fillsTangents, false);
        for (std::size_t set = 0; set < uvSets; ++set)
            json.fieldUnless(uvAttributes[set], !accessors.uvs[set], false);
    };
    json.optionalObject("extensions",
                        [&] { m_output.writeEditorData(json, [&] { json.optionalObject("fillers", writeFillers); }); });
}

MeshWriter::PartAccessors MeshWriter::addPart(const MeshPart& part) {
    const MeshPart* valid = &part;
    if (!hasValidStreams(part)) {
        mendStreams(m_madeParts.emplace_back(part));
        valid = &m_madeParts.back();
    }
    return {.indices = *addAccessor(valid->indices),
            .positions = *addAccessor(valid->positions, true),
            .normals = addAccessor(valid->normals),
            .tangents = addAccessor(valid->tangents),
            .colors = addAccessor(valid->colors),
            .uvs = {addAccessor(valid->uvs[0]), addAccessor(valid->uvs[1])}};
}

template <class Value>
std::optional<std::size_t> MeshWriter::addAccessor(const std::vector<Value>& values, bool needsBounds) {
    if (values.empty())
        return std::nullopt;
    constexpr bool isIndex = std::is_integral_v<Value>;
    constexpr std::array types{"SCALAR", "VEC2", "VEC3", "VEC4"};
    const QByteArrayView bytes(reinterpret_cast<const char*>(values.data()), qsizetype(values.size() * sizeof(Value)));
    return m_accessors.add([&](JsonWriter& json) {
        json.field("bufferView", m_output.addView(bytes, isIndex ? Output::Target::Indices : Output::Target::Vertices));
        json.field("componentType", int(isIndex ? Component::Uint32 : Component::Float));
        json.field("count", values.size());
        json.field("type", types[sizeof(Value) / sizeof(float) - 1]);
        if (!needsBounds)
            return;
        Value low = values.front();
        Value high = low;
        for (const Value& value : values) {
            low = glm::min(low, value);
            high = glm::max(high, value);
        }
        json.field("min", low);
        json.field("max", high);
    });
}

void MeshWriter::writeTables(JsonWriter& json) const {
    m_meshes.writeTo(json, "meshes");
    m_accessors.writeTo(json, "accessors");
}

} // namespace frisket::gltf
