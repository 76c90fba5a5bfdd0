#include "tests/support/label_checks.h"

#include "core/drawing/annotation.h"

namespace frisket::test {
namespace {

/// From a point to the plate's area.
double distanceTo(const DrawnLabel& label, QPointF point) {
    const QRectF& box = label.plate;
    if (label.isRound)
        return std::max(0.0, QLineF(box.center(), point).length() - box.width() / 2);
    return QLineF(point,
                  {std::clamp(point.x(), box.left(), box.right()), std::clamp(point.y(), box.top(), box.bottom())})
        .length();
}

bool overlap(const DrawnLabel& a, const DrawnLabel& b) {
    if (!a.isRound && !b.isRound)
        return a.plate.intersects(b.plate);
    const DrawnLabel& round = a.isRound ? a : b;
    return distanceTo(a.isRound ? b : a, round.plate.center()) < round.plate.width() / 2;
}

/// Two leaders may end at one point, and one may end on the other.
bool cross(const QLineF& a, const QLineF& b) {
    QPointF point;
    return a.intersects(b, &point) == QLineF::BoundedIntersection && QLineF(point, a.p2()).length() > 1e-6 &&
           QLineF(point, b.p2()).length() > 1e-6;
}

} // namespace

QString flawIn(std::span<const DrawnLabel> labels, QSizeF picture, std::span<const QRectF> obstacles) {
    for (std::size_t first = 0; first < labels.size(); ++first) {
        const DrawnLabel& label = labels[first];
        if (!QRectF(QPointF(), picture).contains(label.plate))
            return QString("%1 leaves the picture").arg(first);
        if (distanceTo(label, label.leader.p1()) > 1.5)
            return QString("The leader of %1 does not reach it").arg(first);
        for (const QRectF& obstacle : obstacles)
            if (overlap(label, {obstacle, false, {}}))
                return QString("%1 covers an obstacle").arg(first);
        for (std::size_t second = 0; second < first; ++second) {
            if (overlap(label, labels[second]))
                return QString("%1 and %2 overlap").arg(first).arg(second);
            if (cross(label.leader, labels[second].leader))
                return QString("The leaders of %1 and %2 cross").arg(first).arg(second);
        }
    }
    return {};
}

QString flawIn(const Annotations& annotations, QSizeF picture) {
    std::vector<DrawnLabel> labels;
    std::vector<QRectF> obstacles;
    for (const Annotation& figure : annotations.figures) {
        if (figure.kind == AnnotationKind::Dimension)
            obstacles.push_back(figure.plate);
        else
            labels.push_back({figure.plate, figure.kind == AnnotationKind::Balloon,
                              QLineF(figure.lines.elementAt(0), figure.lines.currentPosition())});
    }
    return flawIn(labels, picture, obstacles);
}

} // namespace frisket::test
