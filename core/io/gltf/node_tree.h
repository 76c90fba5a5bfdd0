#pragma once

#include "core/io/gltf/mesh_reader.h"

#include <deque>

namespace frisket::gltf {

/// What is read of every node.
struct FileNode {
    QString name;
    glm::dmat4x3 transform{1};
    std::optional<std::size_t> mesh;
    std::vector<std::size_t> children;
    std::size_t instanceCount = 0; ///< By EXT_mesh_gpu_instancing.
    bool isDeformed = false;       ///< It shows one mesh, with a skin or morph targets.
    bool hasBadTransform = false;
    bool hasMore = false; ///< Its JSON says more than a name, a transform, a mesh and children.
};

/// One appearance of a node in the scene.
struct NodeVisit {
    static constexpr std::size_t top = std::size_t(-1);

    std::size_t node = 0;
    std::size_t parent = top; ///< An earlier visit.
};

struct NodeTree {
    std::deque<FileNode> nodes;    ///< Their number is not known beforehand, and a vector would copy them to grow.
    std::vector<NodeVisit> visits; ///< In tree order.
    std::size_t objectCount = 0;   ///< Visits and instances.
};

/// Walks the file's default scene without reading any geometry. Refuses cycles, and scenes past the limits.
NodeTree walkNodes(Source& source, const Accessors& accessors, MeshReader& meshes);

/// What has a node's mesh, children and camera: the node itself, or the inner half of a sheared object.
Json contentOf(Source& source, Json node);
/// The attributes of EXT_mesh_gpu_instancing.
Json instancesIn(Json content);

} // namespace frisket::gltf
