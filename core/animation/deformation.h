#pragma once

#include "core/scene/mesh.h"

#include <glm/ext/vector_uint4_sized.hpp>

#include <span>

namespace frisket {

/// What a weight of 1 adds to each vertex of a part. Each stream is finite, and empty or as long as the part's.
struct MorphTarget {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec3> tangents;
    std::array<std::vector<glm::vec2>, 2> uvs;
    std::vector<glm::vec4> colors;
};

/// Four joints for each vertex, with their weights. Over all of a part's sets, a vertex names no joint twice, its
/// weights add up to 1, and a weight of 0 has joint 0.
struct Influences {
    std::vector<glm::u16vec4> joints;
    std::vector<glm::vec4> weights;
};

struct PartDeformation {
    std::vector<MorphTarget> targets;   ///< Every part has as many.
    std::vector<Influences> influences; ///< At least one set, if the mesh is skinned.
};

/// A mesh as its file stores it, and the skinning and morphing that can change its shape.
struct Deformation {
    MeshRef bindMesh;
    std::vector<PartDeformation> parts;
    std::vector<double> defaultWeights; ///< One for each target.
    /// Of the skin, or 0 without one. The joint with this number, one past the skin's own, stands for the mesh's node.
    std::size_t jointCount = 0;
    bool hasUnskinnedVertices = false; ///< Whether any vertex names that joint.

    /// Morphs, and then skins. `joints` lead from the bind mesh into the space of the result; none leaves it unskinned.
    MeshRef meshAt(std::span<const double> weights, std::span<const glm::dmat4> joints) const;
};
using DeformationRef = std::shared_ptr<const Deformation>;

} // namespace frisket
