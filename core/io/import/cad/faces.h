#pragma once

#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopoDS_Face.hxx>
#include <glm/vec3.hpp>

/// Small questions about Open CASCADE's faces. All is in the file's coordinates.
namespace frisket::importer::cad {

inline glm::dvec3 toVector(const gp_XYZ& value) {
    return {value.X(), value.Y(), value.Z()};
}

/// Whether the face's outside is against its placed surface's normal.
inline bool isFlipped(const TopoDS_Face& face) {
    return (face.Orientation() == TopAbs_REVERSED) != face.Location().Transformation().IsNegative();
}

/// False for a face that the file gives as triangles.
inline bool hasSurface(const TopoDS_Face& face) {
    TopLoc_Location ignored;
    return !BRep_Tool::Surface(face, ignored).IsNull();
}

/// Null if it has none.
inline Handle(Poly_Triangulation) trianglesOf(const TopoDS_Face& face) {
    TopLoc_Location ignored;
    const Handle(Poly_Triangulation)& triangles = BRep_Tool::Triangulation(face, ignored);
    return triangles.IsNull() || triangles->NbTriangles() == 0 ? Handle(Poly_Triangulation)() : triangles;
}

inline glm::dvec3 nodeOf(const TopoDS_Face& face, const Poly_Triangulation& triangles, int node) {
    return toVector(triangles.Node(node).Transformed(face.Location().Transformation()).XYZ());
}

} // namespace frisket::importer::cad
