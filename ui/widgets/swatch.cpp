#include "ui/widgets/swatch.h"

#include "core/scene/qt_color.h"
#include "ui/theme.h"

#include <QPainter>

namespace frisket {

QImage swatchImage(Color color, const QImage& texture) {
    QImage image(16, 16, QImage::Format_ARGB32_Premultiplied);
    image.fill(toQColor(color));
    if (!texture.isNull()) {
        QPainter painter(&image);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.setCompositionMode(QPainter::CompositionMode_Multiply);
        painter.drawImage(image.rect(), texture);
    }
    return image;
}

Swatch::Swatch() {
    setAutoDefault(false);
    setFixedWidth(40);
}

void Swatch::setColor(std::optional<Color> color) {
    if (std::exchange(m_color, color) != color)
        update();
}

void Swatch::setTexture(const QImage& texture) {
    if (std::exchange(m_texture, texture) != texture)
        update();
}

void Swatch::paintEvent(QPaintEvent* event) {
    QPushButton::paintEvent(event);
    QPainter painter(this);
    const QRect well = rect().adjusted(3, 3, -3, -3);
    painter.setOpacity(isEnabled() ? 1 : 0.35);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.fillRect(well, QBrush(Qt::gray, Qt::BDiagPattern));
    if (m_color)
        painter.drawImage(well, swatchImage(*m_color, m_texture));
}

} // namespace frisket
