#pragma once

#include "core/io/import/cad/mesher.h"

#include <IMeshTools_Parameters.hxx>

namespace frisket::importer::cad {

struct TriangulatedBody {
    TopoDS_Shape shape; ///< The body, or a healed copy of it.
    /// For each of a healed copy's faces, the body's face that it came from.
    NCollection_DataMap<TopoDS_Shape, TopoDS_Shape, TopTools_ShapeMapHasher> sources;
    std::size_t failedFaces = 0;

    const TopoDS_Shape& sourceOf(const TopoDS_Shape& face) const {
        return sources.IsBound(face) ? sources(face) : face;
    }
};

/// Gives the faces triangles. If some get none, the whole body is healed and meshed again, so that it stays closed.
TriangulatedBody triangulateBody(const TopoDS_Shape& body, double diagonal, const IMeshTools_Parameters& parameters,
                                 const Message_ProgressRange& progress);

} // namespace frisket::importer::cad
