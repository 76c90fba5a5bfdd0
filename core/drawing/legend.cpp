#include "core/drawing/legend.h"

#include "core/drawing/annotation.h"
#include "core/scene/qt_color.h"

#include <QFontMetricsF>
#include <QImage>
#include <QPainter>

#include <algorithm>

namespace frisket {
namespace {

/// In sizes of the text.
constexpr double lineHeight = 1.7;
constexpr double padding = 0.7;
constexpr double swatchWidth = 1.5;

int textSizeIn(QSize picture) {
    return std::max(8, std::min(picture.width() / 60, picture.height() / 45));
}

/// The top left of each entry within the band. They follow the title's line, and wrap.
std::vector<QPointF> placesOf(const Legend& legend, QSize picture) {
    const int size = textSizeIn(picture);
    const QFontMetricsF metrics(annotationFont(AnnotationKind::Label, size));
    std::vector<QPointF> places;
    QPointF next(size, (padding + lineHeight) * size);
    for (const Legend::Entry& entry : legend.entries) {
        const double width = swatchWidth * size + metrics.horizontalAdvance(entry.text);
        if (!places.empty() && next.x() + width > picture.width() - size)
            next = {double(size), next.y() + lineHeight * size};
        places.push_back(next);
        next.rx() += width + 1.6 * size;
    }
    return places;
}

} // namespace

int Legend::heightIn(QSize picture) const {
    const int size = textSizeIn(picture);
    const double lastTop = entries.empty() ? padding * size : placesOf(*this, picture).back().y();
    return int(std::ceil(lastTop + (lineHeight + padding) * size));
}

void Legend::paint(QImage& picture) const {
    const int size = textSizeIn(picture.size());
    const int height = heightIn(picture.size());
    QPainter painter(&picture);
    painter.translate(0, picture.height() - height);
    painter.fillRect(0, 0, picture.width(), height, Qt::white);
    painter.fillRect(0, 0, picture.width(), 1, Qt::lightGray);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QColor(30, 30, 30));

    QFont font = annotationFont(AnnotationKind::Label, size);
    font.setBold(true);
    painter.setFont(font);
    const QRectF titleBox(size, padding * size, picture.width() - 2 * size, lineHeight * size);
    painter.drawText(titleBox, Qt::AlignVCenter | Qt::TextSingleLine,
                     QFontMetricsF(font).elidedText(title, Qt::ElideMiddle, titleBox.width()));

    painter.setFont(annotationFont(AnnotationKind::Label, size));
    const std::vector<QPointF> places = placesOf(*this, picture.size());
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const QRectF line(places[index], QSizeF(picture.width(), lineHeight * size));
        painter.setBrush(toQColor(entries[index].color));
        painter.drawRoundedRect(QRectF(line.left(), line.center().y() - size / 2.0, size, size), 2, 2);
        painter.drawText(line.translated(swatchWidth * size, 0), Qt::AlignVCenter, entries[index].text);
    }
}

} // namespace frisket
