#include "core/io/gltf/node_tree.h"

#include "core/animation/trs.h"
#include "core/io/file_limits.h"
#include "core/io/gltf/tally.h"

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

namespace frisket::gltf {
namespace {

/// They are checked once the number of nodes is known.
std::vector<std::size_t> indicesIn(Json list) {
    const std::vector<Json> references = list.items();
    std::vector<std::size_t> indices;
    indices.reserve(references.size());
    for (const Json reference : references)
        indices.push_back(reference.index().value_or(std::size_t(-1)));
    return indices;
}

void checkIndices(Source& source, std::span<const std::size_t> indices) {
    if (std::ranges::any_of(indices, [&](std::size_t index) { return index >= source.nodes().size(); }))
        refuseMissingEntry("nodes");
}

struct CommonMembers {
    Json name, mesh, children, matrix, translation, rotation, scale;
    bool hasOthers = false;
};

CommonMembers commonMembersOf(Json node) {
    static constexpr std::array<std::string_view, 7> keys{"name",        "mesh",     "children", "matrix",
                                                          "translation", "rotation", "scale"};
    std::array<Json, keys.size()> found;
    const bool hasOthers = node.find(keys, found);
    return {found[0], found[1], found[2], found[3], found[4], found[5], found[6], hasOthers};
}

/// `exactLinear` is a scene file's own, in place of the rotation and the scale.
void readTransform(const CommonMembers& members, Json exactLinear, FileNode& node) {
    const auto read = [&](Json json, auto& value) {
        auto numbers = value;
        if (json && json.readNumbers({glm::value_ptr(numbers), sizeof numbers / sizeof(double)}))
            value = numbers;
        else if (json)
            node.hasBadTransform = true;
    };
    if (members.matrix) {
        glm::dmat4 matrix(1);
        read(members.matrix, matrix);
        node.transform = matrix;
        if (matrix != glm::dmat4(1))
            return;
    }
    Trs trs;
    read(members.translation, trs.translation);
    if (exactLinear) {
        glm::dmat3 linear(1);
        read(exactLinear, linear);
        node.transform = {linear[0], linear[1], linear[2], trs.translation};
        return;
    }
    read(members.rotation, trs.rotation);
    read(members.scale, trs.scale);
    node.transform = trs.matrix();
}

class NodeReader {
public:
    NodeReader(Source& source, const Accessors& accessors, MeshReader& meshes)
        : m_source(source), m_accessors(accessors), m_meshes(meshes) {}

    std::deque<FileNode> readAll() {
        std::deque<FileNode> nodes;
        std::vector<std::size_t> sheared;
        m_source.nodes().readAll([&](Json json) {
            const CommonMembers members = commonMembersOf(json);
            const Json more = members.hasOthers ? json : Json();
            const Json data = m_source.editorData(more);
            FileNode& node = nodes.emplace_back();
            node.name = members.name.string();
            node.hasMore = members.hasOthers;
            readTransform(members, data["linear"], node);
            if (data["content"])
                sheared.push_back(nodes.size() - 1);
            else
                readLinks(members, more, node);
            return node.hasMore;
        });
        for (const std::size_t outer : sheared) {
            const Json content = contentOf(m_source, m_source.nodes()[outer]);
            readLinks(commonMembersOf(content), content, nodes[outer]);
        }
        for (const FileNode& node : nodes)
            checkIndices(m_source, node.children);
        return nodes;
    }

private:
    void readLinks(const CommonMembers& members, Json more, FileNode& node) {
        node.children = indicesIn(members.children);
        m_source.claimMemory(node.children.size(), sizeof(std::size_t));
        if (members.mesh.number(-1) < 0)
            return;
        const std::size_t mesh = node.mesh.emplace(m_meshes.table().indexOf(members.mesh));
        if (const Json instances = more ? instancesIn(more) : Json())
            for (const char* name : {"TRANSLATION", "ROTATION", "SCALE"})
                if (const Json reference = instances[name])
                    node.instanceCount = std::max(node.instanceCount, m_accessors.declaredCount(reference));
        node.isDeformed = node.instanceCount == 0 && (more["skin"].number(-1) >= 0 || m_meshes.targetCount(mesh) > 0);
    }

