#pragma once

#include "core/publish/picture_source.h"

namespace frisket {

/// The page of the PDF manual on which a step begins, `width` pixels wide, without its page number. `step` is an index
/// into `Steps::all`. The source may have any size and camera, and has a pixel ratio of 1. It can run on any thread.
Result<QImage> previewOfStep(const PictureSource& source, const Scene& scene, std::size_t step, int width,
                             const Progress& progress = {});

} // namespace frisket
