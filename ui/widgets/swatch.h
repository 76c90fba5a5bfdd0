#pragma once

#include "core/scene/color.h"
#include "ui/widgets/revealing.h"

#include <QImage>
#include <QPushButton>

namespace frisket {

/// The texture times the colour, or with a null texture a square of the colour.
QImage swatchImage(Color color, const QImage& texture);

/// A button that shows a colour, or stripes for none.
class Swatch : public Revealing<QPushButton> {
public:
    Swatch();

    void setColor(std::optional<Color> color);
    /// A small image for the colour to tint; null for none.
    void setTexture(const QImage& texture);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<Color> m_color;
    QImage m_texture;
};

} // namespace frisket
