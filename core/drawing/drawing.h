#pragma once

#include "core/drawing/annotation.h"
#include "core/drawing/legend.h"
#include "core/drawing/polylines.h"

#include <QSize>

namespace frisket {

/// Lines with round ends and corners.
struct Strokes {
    const char* role = ""; ///< For a style sheet.
    Color color;
    double width = 1;
    std::vector<Polyline> lines;
    glm::dvec2 dashes{0}; ///< The lengths of a dash and of a gap; zero for none.

    QPen pen() const;
};

struct DrawnPart {
    ObjectId id = ObjectId::None;
    QString name;
    std::vector<Strokes> strokes;
    std::vector<Polyline> area; ///< Closed, and filled by the even-odd rule, under the lines of all parts.
    Color fill;
};

/// A picture made of paths, in pixels from the top left.
struct Drawing {
    QSize size;
    std::optional<double> millimetresPerPixel; ///< On paper, if it is to scale.
    Color paper{255, 255, 255};
    std::vector<DrawnPart> parts;
    std::vector<Strokes> outlines;
    std::vector<Annotation> annotations;
    std::vector<std::optional<Color>> accents; ///< For each annotation: what marks it as selected.
    double pixelRatio = 1;                     ///< Its pixels to one of the annotations'.
    LegendBand legend;                         ///< Over all else, and within `size`.
};

} // namespace frisket
