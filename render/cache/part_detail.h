#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// A triangle this nearly edge on is never culled, because snapping its corners can turn it over.
constexpr double edgeOnSine = 0.03;

struct IndexRange {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

/// A meshlet: elements that lie close together and face about the same way, culled by a sphere and a normal cone.
struct Cluster {
    glm::vec3 centre{0}; ///< Of a sphere around them, in the mesh's space.
    float radius = 0;
    glm::vec3 axis{0, 0, 1}; ///< Of a cone around their normals.
    float sine = 2;          ///< Of the cone's half angle; above 1 if it is too wide to cull by.
    IndexRange range;
};

/// A simpler form of a part, over the same vertices. Of lines and points, each keeps half of the one before.
struct LevelOfDetail {
    IndexRange range;
    std::vector<Cluster> clusters;
    float error = 0; ///< In the mesh's units.
    bool keepsTopology = true;
};

struct PartDetail {
    std::vector<Cluster> clusters;     ///< Their ranges follow each other. None for a small part.
    std::vector<LevelOfDetail> levels; ///< Ever coarser.
    /// Of a part too small for clusters, the triangles that can face an eye on each side of it; see `sideIndexOf`.
    /// Only a triangle's first corner is its own vertex. The others are any in the same place, so that few are needed.
    std::vector<IndexRange> sides;
};

/// Each coordinate is -1 for an eye below the part's box on that axis, 1 for one above it, and else 0.
inline std::size_t sideIndexOf(const glm::ivec3& side) {
    const glm::vec<3, std::size_t> digits(side + 1);
    return digits.x + 3 * digits.y + 9 * digits.z;
}

/// Empty unless it would spare a good share, as for a box. Indices are added as by `buildDetail`.
std::vector<IndexRange> buildSides(const MeshPart& part, std::uint32_t base, std::vector<std::uint32_t>& indices);

enum class Levels : std::uint8_t { Build, Skip };

/// Appends the index lists that the result refers to. Ranges count from `base` indices before the start of `indices`.
PartDetail buildDetail(const MeshPart& part, const Box& bounds, Levels levels, std::uint32_t base,
                       std::vector<std::uint32_t>& indices);

} // namespace frisket
