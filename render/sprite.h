#pragma once

#include <QImage>

namespace frisket {

/// A small picture laid over the frame: a gizmo, the axis indicator, a legend.
struct Sprite {
    QImage image;
    QPoint topLeft;
};

} // namespace frisket
