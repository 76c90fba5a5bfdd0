#pragma once

#include "core/scene/color.h"

#include <QSize>

#include <vector>

class QImage;

namespace frisket {

/// What the colours of a picture mean, in a band along its bottom.
struct Legend {
    struct Entry {
        Color color;
        QString text;
    };

    /// The band's, in pixels.
    int heightIn(QSize picture) const;
    void paint(QImage& picture) const;

    QString title;
    std::vector<Entry> entries;
};

} // namespace frisket
