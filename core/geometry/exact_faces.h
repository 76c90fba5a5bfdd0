#pragma once

#include "core/geometry/volume.h"
#include "core/scene/exact_shape.h"

namespace frisket {

/// Finds the CAD face that a triangle was made from. Take it from `mesh.derived<ExactFaces>()`.
class ExactFaces {
public:
    explicit ExactFaces(const Mesh& mesh);

    /// Triangles count through all parts. The mesh must have exact faces.
    std::size_t faceOf(std::size_t triangle) const;
    /// Takes the triangle's area to its share of the true face's. 1 for a mesh that was not made from CAD.
    double areaScale(std::size_t triangle) const {
        return m_ends.empty() ? 1 : 1.0 + m_faces[faceOf(triangle)].extraArea;
    }

private:
    std::span<const ExactFace> m_faces;
    std::vector<std::size_t> m_ends;
};

/// What `closed` encloses, with the true faces in place of the triangles that it has from `mesh`.
EnclosedVolume exactVolume(const Mesh& closed, const Mesh& mesh);

/// The exact shape of each of the mesh's bodies, whose triangles keep their order. All are null if the mesh has none.
std::vector<ExactShapeRef> exactShapesOfBodies(const Mesh& mesh);

} // namespace frisket
