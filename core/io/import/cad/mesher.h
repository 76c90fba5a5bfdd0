#pragma once

#include "core/io/import/cad/meshed_body.h"
#include "core/io/load.h"

#include <Message_ProgressRange.hxx>
#include <NCollection_DataMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>

/// Turns exact faces into triangles. Bodies that share no face, edge or vertex can be meshed at the same time.
namespace frisket::importer::cad {

using ShapeMaterials = NCollection_DataMap<TopoDS_Shape, MaterialRef, TopTools_ShapeMapHasher>;
/// For each face, its `MeshedBody::Face::source`.
using FaceNumbers = NCollection_DataMap<TopoDS_Shape, std::size_t, TopTools_ShapeMapHasher>;

FaceNumbers numberedFaces(const TopoDS_Shape& body);

/// Joins faces that only lie side by side, as IGES has them, so that their triangles meet. Their materials follow.
TopoDS_Shape sewn(const TopoDS_Shape& faces, ShapeMaterials& materials, const Message_ProgressRange& progress);
MeshedBody meshFaces(const TopoDS_Shape& body, const FaceNumbers& sources, MeshQuality quality,
                     const Message_ProgressRange& progress);
/// The edges that bound no face, as lines.
Shape meshCurves(const TopoDS_Shape& shape, MeshQuality quality, const ModelSpace& space, QStringList& warnings);

} // namespace frisket::importer::cad
