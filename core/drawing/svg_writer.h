#pragma once

#include "core/drawing/drawing.h"

#include <QRect>

class QIODevice;

namespace frisket {

/// With a `<g data-name>` for each part. Failures are the device's to tell.
void writeSvg(QIODevice& file, const Drawing& drawing);

/// An area of a drawing as an illustration in a document. Its paths are written tersely, to a tenth of a pixel.
struct SvgCutout {
    QRect area;
    double scale = 1;           ///< Of the size that it asks to be shown at.
    std::optional<Color> paper; ///< In place of the drawing's.
    /// If there is one, the SVG is an element of an HTML page. It has this id, and all ids in it begin with that.
    QByteArray inlineId;
};

void writeSvg(QIODevice& file, const Drawing& drawing, const SvgCutout& cutout);

} // namespace frisket
