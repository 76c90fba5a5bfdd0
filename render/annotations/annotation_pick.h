#pragma once

#include "render/picking/picks.h"
#include "render/view.h"

#include <QPoint>

namespace frisket {

struct Annotation;
class SceneCache;

/// The dimensions and labels with ink within `radius` of a pixel, nearest first. Each one's number is drawn into a
/// stencil buffer wherever it has ink, and read back.
std::vector<Hit> pickAnnotations(SceneCache& cache, std::span<const Annotation> figures, const View& view, QPoint pixel,
                                 int radius, ObjectSpan ignored);

} // namespace frisket
