#pragma once

#include "core/io/import/common/import_job.h"
#include "core/io/import/common/shape_builder.h"

#include <Message_ProgressRange.hxx>
#include <NCollection_DataMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>

namespace frisket::importer::cad {

using ShapeMaterials = NCollection_DataMap<TopoDS_Shape, MaterialRef, TopTools_ShapeMapHasher>;

/// Turns exact faces into triangles, and counts what it cannot.
class Mesher {
public:
    Mesher(const ModelSpace& space, ImportJob& job) : m_space(space), m_job(job) {}

    /// Joins faces that only lie side by side, as IGES has them, so that their triangles meet. Their materials follow.
    static TopoDS_Shape sewn(const TopoDS_Shape& faces, ShapeMaterials& materials,
                             const Message_ProgressRange& progress);
    /// `materials` are those of faces.
    Shape meshFaces(const TopoDS_Shape& body, const ShapeMaterials& materials, const Message_ProgressRange& progress);
    /// The edges that bound no face, as lines.
    Shape meshCurves(const TopoDS_Shape& shape);

    std::size_t failedFaces() const { return m_failedFaces; }

private:
    ModelSpace m_space;
    ImportJob& m_job;
    std::size_t m_failedFaces = 0;
};

} // namespace frisket::importer::cad
