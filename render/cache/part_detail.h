#pragma once

#include "core/scene/mesh.h"

namespace frisket {

struct IndexRange {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

/// Elements that lie close together and face about the same way, so that they can be culled as one.
struct Cluster {
    glm::vec3 centre{0}; ///< Of a sphere around them, in the mesh's space.
    float radius = 0;
    glm::vec3 axis{0, 0, 1}; ///< Of a cone around their normals.
    float sine = 2;          ///< Of the cone's half angle; above 1 if it is too wide to cull by.
    IndexRange range;
};

/// A simpler stand-in for a part, over the same vertices. Of lines and points, each keeps half of the one before.
struct Level {
    IndexRange range;
    std::vector<Cluster> clusters;
    float error = 0; ///< In the mesh's units.
    bool keepsTopology = true;
};

struct PartDetail {
    std::vector<Cluster> clusters; ///< Their ranges follow each other. None for a small part.
    std::vector<Level> levels;     ///< Ever coarser.
};

/// Appends the index lists that the result refers to. Ranges count from `base` indices before the start of `indices`.
PartDetail buildDetail(const MeshPart& part, const Box& bounds, std::uint32_t base,
                       std::vector<std::uint32_t>& indices);

} // namespace frisket
