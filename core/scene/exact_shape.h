#pragma once

#include <glm/vec3.hpp>

#include <array>
#include <optional>
#include <vector>

namespace frisket {

/// What is known of a CAD body that its triangles cannot tell. All of it is in the mesh's space.
struct ExactShape {
    std::optional<double> volume; ///< None if the body is no solid.
    double area = 0;
    /// Segments of the edges along which two faces meet smoothly. Their ends are vertices of the mesh.
    std::vector<std::array<glm::vec3, 2>> tangentEdges;

    bool operator==(const ExactShape&) const = default;
};

} // namespace frisket
