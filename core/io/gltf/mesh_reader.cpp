#include "core/io/gltf/mesh_reader.h"

#include "core/io/file_limits.h"
#include "core/io/gltf/exact_data.h"
#include "core/io/gltf/kept_data.h"

#include <algorithm>
#include <set>

namespace frisket::gltf {
namespace {

/// Each is made different from the others, since a variant is chosen by name.
QStringList variantNamesIn(Json root) {
    QStringList names;
    std::set<QString> taken;
    for (const Json variant : root.extension(extension::variants)["variants"].items()) {
        QString name = variant["name"].string();
        if (name.isEmpty())
            name = Messages::tr("Variant %1").arg(names.size() + 1);
        while (!taken.insert(name).second)
            name += u' ' + QString::number(names.size() + 1);
        names << name;
    }
    return names;
}

bool hasUnskinnedVertices(const PartDeformation& part, std::size_t jointCount) {
    return std::ranges::any_of(part.influences, [&](const Influences& set) {
        return std::ranges::any_of(set.joints, [&](const glm::u16vec4& joints) {
            return std::max({joints.x, joints.y, joints.z, joints.w}) == jointCount;
        });
    });
}

} // namespace

MeshReader::MeshReader(Source& source, Accessors& accessors, MaterialReader& materials)
    : m_source(source), m_accessors(accessors), m_materials(materials), m_table(source.root(), "meshes"),
      m_variantNames(variantNamesIn(source.root())), m_declaredElements(m_table.size()),
      m_targetCounts(m_table.size()) {}

std::size_t MeshReader::declaredElements(std::size_t mesh) {
    std::optional<std::size_t>& total = m_declaredElements[mesh];
    if (!total) {
        total = 0;
        for (const Json primitive : m_table[mesh]["primitives"].items())
            total = std::min(*total + gltf::declaredElements(m_accessors, primitive), limits::elements + 1);
    }
    return *total;
}

std::size_t MeshReader::targetCount(std::size_t mesh) {
    std::optional<std::size_t>& count = m_targetCounts[mesh];
    if (!count) {
        count = 0;
        for (const Json primitive : m_table[mesh]["primitives"].items())
            count = std::max(*count, primitive["targets"].items().size());
    }
    return *count;
}

std::vector<double> MeshReader::morphWeights(std::size_t mesh, Json stated) {
    const std::vector<Json> items = (stated ? stated : m_table[mesh]["weights"]).items();
    m_source.claimMemory(std::max(items.size(), targetCount(mesh)), sizeof(double));
    std::vector<double> weights(targetCount(mesh));
    for (std::size_t target = 0; target < std::min(items.size(), weights.size()); ++target)
        weights[target] = items[target].number(0);
    return weights;
}

void MeshReader::assign(Object& object, std::size_t mesh) {
    const DeformationRef morphed = assignUndeformed(object, mesh, 0);
    if (!morphed)
        return;
    m_source.warn(Messages::tr("The morph targets of instanced meshes were not kept; they have their default shape."));
    MeshRef& shape = m_morphedForGood[mesh];
    if (!shape) {
        claimCopyOf(*object.mesh);
        shape = morphed->meshAt(morphed->defaultWeights, {});
    }
    object.mesh = shape;
}

DeformationRef MeshReader::assignUndeformed(Object& object, std::size_t mesh, std::size_t jointCount) {
    const auto [entry, isNew] = m_dressed.try_emplace({mesh, jointCount});
    Dressed& dressed = entry->second;
    if (isNew)
        dressed = dress(mesh, geometry(mesh, jointCount));
    m_source.claimMemory(dressed.materials.size(), sizeof(MaterialRef));
    object.mesh = dressed.geometry.mesh;
    object.materials = dressed.materials;
    object.variants = dressed.variants;
    object.meshExtras = dressed.extras;
    return dressed.geometry.deformation;
}

DeformationRef MeshReader::deformation(std::size_t mesh, std::size_t jointCount) {
    return geometry(mesh, jointCount).deformation;
}

void MeshReader::claimCopyOf(const Mesh& mesh) {
    const auto claim = [this](const auto&... streams) {
        (m_source.claimMemory(streams.size(), sizeof streams.front()), ...);
    };
    claim(mesh.parts());
    for (const MeshPart& part : mesh.parts())
        claim(part.positions, part.normals, part.tangents, part.colors, part.uvs[0], part.uvs[1], part.indices);
}

MeshReader::Geometry MeshReader::readGeometry(std::size_t mesh, std::size_t jointCount) {
    const std::vector<Json> primitives = m_table[mesh]["primitives"].items();
    Geometry result;
    std::vector<MeshPart> parts;
    Deformation deformed{.defaultWeights = morphWeights(mesh, {}), .jointCount = jointCount};
    for (std::size_t index = 0; index < primitives.size(); ++index) {
        m_source.claimMemory(targetCount(mesh), sizeof(MorphTarget));
        m_source.claimMemory(jointCount, 1); // Each primitive takes time for each joint.
        StoredPrimitive stored = readPrimitive(m_source, m_accessors, primitives[index], jointCount);
        if (stored.part.indices.empty())
            continue;
        stored.part.extras = readExtras(m_source, primitives[index]);
        stored.deformation.targets.resize(targetCount(mesh));
        deformed.hasUnskinnedVertices |= hasUnskinnedVertices(stored.deformation, jointCount);
        parts.push_back(std::move(stored.part));
        deformed.parts.push_back(std::move(stored.deformation));
        result.primitives.push_back(index);
    }
    if (parts.empty()) {
        m_source.warn(Messages::tr("A mesh with nothing to draw was left out."));
        return result;
    }
    const bool isRigid = jointCount == 0 && targetCount(mesh) == 0;
    ExactShapeRef shape = readExactShape(m_source, isRigid ? m_source.editorData(m_table[mesh]) : Json(), parts);
    deformed.bindMesh = result.mesh = makeMesh(std::move(parts), std::move(shape));
    if (!isRigid)
        result.deformation = std::make_shared<const Deformation>(std::move(deformed));
    return result;
}

std::vector<std::size_t> MeshReader::geometryKey(std::size_t mesh) const {
    std::vector<std::size_t> key{std::hash<std::string>()(m_source.editorData(m_table[mesh]).serialized())};
    const auto add = [&](Json reference) { key.push_back(reference.index().value_or(std::size_t(-1))); };
    for (const Json primitive : m_table[mesh]["primitives"].items()) {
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

const MeshReader::Geometry& MeshReader::geometry(std::size_t mesh, std::size_t jointCount) {
    const auto readOnce = [&](auto& known, auto key) -> const Geometry& {
        const auto [entry, isNew] = known.try_emplace(std::move(key));
        if (isNew)
            entry->second = readGeometry(mesh, jointCount);
        return entry->second;
    };
    return jointCount == 0 && targetCount(mesh) == 0 ? readOnce(m_rigidGeometries, geometryKey(mesh))
                                                     : readOnce(m_deformedGeometries, Use(mesh, jointCount));
}

MeshReader::Dressed MeshReader::dress(std::size_t mesh, const Geometry& geometry) {
    const std::vector<Json> primitives = m_table[mesh]["primitives"].items();
    m_source.claimMemory(primitives.size(), sizeof(MeshPart));
    Dressed dressed{.geometry = geometry, .extras = geometry.mesh ? readExtras(m_source, m_table[mesh]) : Extras()};
    for (std::size_t part = 0; part < geometry.primitives.size(); ++part)
        dressed.materials.push_back(m_materials.material(primitives[geometry.primitives[part]]["material"],
                                                         !geometry.mesh->parts()[part].colors.empty()));
    dressed.variants = readVariants(primitives, dressed);
    return dressed;
}

VariantsRef MeshReader::readVariants(const std::vector<Json>& primitives, const Dressed& dressed) {
    const std::size_t partCount = dressed.materials.size();
    const auto mappingsOf = [&](std::size_t primitive) {
        return primitives[primitive].extension(extension::variants)["mappings"];
    };
    if (std::ranges::none_of(dressed.geometry.primitives, [&](std::size_t each) { return bool(mappingsOf(each)); }))
        return nullptr;
    MaterialVariants variants{dressed.materials};
    for (const QString& name : m_variantNames) {
        // The name is written out for each mesh.
        m_source.claimMemory(1, sizeof(MaterialVariants::Variant) + partCount * sizeof(MaterialRef) + name.size());
        variants.all.push_back({name, std::vector<MaterialRef>(partCount)});
    }
    const auto materialCount = double(m_materials.count());
    for (std::size_t part = 0; part < partCount; ++part) {
        for (const Json mapping : mappingsOf(dressed.geometry.primitives[part]).items()) {
            const double material = mapping["material"].number(-1);
            for (const Json reference : mapping["variants"].items()) {
                const double variant = reference.number(-1);
                if (variant >= 0 && variant < double(variants.all.size()) && material >= 0 && material < materialCount)
                    variants.all[std::size_t(variant)].materials[part] =
                        m_materials.material(mapping["material"], false);
                else
                    m_source.warn(Messages::tr("A mapping to a missing variant or material was left out."));
            }
        }
    }
    return variants.all.empty() ? nullptr : std::make_shared<const MaterialVariants>(std::move(variants));
}

} // namespace frisket::gltf
