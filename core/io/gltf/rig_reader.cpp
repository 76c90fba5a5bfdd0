#include "core/io/gltf/rig_reader.h"

#include "core/animation/posing.h"
#include "core/io/file_limits.h"
#include "core/io/gltf/clip_reader.h"
#include "core/io/gltf/kept_data.h"
#include "core/io/gltf/node_transform.h"

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

namespace frisket::gltf {
namespace {

constexpr std::size_t mostJoints = 0xFFFF; // A vertex names one in 16 bits, and needs one number more.

Trs trsIn(Json json) {
    return {json["translation"].vector(Trs{}.translation), json["rotation"].vector(Trs{}.rotation),
            json["scale"].vector(Trs{}.scale)};
}

glm::dmat4 matrixIn(Json json, const glm::dmat4& fallback) {
    glm::dmat4 matrix(1);
    return json.readNumbers({glm::value_ptr(matrix), 16}) && isInRange(matrix) ? affine(matrix) : fallback;
}

/// glTF allows only a rotation of unit length.
Trs withUnitRotation(Trs trs) {
    const double length = glm::length(trs.rotation);
    if (std::abs(length - 1) > 1e-6)
        trs.rotation = std::isnormal(length) ? trs.rotation / length : Trs{}.rotation;
    trs.rotation = glm::clamp(trs.rotation, -1.0, 1.0);
    return trs;
}

/// None, with a warning, if it cannot be used.
std::optional<Skin> readSkin(Source& source, Accessors& accessors, Json json, const NodeFinder& findNode) {
    const auto leaveOut = [&](const QString& cause) {
        source.warn(Messages::tr("A skin was left out, and its mesh stays as it was bound: %1.").arg(cause));
        return std::nullopt;
    };
    Skin skin{json["name"].string(), readExtras(source, json)};
    const std::vector<Json> joints = json["joints"].items();
    source.claimMemory(joints.size(), sizeof(glm::mat4));
    if (joints.empty() || joints.size() > mostJoints)
        return leaveOut(Messages::tr("it must have from 1 to %L1 joints").arg(mostJoints));
    for (const Json reference : joints) {
        const std::optional<RigIndex> joint = findNode(reference);
        if (!joint)
            return leaveOut(Messages::tr("one of its joints is not in the scene"));
        skin.joints.push_back(*joint);
    }
    if (const Json matrices = json["inverseBindMatrices"]) {
        skin.inverseBindMatrices = accessors.read(accessors.get(matrices), {}, glm::mat4(1));
        if (skin.inverseBindMatrices.size() < joints.size())
            source.warn(Messages::tr("A skin has fewer bind matrices than joints, and may be out of shape."));
    }
    skin.inverseBindMatrices.resize(joints.size(), glm::mat4(1));
    for (glm::mat4& matrix : skin.inverseBindMatrices) {
        matrix = affine(matrix);
        if (!isInRange(matrix))
            return leaveOut(Messages::tr("its bind matrices are not numbers"));
    }
    return skin;
}

/// Makes one rig of a file's nodes. It leaves out those that nothing animated hangs on.
class FileRig {
public:
    FileRig(Source& source, Accessors& accessors, MeshReader& meshes, const NodeTree& tree, std::span<Object> objects)
        : m_source(source), m_accessors(accessors), m_meshes(meshes), m_tree(tree), m_objects(objects),
          m_nodes(source.nodes()), m_skins(source.root(), "skins"), m_uses(tree.nodes.size()) {}

    void read() {
        markNodes();
        addNodes();
        m_rig->clips = readClips(m_source, m_accessors, m_source.root()["animations"], *m_rig, m_findNode);
        addSkins();
        m_rig->link();
        for (std::size_t visit = 0; visit < m_objects.size(); ++visit)
            if (const Use& use = m_uses[m_tree.visits[visit].node]; use.index)
                rig(m_objects[visit], m_tree.visits[visit].node, *use.index);
    }

private:
    struct Use {
        std::optional<std::size_t> visit; ///< The first.
        bool isNeeded = false;
        bool isInSkeleton = false;
        std::optional<RigIndex> index;
    };

    Use* useOf(Json reference) {
        const double node = reference.number(-1);
        return node >= 0 && node < double(m_nodes.size()) ? &m_uses[std::size_t(node)] : nullptr;
    }
    Use* parentOf(std::size_t visit) {
        const std::size_t parent = m_tree.visits[visit].parent;
        return parent == NodeVisit::top ? nullptr : &m_uses[m_tree.visits[parent].node];
    }

