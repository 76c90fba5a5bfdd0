#pragma once

#include <QSize>

#include <functional>

class QWidget;

namespace frisket {

struct PictureOptions {
    QSize size; ///< Invalid for the viewport's.
    bool keepsShape = true;
    bool isTransparent = false;
    bool showsOutlines = true;
    bool scalesLines = true; ///< Outlines, lines and points are as thick for the picture's size as in the viewport.
    bool showsGrid = false;
    bool writesIds = false;
    bool writesDepth = false;
};

using PictureCallback = std::function<void(const PictureOptions&)>;

void askForPicture(QWidget* parent, const PictureOptions& initial, QSize viewportSize, const PictureCallback& save,
                   const PictureCallback& copy);

} // namespace frisket
