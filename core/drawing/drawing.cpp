#include "core/drawing/drawing.h"

#include "core/scene/qt_color.h"

namespace frisket {

QPen Strokes::pen() const {
    QPen pen(toQColor(color), width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    if (dashes.x > 0)
        pen.setDashPattern({dashes.x / width, dashes.y / width});
    return pen;
}

} // namespace frisket
