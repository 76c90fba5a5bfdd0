#include "core/io/gltf/mesh_reader.h"

#include "core/io/file_limits.h"
#include "core/io/gltf/exact_data.h"
#include "core/io/gltf/kept_data.h"

#include <algorithm>

namespace frisket::gltf {
namespace {

std::vector<double> morphWeights(Json list) {
    std::vector<double> weights;
    for (const Json weight : list.items())
        weights.push_back(weight.number(0));
    while (!weights.empty() && weights.back() == 0)
        weights.pop_back();
    return weights;
}

} // namespace

MeshReader::MeshReader(Source& source, Accessors& accessors, MaterialReader& materials)
    : m_source(source), m_accessors(accessors), m_materials(materials), m_table(source.root(), "meshes"),
      m_declaredElements(m_table.size()), m_dressed(m_table.size()) {}

std::size_t MeshReader::declaredElements(std::size_t mesh) {
    std::optional<std::size_t>& total = m_declaredElements[mesh];
    if (!total) {
        total = 0;
        for (const Json primitive : m_table[mesh]["primitives"].items())
            total = std::min(*total + gltf::declaredElements(m_accessors, primitive), limits::elements + 1);
    }
    return *total;
}

void MeshReader::assign(Object& object, std::size_t mesh) {
    if (!m_dressed[mesh])
        m_dressed[mesh] = read(mesh, {morphWeights(m_table[mesh]["weights"]), {}});
    m_source.claimMemory(m_dressed[mesh]->materials.size(), sizeof(MaterialRef));
    object.mesh = m_dressed[mesh]->mesh;
    object.materials = m_dressed[mesh]->materials;
    object.meshExtras = m_dressed[mesh]->extras;
}

void MeshReader::assignPosed(Object& object, std::size_t mesh, Json weights, std::vector<glm::dmat4> joints) {
    Dressed dressed = read(mesh, {morphWeights(weights ? weights : m_table[mesh]["weights"]), std::move(joints)});
    object.mesh = std::move(dressed.mesh);
    object.materials = std::move(dressed.materials);
    object.meshExtras = std::move(dressed.extras);
}

MeshReader::Geometry MeshReader::readGeometry(const std::vector<Json>& primitives, Json exact, const Pose& pose) {
    Geometry geometry;
    std::vector<MeshPart> parts;
    for (std::size_t index = 0; index < primitives.size(); ++index) {
        MeshPart part = readPrimitive(m_source, m_accessors, primitives[index], pose);
        if (part.indices.empty())
            continue;
        part.extras = readExtras(m_source, primitives[index]);
        parts.push_back(std::move(part));
        geometry.primitives.push_back(index);
    }
    if (parts.empty()) {
        m_source.warn(Messages::tr("A mesh with nothing to draw was left out."));
        return geometry;
    }
    ExactShapeRef shape = readExactShape(m_source, exact, parts);
    geometry.mesh = makeMesh(std::move(parts), std::move(shape));
    return geometry;
}

std::vector<std::size_t> MeshReader::geometryKey(const std::vector<Json>& primitives, Json exact) const {
    std::vector<std::size_t> key{std::hash<std::string>()(exact.serialized())};
    const auto add = [&](Json reference) { key.push_back(reference.index().value_or(std::size_t(-1))); };
    for (const Json primitive : primitives) {
        const Json attributes = primitive["attributes"];
        for (const Json reference :
             {primitive["mode"], primitive["indices"], attributes["POSITION"], attributes["NORMAL"],
              attributes["COLOR_0"], primitive.extension(extension::draco)["bufferView"]})
            add(reference);
        for (const std::string_view name : {uvAttributes[0], uvAttributes[1], std::string_view("TANGENT")})
            add(m_source.editorData(primitive)["fillers"][name] ? Json() : attributes[name]);
        key.push_back(std::hash<std::string>()(primitive["extras"].serialized()));
    }
    return key;
}

MeshReader::Dressed MeshReader::read(std::size_t mesh, const Pose& pose) {
    const std::vector<Json> primitives = m_table[mesh]["primitives"].items();
    m_source.claimMemory(primitives.size(), sizeof(MeshPart));
    Geometry geometry;
    if (pose.joints.empty() && pose.morphWeights.empty()) {
        const Json exact = m_source.editorData(m_table[mesh]);
        const auto [entry, isNew] = m_geometries.try_emplace(geometryKey(primitives, exact));
        if (isNew)
            entry->second = readGeometry(primitives, exact, pose);
        geometry = entry->second;
    } else {
        geometry = readGeometry(primitives, {}, pose);
    }
    Dressed dressed{geometry.mesh, {}, geometry.mesh ? readExtras(m_source, m_table[mesh]) : Extras()};
    for (std::size_t part = 0; part < geometry.primitives.size(); ++part)
        dressed.materials.push_back(m_materials.material(primitives[geometry.primitives[part]]["material"],
                                                         !geometry.mesh->parts()[part].colors.empty()));
    return dressed;
}

} // namespace frisket::gltf
