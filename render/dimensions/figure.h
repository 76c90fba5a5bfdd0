#pragma once

#include "core/geometry/dimension.h"
#include "render/view.h"

#include <QPainterPath>

class QPainter;

namespace frisket {

/// A dimension as it lies on the screen, in logical pixels. It holds no pixels, so any painter can draw it.
struct DimensionFigure {
    ObjectId id = ObjectId::None;
    glm::dvec3 position{0}; ///< World space: what it measures from.
    QPainterPath lines;
    QPainterPath arrows;
    QRectF plate; ///< Behind the text.
    QString text;

    /// Around all of its ink.
    QRectF bounds() const;
    /// `accent` marks it as selected or hovered.
    void paint(QPainter& painter, std::optional<Color> accent = std::nullopt) const;
};

/// `offset`, in world space, moves the text and the line away from what they measure. None if it is out of sight.
std::optional<DimensionFigure> layOutDimension(const Measurement& measurement, const glm::dvec3& offset,
                                               LengthUnit unit, const View& view);

/// Of the dimensions that show with their objects, in the order of drawing. False-colour views have none.
std::vector<DimensionFigure> layOutDimensions(const Scene& scene, ObjectSpan dimensions, const View& view);

} // namespace frisket
