#pragma once

#include "core/drawing/label_layout.h"

#include <algorithm>
#include <cmath>

/// The shapes that labels are laid out with, in pixels from the picture's top left.
namespace frisket::plates {

constexpr double pictureMargin = 3;

inline double dot(QPointF a, QPointF b) {
    return QPointF::dotProduct(a, b);
}

inline double lengthOf(QPointF step) {
    return std::sqrt(dot(step, step));
}

inline double sideOf(const QLineF& line, QPointF point) {
    return line.dx() * (point.y() - line.y1()) - line.dy() * (point.x() - line.x1());
}

inline bool cross(const QLineF& a, const QLineF& b) {
    return sideOf(a, b.p1()) * sideOf(a, b.p2()) < 0 && sideOf(b, a.p1()) * sideOf(b, a.p2()) < 0;
}

inline double distanceTo(const QLineF& line, QPointF point) {
    const QPointF step = line.p2() - line.p1();
    const double along = step.isNull() ? 0 : std::clamp(dot(point - line.p1(), step) / dot(step, step), 0.0, 1.0);
    return lengthOf(line.pointAt(along) - point);
}

/// A rectangle, or the circle in it.
struct Plate {
    QRectF box;
    bool isRound = false;

    bool isNear(const Plate& other, double gap) const {
        if (isRound && other.isRound)
            return lengthOf(box.center() - other.box.center()) < (box.width() + other.box.width()) / 2 + gap;
        return box.adjusted(-gap, -gap, gap, gap).intersects(other.box);
    }

    bool isHitBy(const QLineF& line) const {
        if (isRound)
            return distanceTo(line, box.center()) < box.width() / 2;
        return box.contains(line.p2()) || cross(line, {box.topLeft(), box.bottomRight()}) ||
               cross(line, {box.topRight(), box.bottomLeft()});
    }
};

inline QRectF plateAt(QPointF centre, QSizeF size, QSizeF picture) {
    const auto fitted = [](double middle, double length, double room) {
        return std::round(std::max(pictureMargin, std::min(middle - length / 2, room - length - pictureMargin)));
    };
    return {
        QPointF(fitted(centre.x(), size.width(), picture.width()), fitted(centre.y(), size.height(), picture.height())),
        size};
}

/// Where a leader starts, with the plate beyond it.
struct Port {
    QPointF point;
    QPointF outward;

    Plate plateFor(const LabelRequest& label, QSizeF picture) const {
        const QPointF step(outward.x() * label.size.width() / 2, outward.y() * label.size.height() / 2);
        return {plateAt(point + step, label.size, picture), label.isRound};
    }
};

} // namespace frisket::plates
