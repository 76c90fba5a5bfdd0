#pragma once

#include "core/progress.h"
#include "core/scene/mesh.h"

#include <span>

/// Whether two shapes are the same but for where they stand. Another size is another shape, and so is the mirror image
/// of one that has no plane of symmetry. The order and the fineness of the triangles do not count.
namespace frisket {

struct PlacedMesh {
    const Mesh* mesh = nullptr;
    glm::dmat4 transform{1};
};

/// The bodies of one piece, in a common space. There must be one.
using PlacedShape = std::vector<PlacedMesh>;

struct SurfaceSpread {
    double area = 0; ///< 0 for lines and points, and for a shape that is squashed or out of range.
    glm::dvec3 centre{0};
    glm::dvec3 radii{0}; ///< The spread of the surface along its principal axes.
    double sagitta = 0;  ///< The mean.
    double rounding = 0;
};

SurfaceSpread spreadOf(const PlacedShape& shape);

/// Equal for the same meshes, arranged and scaled alike, however the whole is turned or moved. It reads no vertex.
std::size_t arrangementHash(std::span<const PlacedMesh> shape);

/// For each shape, the index of one that stands for all that are congruent with it. Each is compared with only a few
/// of about its area, so the time is near linear. If it is cancelled, the rest stand for themselves.
std::vector<std::uint32_t> findCongruent(std::span<const PlacedShape> shapes, const Progress& progress = {});

} // namespace frisket
