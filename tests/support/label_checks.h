#pragma once

#include <QLineF>
#include <QRectF>
#include <QString>

#include <span>
#include <vector>

namespace frisket {
struct Annotations;
}

namespace frisket::test {

struct DrawnLabel {
    QRectF plate;
    bool isRound = false;
    QLineF leader; ///< From the plate to the part.
};

/// The first broken promise of a layout, found with Qt's geometry and none of the layout's. Empty if there is none.
QString flawIn(std::span<const DrawnLabel> labels, QSizeF picture, std::span<const QRectF> obstacles = {});
/// The same for figures, with the dimensions' text for obstacles.
QString flawIn(const Annotations& annotations, QSizeF picture);

} // namespace frisket::test
