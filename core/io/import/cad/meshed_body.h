#pragma once

#include "core/io/import/common/shape_builder.h"

namespace frisket::importer::cad {

/// A body's triangles in the file's coordinates, before they have colours or a place.
struct MeshedBody {
    static constexpr std::size_t noSource = std::size_t(-1);

    struct Face {
        std::size_t source = noSource; ///< The number of the face whose colour it takes, in `TopExp_Explorer`'s order.
        std::vector<Corner> nodes;
        std::vector<std::array<int, 3>> triangles; ///< Anticlockwise from outside.
        FaceExcess excess;
    };

    /// `materials` are those of the sources. `placement` may turn, mirror and evenly scale.
    Shape toShape(std::span<const MaterialRef> materials, const glm::dmat4& placement, const ModelSpace& space,
                  QStringList& warnings) const;

    std::vector<Face> faces;
    std::vector<std::array<glm::dvec3, 2>> tangentEdges;
    double deflection = 0;
    std::size_t failedFaces = 0;
};

} // namespace frisket::importer::cad
