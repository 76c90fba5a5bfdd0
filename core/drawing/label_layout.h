#pragma once

#include <QLineF>
#include <QRectF>

#include <optional>
#include <span>
#include <vector>

/// Where labels go. All is in pixels from the picture's top left.
namespace frisket {

struct LabelRequest {
    QPointF anchor; ///< Where its leader ends.
    QSizeF size;
    bool isRound = false;
    std::optional<QPointF> centre; ///< Of one that was placed by hand.
};

struct LabelRoom {
    QSizeF picture;
    std::vector<QPointF> model;    ///< Points whose convex hull holds what is drawn.
    std::vector<QRectF> obstacles; ///< Other text.
    double gap = 4;                ///< The least between two labels. Other distances grow with it.
};

struct LabelPlace {
    QRectF plate;
    QLineF leader; ///< From the plate's edge to the anchor.
};

/// A place for each label, round the model and inside the picture. Those that place themselves overlap no other and
/// no obstacle, and their leaders do not cross. None if there is no room for that.
std::optional<std::vector<LabelPlace>> placeLabels(std::span<const LabelRequest> labels, const LabelRoom& room);

/// As near to `centre` as the picture allows.
LabelPlace placeLabelAt(const LabelRequest& label, QPointF centre, QSizeF picture);

/// Whether a label of this size can stand within the picture.
bool fitsInto(QSizeF label, QSizeF picture);

/// What labels of this size take on each side of a model.
QSizeF marginFor(QSizeF label, double gap);

} // namespace frisket