    Source& m_source;
    const Accessors& m_accessors;
    MeshReader& m_meshes;
};

[[noreturn]] void refuseCycle() {
    refuse(Messages::tr("its nodes form a cycle: one contains itself"));
}

std::vector<std::size_t> rootsOf(Source& source, const std::deque<FileNode>& nodes) {
    const Table scenes(source.root(), "scenes");
    if (scenes.size() > 1)
        source.warn(Messages::tr("The file has %1 scenes; only its main one was read.").arg(scenes.size()));
    if (const Json chosen = source.root()["scene"]; scenes.size() > 0) {
        std::vector<std::size_t> listed = indicesIn((chosen.number(-1) >= 0 ? scenes.at(chosen) : scenes[0])["nodes"]);
        checkIndices(source, listed);
        return listed;
    }

    std::vector<bool> isChild(nodes.size());
    for (const FileNode& node : nodes)
        for (const std::size_t child : node.children)
            isChild[child] = true;
    std::vector<std::size_t> roots;
    for (std::size_t node = 0; node < nodes.size(); ++node)
        if (!isChild[node])
            roots.push_back(node);
    if (roots.empty() && !nodes.empty())
        refuseCycle();
    return roots;
}

class Walk {
public:
    Walk(NodeTree& tree, MeshReader& meshes) : m_tree(tree), m_meshes(meshes), m_isOnPath(tree.nodes.size()) {}

    /// The limit on nesting bounds the recursion.
    void visit(std::size_t node, std::size_t parent, std::size_t depth) {
        if (m_isOnPath[node])
            refuseCycle();
        const FileNode& read = m_tree.nodes[node];
        const std::size_t instances = std::min(read.instanceCount, limits::objects);
        m_tally.nesting = depth + (instances > 0 ? 1 : 0);
        m_tally.objects += 1 + instances;
        if (read.mesh)
            m_tally.elements += m_meshes.declaredElements(*read.mesh) * std::max<std::size_t>(instances, 1);
        demand(m_tally.check());

        const std::size_t self = m_tree.visits.size();
        m_tree.visits.push_back({node, parent});
        m_tree.objectCount = m_tally.objects;
        m_isOnPath[node] = true;
        for (const std::size_t child : read.children)
            visit(child, self, depth + 1);
        m_isOnPath[node] = false;
    }

private:
    NodeTree& m_tree;
    MeshReader& m_meshes;
    std::vector<bool> m_isOnPath;
    Tally m_tally;
};

} // namespace

Json contentOf(Source& source, Json node) {
    const Json content = source.editorData(node)["content"];
    if (!content)
        return node;
    const std::array index{content.index().value_or(std::size_t(-1))};
    checkIndices(source, index);
    return source.nodes()[index[0]];
}

Json instancesIn(Json content) {
    return content.extension(extension::instancing)["attributes"];
}

NodeTree walkNodes(Source& source, const Accessors& accessors, MeshReader& meshes) {
    NodeTree tree{NodeReader(source, accessors, meshes).readAll()};
    tree.visits.reserve(tree.nodes.size());
    // A file of meshes alone is a library, and the meshes are what its user wants to see.
    const bool isLibrary = tree.nodes.empty() && !source.root()["scenes"];
    for (std::size_t mesh = 0; isLibrary && mesh < meshes.table().size(); ++mesh)
        tree.nodes.push_back({.mesh = mesh, .isDeformed = meshes.targetCount(mesh) > 0});

    Walk walk(tree, meshes);
    for (const std::size_t root : rootsOf(source, tree.nodes))
        walk.visit(root, NodeVisit::top, 1);
    return tree;
}

} // namespace frisket::gltf
