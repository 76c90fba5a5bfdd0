#pragma once

#include "core/drawing/label_anchors.h"

#include <QLineF>
#include <QTransform>

#include <functional>

namespace frisket {

/// How much a label would hide at each place of a picture: 0 on the background, about 1 on a part of middling size,
/// and more on a small one. Positions are the picture's logical pixels.
class ClutterMap {
public:
    struct Cell {
        float weight = 0;
        ObjectId piece = ObjectId::None;
    };

    /// Of an empty picture.
    ClutterMap() = default;
    /// `pieceOf` gives none for a prop of the picture, which matters little. `lines` are drawn over the image.
    ClutterMap(const IdImage& image, const QTransform& toPicture, const std::function<ObjectId(ObjectId)>& pieceOf,
               std::span<const QLineF> lines);

    Cell at(QPointF point) const;
    double meanIn(const QRectF& box) const;

private:
    /// None outside.
    std::optional<std::size_t> indexAt(QPointF point) const;
    void addLine(const QLineF& line);

    double m_side = 1; ///< Of a cell.
    QSize m_size{0, 0};
    std::vector<Cell> m_cells;
    std::vector<double> m_sums; ///< A summed-area table, with a first row and column of zeros.
};

} // namespace frisket
