#pragma once

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Face.hxx>
#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include <vector>

/// Small questions about Open CASCADE's faces. All is in the file's coordinates.
namespace frisket::importer::cad {

inline glm::dvec3 toVector(const gp_XYZ& value) {
    return {value.X(), value.Y(), value.Z()};
}

inline TopoDS_Compound emptyCompound() {
    TopoDS_Compound compound;
    BRep_Builder().MakeCompound(compound);
    return compound;
}

inline glm::dmat4 toMatrix(const TopLoc_Location& location) {
    glm::dmat4 matrix(1);
    for (int column = 0; column < 4; ++column)
        for (int row = 0; row < 3; ++row)
            matrix[column][row] = location.Transformation().Value(row + 1, column + 1);
    return matrix;
}

/// In the explorer's order.
inline std::vector<TopoDS_Shape> listFaces(const TopoDS_Shape& shape) {
    std::vector<TopoDS_Shape> faces;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        faces.push_back(face.Current());
    return faces;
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
