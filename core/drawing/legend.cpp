#include "core/drawing/legend.h"

#include "core/scene/qt_color.h"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>

namespace frisket {
namespace {

/// In sizes of the text.
constexpr double lineHeight = 1.7;
constexpr double padding = 0.7;
constexpr double swatchWidth = 1.5;

/// `corner` is the top left of its line.
TextLine legendLineAt(QPointF corner, const QString& text, const QFont& font) {
    const QFontMetricsF metrics(font);
    const QRectF box(corner, QSizeF(metrics.horizontalAdvance(text), lineHeight * font.pixelSize()));
    return {text, box, box.center() + QPointF(0, (metrics.ascent() - metrics.descent()) / 2), font};
}

StyledPath filledBox(const QRectF& box, const QColor& color) {
    QPainterPath path;
    path.addRect(box);
    return {path, Qt::NoPen, color};
}

} // namespace

void LegendBand::paint(QPainter& painter) const {
    painter.setRenderHint(QPainter::Antialiasing);
    for (const StyledPath& shape : shapes) {
        painter.setPen(shape.pen);
        painter.setBrush(shape.brush);
        painter.drawPath(shape.path);
    }
    painter.setPen(ink());
    for (const TextLine& line : lines) {
        painter.setFont(line.font);
        painter.drawText(line.box, Qt::AlignCenter | Qt::TextDontClip | Qt::TextSingleLine, line.text);
    }
}

int Legend::textSizeFor(QSize picture) {
    return std::max(8, std::min(picture.width() / 60, picture.height() / 45));
}

LegendBand Legend::bandUnder(QSize picture) const {
    const double size = textSize;
    const QFont font = annotationFont(AnnotationKind::Label, textSize);
    QFont bold = font;
    bold.setBold(true);
    const double top = picture.height();
    QPointF next(size, top + padding * size);
    LegendBand band;
    band.lines.push_back(legendLineAt(
        next, QFontMetricsF(bold).elidedText(title.simplified(), Qt::ElideMiddle, picture.width() - 2 * size), bold));
    for (const Entry& entry : entries) {
        const double width = swatchWidth * size + QFontMetricsF(font).horizontalAdvance(entry.text);
        if (band.shapes.empty() || next.x() + width > picture.width() - size)
            next = {size, next.y() + lineHeight * size};
        QPainterPath swatch;
        swatch.addRoundedRect(next.x(), next.y() + (lineHeight - 1) * size / 2, size, size, 2, 2);
        band.shapes.push_back({swatch, QPen(LegendBand::ink()), toQColor(entry.color)});
        band.lines.push_back(legendLineAt(next + QPointF(swatchWidth * size, 0), entry.text, font));
        next.rx() += width + 1.6 * size;
    }
    band.height = int(std::ceil(next.y() - top + (lineHeight + padding) * size));
    band.shapes.insert(band.shapes.begin(), {filledBox(QRectF(0, top, picture.width(), band.height), Qt::white),
                                             filledBox(QRectF(0, top, picture.width(), 1), Qt::lightGray)});
    return band;
}

} // namespace frisket
