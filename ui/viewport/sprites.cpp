#include "ui/viewport/sprites.h"

#include "ui/text.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>

namespace frisket {
namespace {

const std::array<QColor, 3> axisColors{QColor(0xf0505a), QColor(0x7cc63c), QColor(0x4a90f5)};
const QColor hotColor(0xffe14d);
const QColor markColor(0xff2bd0);
const QColor shadow(0, 0, 0, 110);
const QColor plate(20, 22, 26, 190);

QSizeF logicalSize(const View& view) {
    return QSizeF(view.size) / view.pixelRatio;
}

QPointF toPoint(const glm::dvec2& pixel) {
    return {pixel.x, pixel.y};
}

QColor withAlpha(QColor color, int alpha) {
    color.setAlpha(alpha);
    return color;
}

QPen roundPen(const QColor& color, double width) {
    return {color, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

/// Has `paint` draw, in the view's logical pixels, into an image that covers `area` and a margin.
template <class Paint>
std::optional<Sprite> paintSprite(const View& view, const QRectF& area, double margin, Paint paint) {
    const QRectF shown = area.adjusted(-margin, -margin, margin, margin) & QRectF({}, logicalSize(view));
    const QRect pixels = QRectF(shown.topLeft() * view.pixelRatio, shown.size() * view.pixelRatio).toAlignedRect() &
                         QRect({}, view.size);
    if (pixels.isEmpty())
        return std::nullopt;
    QImage image(pixels.size(), QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(-pixels.topLeft());
    painter.scale(view.pixelRatio, view.pixelRatio);
    QFont font = painter.font();
    font.setPixelSize(11);
    painter.setFont(font);
    paint(painter);
    painter.end();
    return Sprite{std::move(image), pixels.topLeft()};
}

QPolygonF polygonOf(const HandleShape& shape) {
    QPolygonF points;
    for (const glm::dvec2& point : shape.points)
        points << toPoint(point);
    return points;
}

/// An arrowhead for moving, a square for scaling.
QPolygonF tipOf(const HandleShape& stem) {
    const glm::dvec2 end = stem.points[1];
    const glm::dvec2 along = glm::normalize(end - stem.points[0]);
    const glm::dvec2 across = 5.0 * glm::dvec2(-along.y, along.x);
    const glm::dvec2 base = end - 7.0 * along;
    if (stem.handle.kind == TransformKind::Move)
        return {toPoint(base + across), toPoint(base - across), toPoint(end + 7.0 * along)};
    return {toPoint(base + across), toPoint(base - across), toPoint(end + 3.0 * along - across),
            toPoint(end + 3.0 * along + across)};
}

void paintHandle(QPainter& painter, const HandleShape& shape, bool isHot) {
    const bool isFree = shape.handle.constraint == Constraint::Free;
    const QColor color = isHot ? hotColor : isFree ? QColor(Qt::white) : axisColors[shape.handle.axis];
    const bool isPatch = shape.form == HandleShape::Form::Patch;
    const double width = isPatch || isFree ? 1.4 : 2.6;
    const QPolygonF points = polygonOf(shape);
    for (const QPen& pen : {roundPen(shadow, width + 1.6), roundPen(color, width)}) {
        painter.setPen(pen);
        painter.setBrush(isPatch ? withAlpha(color, 70) : color);
        if (isPatch)
            painter.drawPolygon(points);
        else
            painter.drawPolyline(points);
        if (shape.form == HandleShape::Form::Stem)
            painter.drawPolygon(tipOf(shape));
    }
}

/// The part of a polygon that is in front of the eye, in logical pixels.
QPolygonF projected(const Screen& screen, const std::vector<glm::dvec3>& corners) {
    const double least = screen.camera.isOrthographic() ? -std::numeric_limits<double>::max()
                                                        : 1e-3 * screen.camera.depthOf(screen.camera.target);
    QPolygonF points;
    const auto add = [&](const glm::dvec3& point) {
        if (const std::optional<glm::dvec2> pixel = screen.project(point))
            points << toPoint(glm::clamp(*pixel, -1e7, 1e7));
    };
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const glm::dvec3& from = corners[index];
        const glm::dvec3& to = corners[(index + 1) % corners.size()];
        const double fromDepth = screen.camera.depthOf(from) - least;
        const double toDepth = screen.camera.depthOf(to) - least;
        if (fromDepth > 0)
            add(from);
        if ((fromDepth > 0) != (toDepth > 0))
            add(glm::mix(from, to, fromDepth / (fromDepth - toDepth)));
    }
    return points;
}

constexpr double indicatorRadius = 42;
constexpr double knobRadius = 8.5;

struct Knob {
    glm::dvec3 direction;
    int axis;
    QPointF position;
    double nearness;
};

QPointF indicatorCentre(const View& view) {
    return {logicalSize(view).width() - indicatorRadius - 10, indicatorRadius + 10};
}

/// The farthest first.
std::vector<Knob> knobsOf(const View& view) {
    std::vector<Knob> knobs;
    for (int index = 0; index < 6; ++index) {
        const glm::dvec3 direction = glm::dmat3(index < 3 ? 1 : -1)[index % 3];
        const glm::dvec3 seen = direction * view.camera.axes();
        const QPointF offset = QPointF(seen.x, -seen.y) * (indicatorRadius - knobRadius - 2);
        knobs.push_back({direction, index % 3, indicatorCentre(view) + offset, seen.z});
    }
    std::ranges::sort(knobs, {}, &Knob::nearness);
    return knobs;
}

} // namespace

std::optional<Sprite> gizmoSprite(const View& view, std::span<const HandleShape> shapes, std::optional<Handle> hot) {
    if (shapes.empty())
        return std::nullopt;
    QRectF area;
    for (const HandleShape& shape : shapes)
        area |= polygonOf(shape).boundingRect();
    return paintSprite(view, area, 12, [&](QPainter& painter) {
        for (const HandleShape& shape : shapes)
            paintHandle(painter, shape, shape.handle == hot);
    });
}

std::optional<Sprite> regionSprite(const View& view, const QList<QPointF>& points) {
    const QPolygonF outline = QPolygonF(points).translated(0.5, 0.5);
    return paintSprite(view, outline.boundingRect(), 2, [&](QPainter& painter) {
        painter.setPen(QPen(QColor(0, 0, 0, 170), 1));
        painter.setBrush(QColor(255, 255, 255, 28));
        painter.drawPolygon(outline);
        painter.setPen(QPen(Qt::white, 1, Qt::DashLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawPolygon(outline);
    });
}

std::optional<Sprite> marksSprite(const View& view, const std::vector<std::vector<glm::dvec3>>& polygons) {
    const Screen screen{view.camera, {logicalSize(view).width(), logicalSize(view).height()}};
    QPainterPath path;
    path.setFillRule(Qt::WindingFill);
    for (const std::vector<glm::dvec3>& polygon : polygons) {
        path.addPolygon(projected(screen, polygon));
        path.closeSubpath();
    }
    if (path.isEmpty())
        return std::nullopt;
    return paintSprite(view, path.boundingRect(), 2, [&](QPainter& painter) {
        painter.setPen(roundPen(markColor, 1.5));
        painter.setBrush(withAlpha(markColor, 80));
        painter.drawPath(path);
    });
}

std::optional<Sprite> spotSprite(const View& view, const glm::dvec3& point) {
    const QPolygonF centre = projected({view.camera, {logicalSize(view).width(), logicalSize(view).height()}}, {point});
    if (centre.isEmpty())
        return std::nullopt;
    const QRectF ring(centre[0] - QPointF(9, 9), QSizeF(18, 18));
    return paintSprite(view, ring, 3, [&](QPainter& painter) {
        for (const QPen& pen : {roundPen(Qt::white, 4.5), roundPen(markColor, 2.5)}) {
            painter.setPen(pen);
            painter.drawEllipse(ring);
            painter.drawEllipse(centre[0], 0.5, 0.5);
        }
    });
}

std::optional<Sprite> depthLegendSprite(const View& view, const DepthRange& range, LengthUnit unit) {
    const QRectF card(12, logicalSize(view).height() - 62, 260, 50);
    return paintSprite(view, card, 1, [&](QPainter& painter) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(plate);
        painter.drawRoundedRect(card, 6, 6);
        const QRectF bar(card.left() + 10, card.top() + 10, card.width() - 20, 12);
        QLinearGradient ramp(bar.topLeft(), bar.topRight());
        constexpr int grey = DepthRange::darkestGrey;
        ramp.setStops({{0, Qt::white}, {1, QColor(grey, grey, grey)}});
        painter.fillRect(bar, ramp);
        painter.setPen(Qt::white);
        const QRectF labels(bar.left(), bar.bottom() + 6, bar.width(), 16);
        painter.drawText(labels, Qt::AlignLeft, formatLength(range.nearest, unit, 4));
        painter.drawText(labels, Qt::AlignHCenter, Text::tr("Depth"));
        painter.drawText(labels, Qt::AlignRight, formatLength(range.farthest, unit, 4));
    });
}

std::optional<Sprite> axisIndicatorSprite(const View& view, const std::optional<glm::dvec3>& hot) {
    const QPointF centre = indicatorCentre(view);
    return paintSprite(view, QRectF(centre, centre), indicatorRadius, [&](QPainter& painter) {
        QFont font = painter.font();
        font.setBold(true);
        painter.setFont(font);
        for (const Knob& knob : knobsOf(view)) {
            const QColor color = knob.direction == hot ? hotColor : axisColors[knob.axis];
            const bool isPositive = knob.direction[knob.axis] > 0;
            const double radius = isPositive ? knobRadius : knobRadius - 2.5;
            painter.setPen(roundPen(color, isPositive ? 2 : 1.2));
            if (isPositive)
                painter.drawLine(centre, knob.position);
            painter.setBrush(isPositive ? color : withAlpha(color, 60));
            painter.drawEllipse(knob.position, radius - 1, radius - 1);
            painter.setPen(QColor(0x14161a));
            if (isPositive)
                painter.drawText(QRectF(knob.position, knob.position).adjusted(-10, -10, 10, 10), Qt::AlignCenter,
                                 QChar(u'X' + knob.axis));
        }
    });
}

std::optional<glm::dvec3> axisKnobAt(const View& view, QPointF position) {
    std::optional<glm::dvec3> nearest;
    for (const Knob& knob : knobsOf(view))
        if (QLineF(knob.position, position).length() <= knobRadius)
            nearest = knob.direction;
    return nearest;
}

} // namespace frisket
