#include "core/io/gltf/node_tree.h"

#include "core/io/file_limits.h"
#include "core/io/gltf/tally.h"

namespace frisket::gltf {
namespace {

std::vector<std::size_t> indicesIn(const Table& nodes, Json list) {
    std::vector<std::size_t> indices;
    for (const Json reference : list.items())
        indices.push_back(nodes.indexOf(reference));
    return indices;
}

NodeLinks linksOf(const Source& source, const Table& nodes, Json node, const Accessors& accessors, MeshReader& meshes) {
    if (const Json content = source.editorData(node)["content"])
        node = nodes.at(content); // The inner half of a sheared object.
    NodeLinks links;
    links.children = indicesIn(nodes, node["children"]);
    if (const Json mesh = node["mesh"]; mesh.number(-1) >= 0) {
        links.mesh = meshes.table().indexOf(mesh);
        links.instances = node.extension(extension::instancing)["attributes"];
    }
    for (const char* name : {"TRANSLATION", "ROTATION", "SCALE"})
        if (const Json reference = links.instances[name])
            links.instanceCount = std::max(links.instanceCount, accessors.declaredCount(reference));
    links.isDeformed =
        links.mesh && links.instanceCount == 0 && (node["skin"].number(-1) >= 0 || meshes.targetCount(*links.mesh) > 0);
    links.camera = node["camera"];
    return links;
}

[[noreturn]] void refuseCycle() {
    refuse(Messages::tr("its nodes form a cycle: one contains itself"));
}

std::vector<std::size_t> rootsOf(Source& source, const Table& nodes, const std::vector<NodeLinks>& links) {
    const Table scenes(source.root(), "scenes");
    if (scenes.size() > 1)
        source.warn(Messages::tr("The file has %1 scenes; only its main one was read.").arg(scenes.size()));
    if (const Json chosen = source.root()["scene"]; scenes.size() > 0)
        return indicesIn(nodes, (chosen.number(-1) >= 0 ? scenes.at(chosen) : scenes[0])["nodes"]);

    std::vector<bool> isChild(links.size());
    for (const NodeLinks& node : links)
        for (const std::size_t child : node.children)
            isChild[child] = true;
    std::vector<std::size_t> roots;
    for (std::size_t node = 0; node < links.size(); ++node)
        if (!isChild[node])
            roots.push_back(node);
    if (roots.empty() && !links.empty())
        refuseCycle();
    return roots;
}

class Walk {
public:
    Walk(NodeTree& tree, MeshReader& meshes) : m_tree(tree), m_meshes(meshes), m_isOnPath(tree.links.size()) {}

    /// The limit on nesting bounds the recursion.
    void visit(std::size_t node, std::size_t parent, std::size_t depth) {
        if (m_isOnPath[node])
            refuseCycle();
        const NodeLinks& links = m_tree.links[node];
        const std::size_t instances = std::min(links.instanceCount, limits::objects);
        m_tally.nesting = depth + (instances > 0 ? 1 : 0);
        m_tally.objects += 1 + instances;
        if (links.mesh)
            m_tally.elements += m_meshes.declaredElements(*links.mesh) * std::max<std::size_t>(instances, 1);
        demand(m_tally.check());

        const std::size_t self = m_tree.visits.size();
        m_tree.visits.push_back({node, parent});
        m_tree.objectCount = m_tally.objects;
        m_isOnPath[node] = true;
        for (const std::size_t child : links.children)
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

NodeTree walkNodes(Source& source, const Table& nodes, const Accessors& accessors, MeshReader& meshes) {
    NodeTree tree;
    tree.links.reserve(nodes.size());
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        tree.links.push_back(linksOf(source, nodes, nodes[node], accessors, meshes));
        source.claimMemory(tree.links.back().children.size(), sizeof(std::size_t));
    }
    // A file of meshes alone is a library, and the meshes are what its user wants to see.
    for (std::size_t mesh = 0; nodes.size() == 0 && !source.root()["scenes"] && mesh < meshes.table().size(); ++mesh)
        tree.links.push_back({.mesh = mesh, .isDeformed = meshes.targetCount(mesh) > 0});

    Walk walk(tree, meshes);
    for (const std::size_t root : rootsOf(source, nodes, tree.links))
        walk.visit(root, NodeVisit::top, 1);
    return tree;
}

} // namespace frisket::gltf
