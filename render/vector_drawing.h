#pragma once

#include "core/drawing/drawing.h"
#include "render/picture_files.h"

namespace frisket {

/// The view in the lines look, as paths, with its labels and dimensions. It appends to `notes` what it simplifies or
/// leaves out.
Result<Drawing> drawVectors(Renderer& renderer, const Scene& scene, View view, const Highlights& highlights,
                            const DrawingOptions& options, QStringList& notes, const Progress& progress = {});

} // namespace frisket
