#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// By how much one face of a CAD body differs from its triangles.
struct ExactFace {
    std::uint32_t triangleCount = 0;
    float extraArea = 0; ///< As a share of the triangles' area.
    /// Of the cone from one apex, the same for all faces, and signed as the triangles wind. Only sums over a closed
    /// shell mean anything.
    float extraVolume = 0;
    glm::vec3 extraMoment{0}; ///< That volume's first moment about the mesh's origin.

    bool isSound() const { return extraArea > -1 && std::isfinite(extraArea + extraVolume + glm::length(extraMoment)); }
    bool operator==(const ExactFace&) const = default;
};

/// What is known of a CAD body that its triangles cannot tell. All of it is in the mesh's space.
struct ExactShape {
    /// Each has the next run of triangles, counted through all parts.
    std::vector<ExactFace> faces;
    /// Segments of the edges along which two faces meet smoothly. Their ends are vertices of the mesh.
    std::vector<std::array<glm::vec3, 2>> tangentEdges;

    bool operator==(const ExactShape&) const = default;
};
using ExactShapeRef = std::shared_ptr<const ExactShape>;

inline bool haveSameContent(const Mesh& a, const Mesh& b) {
    return a.parts() == b.parts() && (a.exact() && b.exact() ? *a.exact() == *b.exact() : a.exact() == b.exact());
}

/// Orders positions, for use as keys.
struct PositionOrder {
    bool operator()(const glm::vec3& a, const glm::vec3& b) const {
        return std::array{a.x, a.y, a.z} < std::array{b.x, b.y, b.z};
    }
};

} // namespace frisket
