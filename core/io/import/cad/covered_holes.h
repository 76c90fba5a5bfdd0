#pragma once

#include "core/io/import/cad/triangulation.h"

#include <optional>

namespace frisket::importer::cad {

/// Open CASCADE's STEP reader can take a hole that touches its face's rim for a second face. The hole is then covered
/// by both, back to back. This makes it a hole again, in a body without triangles yet. None if there is no such hole.
std::optional<TriangulatedBody> withHolesUncovered(const TopoDS_Shape& body);

} // namespace frisket::importer::cad
