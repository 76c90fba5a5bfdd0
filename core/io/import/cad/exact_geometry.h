#pragma once

#include "core/io/import/common/shape_builder.h"

#include <TopoDS_Face.hxx>

/// What a meshed body's true surfaces tell that its triangles do not. All is in the file's coordinates.
namespace frisket::importer::cad {

inline glm::dvec3 toVector(const gp_XYZ& value) {
    return {value.X(), value.Y(), value.Z()};
}

/// Whether the face's outside is against its placed surface's normal.
inline bool isFlipped(const TopoDS_Face& face) {
    return (face.Orientation() == TopAbs_REVERSED) != face.Location().Transformation().IsNegative();
}

/// Integrates over the face, with volumes as cones from `apex`. All zero if that fails.
FaceExcess excessOverTriangles(const TopoDS_Face& face, const glm::dvec3& apex);

/// The triangles' sides along which two faces meet smoothly. Seams, where one surface merely goes on, are left out.
std::vector<std::array<glm::dvec3, 2>> findTangentEdges(const TopoDS_Shape& body, double diagonal);

} // namespace frisket::importer::cad
