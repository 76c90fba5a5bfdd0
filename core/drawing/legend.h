#pragma once

#include "core/drawing/annotation.h"
#include "core/scene/material.h"

#include <QSize>

#include <vector>

namespace frisket {

/// A legend as it lies under a picture, in the picture's pixels. Images and vector drawings place it alike.
struct LegendBand {
    int height = 0;
    std::vector<StyledPath> shapes;
    std::vector<TextLine> lines;

    static QColor ink() { return {30, 30, 30}; }
    void paint(QPainter& painter) const;
};

/// What the colours of a picture mean.
struct Legend {
    struct Entry {
        Color color; ///< Opaque.
        QString text;
        MaterialRef material;       ///< What wears it is filled with the colour in a vector drawing.
        bool isSeenThrough = false; ///< Other entries' fills go over its own, even from behind.
    };

    /// What suits a picture of this size, in pixels.
    static int textSizeFor(QSize picture);
    /// The entries follow the title's line, and wrap.
    LegendBand bandUnder(QSize picture) const;

    QString title;
    std::vector<Entry> entries;
    int textSize = 13;
};

} // namespace frisket
