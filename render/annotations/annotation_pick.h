#pragma once

#include "render/picking/picks.h"
#include "render/view.h"

#include <QPolygon>

namespace frisket {

struct Annotation;
class SceneCache;

/// The dimensions and labels with ink within `radius` of a pixel, nearest first. Each one's number is drawn into a
/// stencil buffer wherever it has ink, and read back.
std::vector<Hit> pickAnnotations(SceneCache& cache, std::span<const Annotation> figures, const View& view, QPoint pixel,
                                 int radius, ObjectSpan ignored);

/// The lights whose marks have ink in a box of device pixels, and in the lasso if there is one, nearest first. They
/// are found in the same way.
std::vector<Hit> pickLightMarks(SceneCache& cache, const View& view, QRect box, const QPolygon* lasso = nullptr);

} // namespace frisket
