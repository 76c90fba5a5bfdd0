#pragma once

#include "core/io/gltf/mesh_reader.h"

namespace frisket::gltf {

/// What a node links to, looked up once.
struct NodeLinks {
    std::optional<std::size_t> mesh;
    std::vector<std::size_t> children;
    Json instances; ///< The attributes of EXT_mesh_gpu_instancing.
    std::size_t instanceCount = 0;
    bool isDeformed = false; ///< It shows one mesh, with a skin or morph targets.
    Json camera;             ///< The reference.
};

/// One appearance of a node in the scene.
struct NodeVisit {
    static constexpr std::size_t top = std::size_t(-1);

    std::size_t node = 0;
    std::size_t parent = top; ///< An earlier visit.
};

struct NodeTree {
    std::vector<NodeLinks> links;  ///< By node.
    std::vector<NodeVisit> visits; ///< In tree order.
    std::size_t objectCount = 0;   ///< Visits and instances.
};

/// Walks the file's default scene without reading any geometry. Refuses cycles, and scenes past the limits.
NodeTree walkNodes(Source& source, const Table& nodes, const Accessors& accessors, MeshReader& meshes);

} // namespace frisket::gltf
