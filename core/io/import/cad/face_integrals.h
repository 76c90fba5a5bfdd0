#pragma once

#include "core/io/import/common/shape_builder.h"

#include <TopoDS_Face.hxx>

namespace frisket::importer::cad {

/// Integrates over a meshed face, with volumes as cones from `apex`. All zero if that fails.
FaceExcess excessOverTriangles(const TopoDS_Face& face, const glm::dvec3& apex);

} // namespace frisket::importer::cad
