#pragma once

#include "core/progress.h"
#include "render/gpu_scene.h"
#include "render/picking/picks.h"

class QImage;

namespace frisket {

// These draw in frames of their own, so that the window's stays as it is and large ones are freed at once. They fail on
// any fault of OpenGL's. For `tileSide` see `Tiling`.

/// A settled picture, premultiplied, without what is painted over it.
Result<QImage> drawPicture(GpuScene& gpu, const View& view, const Highlights& highlights, int tileSide,
                           const Progress& progress);

Result<IdMap> drawIdMap(GpuScene& gpu, const View& view, IdMap::Depths depths, int tileSide, const Progress& progress);

} // namespace frisket