    void markNodes() {
        for (const Json animation : m_source.root()["animations"].items())
            for (const Json channel : animation["channels"].items())
                if (Use* use = useOf(channel["target"]["node"]))
                    use->isNeeded = true;
        for (std::size_t skin = 0; skin < m_skins.size(); ++skin)
            for (const Json joint : m_skins[skin]["joints"].items())
                if (Use* use = useOf(joint))
                    use->isInSkeleton = true;
        for (std::size_t visit = 0; visit < m_objects.size(); ++visit) {
            const std::size_t node = m_tree.visits[visit].node;
            Use& use = m_uses[node];
            if (use.visit)
                continue;
            use.visit = visit;
            use.isInSkeleton = use.isInSkeleton || (parentOf(visit) && parentOf(visit)->isInSkeleton);
            use.isNeeded = use.isNeeded || use.isInSkeleton || m_tree.nodes[node].isDeformed;
        }
        for (std::size_t visit = m_objects.size(); visit-- > 0;)
            if (const Use& use = m_uses[m_tree.visits[visit].node];
                use.isNeeded && use.visit == visit && parentOf(visit))
                parentOf(visit)->isNeeded = true;
    }

    void addNodes() {
        for (std::size_t visit = 0; visit < m_objects.size(); ++visit) {
            const std::size_t node = m_tree.visits[visit].node;
            Use& use = m_uses[node];
            if (!use.isNeeded || use.index)
                continue;
            m_source.claimMemory(1, sizeof(RigNode));
            use.index = RigIndex(m_rig->nodes.size());
            const FileNode& read = m_tree.nodes[node];
            const Object& object = m_objects[visit];
            const Trs stated = trsIn(m_nodes[node]);
            m_rig->nodes.push_back({.name = object.name,
                                    .parent = parentOf(visit) ? parentOf(visit)->index.value_or(aboveRig) : aboveRig,
                                    .rest = stated.matrix() == object.transform
                                                ? withUnitRotation(stated)
                                                : splitTransform(object.transform).outer,
                                    .restMatrix = object.transform,
                                    .isBone = use.isInSkeleton && !read.mesh});
            if (read.mesh && read.isDeformed)
                m_rig->nodes.back().weights = m_meshes.morphWeights(*read.mesh, m_nodes[node]["weights"]);
        }
    }

    void addSkins() {
        std::map<std::size_t, std::optional<std::size_t>> places; // In the rig, by the file's number.
        for (std::size_t node = 0; node < m_nodes.size(); ++node) {
            const std::optional<RigIndex> index = m_uses[node].index;
            if (!index || !m_tree.nodes[node].isDeformed || m_nodes[node]["skin"].number(-1) < 0)
                continue;
            const auto [place, isNew] = places.try_emplace(m_skins.indexOf(m_nodes[node]["skin"]));
            if (std::optional<Skin> skin =
                    isNew ? readSkin(m_source, m_accessors, m_skins[place->first], m_findNode) : std::nullopt) {
                place->second = m_rig->skins.size();
                m_rig->skins.push_back(std::move(*skin));
            }
            m_rig->nodes[*index].skin = place->second;
        }
        if (places.size() < m_skins.size())
            m_source.warn(Messages::tr("Skins that no mesh uses were not kept."));
    }

    void rig(Object& object, std::size_t node, RigIndex index) {
        m_source.claimMemory(1, sizeof(Rigging));
        Rigging rigging{.rig = m_rig, .node = index, .posedTransform = object.transform};
        if (const FileNode& read = m_tree.nodes[node]; read.mesh && read.isDeformed) {
            const std::optional<std::size_t>& skin = rigging.rigNode().skin;
            const std::size_t jointCount = skin ? m_rig->skins[*skin].joints.size() : 0;
            m_source.claimMemory(jointCount, sizeof(glm::dmat4));
            rigging.deformation = m_meshes.assignUndeformed(object, *read.mesh, jointCount);
        }
        object.rigging = std::make_shared<const Rigging>(std::move(rigging));
        const MeshRef bound = object.mesh;
        m_poser.apply(object, {});
        if (object.mesh != bound && m_posedMeshes.insert(object.mesh.get()).second)
            m_meshes.claimCopyOf(*object.mesh);
    }

    Source& m_source;
    Accessors& m_accessors;
    MeshReader& m_meshes;
    const NodeTree& m_tree;
    std::span<Object> m_objects;
    NodeTable& m_nodes;
    Table m_skins;
    std::vector<Use> m_uses; ///< By node.
    std::shared_ptr<Rig> m_rig = std::make_shared<Rig>();
    NodeFinder m_findNode = [this](Json reference) {
        const Use* use = useOf(reference);
        return use ? use->index : std::nullopt;
    };
    Poser m_poser;
    std::set<const Mesh*> m_posedMeshes;
};

[[noreturn]] void refuseSavedData() {
    refuse(Messages::tr("its record of a model's animation or variants is damaged"));
}

std::size_t indexBelow(Json reference, std::size_t count) {
    const std::size_t index = reference.index().value_or(count);
    if (index >= count)
        refuseSavedData();
    return index;
}

RigRef readSavedRig(Source& source, Accessors& accessors, Json json) {
    Rig rig;
    const std::vector<Json> skins = json["skins"].items();
    std::vector<std::size_t> depths;
    for (const Json item : json["nodes"].items()) {
        source.claimMemory(1, sizeof(RigNode));
        RigNode node{.name = item["name"].string(), .rest = withUnitRotation(trsIn(item))};
        node.restMatrix = matrixIn(item["matrix"], node.rest.matrix());
        node.isBone = item["bone"].boolean(false);
        if (item["parent"])
            node.parent = RigIndex(indexBelow(item["parent"], rig.nodes.size()));
        if (item["skin"])
            node.skin = indexBelow(item["skin"], skins.size());
        for (const Json weight : item["weights"].items())
            node.weights.push_back(weight.number(0));
        depths.push_back(node.parent == aboveRig ? 1 : depths[node.parent] + 1);
        if (depths.back() > limits::nesting || !isInRange(node.rest.matrix()))
            refuseSavedData();
        rig.nodes.push_back(std::move(node));
    }
    const NodeFinder findNode = [&](Json reference) { return RigIndex(indexBelow(reference, rig.nodes.size())); };
    for (const Json item : skins) {
        std::optional<Skin> skin = readSkin(source, accessors, item, findNode);
        if (!skin)
            refuseSavedData();
        rig.skins.push_back(std::move(*skin));
    }
    rig.clips = readClips(source, accessors, json["animations"], rig, findNode);
    rig.link();
    return std::make_shared<const Rig>(std::move(rig));
}

VariantsRef readSavedVariants(Source& source, MaterialReader& materials, Json json) {
    MaterialVariants variants;
    for (const Json reference : json["defaults"].items())
        variants.defaults.push_back(materials.material(reference, false));
    std::set<QString> names;
    for (const Json item : json["all"].items()) {
        source.claimMemory(variants.defaults.size(), sizeof(MaterialRef));
        MaterialVariants::Variant variant{item["name"].string()};
        for (const Json reference : item["materials"].items())
            variant.materials.push_back(reference.number(-1) < 0 ? nullptr : materials.material(reference, false));
        variant.materials.resize(variants.defaults.size());
        if (!names.insert(variant.name).second)
            refuseSavedData();
        variants.all.push_back(std::move(variant));
    }
    if (json["chosen"])
        variants.chosen = indexBelow(json["chosen"], variants.all.size());
    return std::make_shared<const MaterialVariants>(std::move(variants));
}

} // namespace

bool hasRig(const Source& source, const NodeTree& tree) {
    return source.root()["animations"] || source.root()["skins"] ||
           std::ranges::any_of(tree.nodes, &FileNode::isDeformed);
}

void rigObjects(Source& source, Accessors& accessors, MeshReader& meshes, const NodeTree& tree,
                std::span<Object> objects) {
    FileRig(source, accessors, meshes, tree, objects).read();
}

SavedModelReader::SavedModelReader(Source& source, Accessors& accessors, MeshReader& meshes, MaterialReader& materials)
    : m_source(source), m_meshes(meshes) {
    const Json data = source.editorData(source.root());
    for (const Json json : data["rigs"].items())
        m_rigs.push_back(readSavedRig(source, accessors, json));
    for (const Json json : data["variants"].items())
        m_variants.push_back(readSavedVariants(source, materials, json));
}

void SavedModelReader::read(Json data, Object& object) {
    if (const Json model = data["model"])
        object.model = m_models(ModelId(model.index().value_or(0)));
    if (const Json variants = data["variants"]) {
        object.variants = m_variants[indexBelow(variants, m_variants.size())];
        if (object.variants->defaults.size() != object.materials.size())
            refuseSavedData();
    }
    if (const Json rigging = data["rigging"])
        readRigging(rigging, object);
}

void SavedModelReader::readRigging(Json json, Object& object) {
    m_source.claimMemory(1, sizeof(Rigging));
    const RigRef& rig = m_rigs[indexBelow(json["rig"], m_rigs.size())];
    Rigging rigging{.rig = rig,
                    .node = RigIndex(indexBelow(json["node"], rig->nodes.size())),
                    .placement = matrixIn(json["placement"], glm::dmat4(1)),
                    .posedTransform = object.transform};
    if (json["clip"])
        rigging.pose = {indexBelow(json["clip"], rig->clips.size()), json["seconds"].number(0)};
    if (const Json mesh = json["bindMesh"]) {
        const RigNode& node = rigging.rigNode();
        rigging.deformation =
            m_meshes.deformation(m_meshes.table().indexOf(mesh), node.skin ? rig->skins[*node.skin].joints.size() : 0);
        if (!rigging.deformation || rigging.deformation->parts.size() != object.materials.size() ||
            rigging.deformation->defaultWeights.size() != node.weights.size())
            refuseSavedData();
    }
    object.rigging = std::make_shared<const Rigging>(std::move(rigging));
}

} // namespace frisket::gltf
