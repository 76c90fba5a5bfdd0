#include "render/annotations/dimension_figure.h"

#include "core/geometry/effects.h"

#include <QFontMetricsF>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

// Logical pixels.
constexpr double arrowLength = 10;
constexpr double arrowWidth = 7;
constexpr double leaderLength = 22;

QPointF directionOf(const QLineF& line) {
    return line.length() > 1e-3 ? (line.p2() - line.p1()) / line.length() : QPointF(0.8, -0.6);
}

/// Draws world-space things into a figure.
class Sketch {
public:
    Sketch(const View& view, const QString& text)
        : m_camera(view.camera), m_area(QPointF(), QSizeF(view.size) / view.pixelRatio) {
        const QFontMetricsF metrics(m_figure.font());
        m_plateSize = {std::ceil(metrics.horizontalAdvance(text)) + 12, m_figure.textSize + 7.0};
        m_figure.text = text;
    }

    /// The part of a segment that is in the view.
    std::optional<QLineF> project(const glm::dvec3& from, const glm::dvec3& to) const {
        glm::dvec2 span(0, 1);
        const auto keepPositive = [&span](double atStart, double atEnd) {
            if (atStart < 0 || atEnd < 0) {
                const double crossing = atStart / (atStart - atEnd);
                span = atStart < 0 && atEnd < 0 ? glm::dvec2(1, 0)
                       : atStart < 0            ? glm::dvec2(std::max(span.x, crossing), span.y)
                                                : glm::dvec2(span.x, std::min(span.y, crossing));
            }
        };
        const double nearest = 1e-4 * glm::distance(m_camera.eye, m_camera.target);
        if (!m_camera.isOrthographic())
            keepPositive(m_camera.depthOf(from) - nearest, m_camera.depthOf(to) - nearest);
        const glm::dvec2 size(m_area.width(), m_area.height());
        const std::optional<glm::dvec2> start = m_camera.project(glm::mix(from, to, span.x), size);
        const std::optional<glm::dvec2> end = m_camera.project(glm::mix(from, to, span.y), size);
        if (span.x > span.y || !start || !end || !std::isfinite(glm::length(*start) + glm::length(*end)))
            return std::nullopt;
        // Far enough outside that an arrow on an end that was cut off does not show.
        constexpr double margin = 2 * arrowLength;
        span = {0, 1};
        for (int axis = 0; axis < 2; ++axis) {
            keepPositive((*start)[axis] + margin, (*end)[axis] + margin);
            keepPositive(size[axis] + margin - (*start)[axis], size[axis] + margin - (*end)[axis]);
        }
        if (span.x > span.y)
            return std::nullopt;
        const QLineF whole(start->x, start->y, end->x, end->y);
        return QLineF(whole.pointAt(span.x), whole.pointAt(span.y));
    }

    void line(const glm::dvec3& from, const glm::dvec3& to) {
        if (const std::optional<QLineF> seen = project(from, to))
            line(*seen);
    }

    /// Arrows to both ends, and the text between them where there is room, or else beyond the second.
    void span(const glm::dvec3& from, const glm::dvec3& to, const glm::dvec3& slide, bool prefersOutside) {
        const std::optional<QLineF> seen = project(from, to);
        if (!seen)
            return;
        const QPointF along = directionOf(*seen);
        const bool isTight = seen->length() < 2.5 * arrowLength;
        const QPointF tail = isTight ? 1.6 * arrowLength * along : QPointF();
        line({seen->p1() - tail, seen->p2() + tail});
        arrow(seen->p1(), isTight ? along : -along);
        arrow(seen->p2(), isTight ? -along : along);
        const glm::dvec3 middle = 0.5 * (from + to);
        if (const auto moved = project(middle, middle + slide); moved && moved->length() > 1) {
            line(*moved);
            label(moved->p2());
        } else if (!prefersOutside && seen->length() > 2 * reachOfPlate(along) + 3 * arrowLength) {
            label(seen->center());
        } else {
            labelBeyond(seen->p2(), along);
        }
    }

    /// An arrow to a point from the text, which lies at `offset` from it, or else a little away from `inside`.
    void callOut(const glm::dvec3& point, const glm::dvec3& inside, const glm::dvec3& offset) {
        const std::optional<QLineF> tip = project(point, point);
        if (!tip)
            return;
        QPointF outward = directionOf(project(inside, point).value_or(*tip));
        if (const auto moved = project(point, point + offset); moved && moved->length() > leaderLength) {
            outward = directionOf(*moved);
            line(*moved);
            label(moved->p2());
        } else {
            labelBeyond(tip->p1(), outward);
        }
        arrow(tip->p1(), -outward);
    }

    /// Arrows to both ends of a curve, and the text outside its middle.
    void arc(const std::vector<glm::dvec3>& points, const glm::dvec3& centre) {
        for (std::size_t index = 1; index < points.size(); ++index)
            line(points[index - 1], points[index]);
        const std::size_t last = points.size() - 1;
        if (const auto chord = project(points[0], points[last]); chord && chord->length() > 2 * arrowLength)
            for (const auto& [from, to] : {std::pair(points[2], points[0]), {points[last - 2], points[last]}})
                if (const std::optional<QLineF> end = project(from, to))
                    arrow(end->p2(), directionOf(*end));
        const glm::dvec3& middle = points[last / 2];
        if (const std::optional<QLineF> seen = project(middle, middle))
            labelBeyond(seen->p1(), directionOf(project(centre, middle).value_or(*seen)));
    }

    std::optional<Annotation> finish(const glm::dvec3& position) {
        m_figure.position = position;
        return m_figure.plate.isEmpty() ? std::nullopt : std::optional(m_figure);
    }

private:
    void line(const QLineF& line) {
        if (line.length() < 1e-3)
            return;
        m_figure.lines.moveTo(line.p1());
        m_figure.lines.lineTo(line.p2());
    }

    void arrow(QPointF tip, QPointF pointing) {
        const QPointF base = tip - arrowLength * pointing;
        const QPointF side = 0.5 * arrowWidth * QPointF(-pointing.y(), pointing.x());
        m_figure.marks.addPolygon(QPolygonF({tip, base + side, base - side}));
        m_figure.marks.closeSubpath();
    }

    /// From the plate's centre to its edge.
    double reachOfPlate(QPointF direction) const {
        return 0.5 /
               std::max(std::abs(direction.x()) / m_plateSize.width(), std::abs(direction.y()) / m_plateSize.height());
    }

    void labelBeyond(QPointF point, QPointF direction) {
        label(point + (leaderLength + reachOfPlate(direction)) * direction);
        line({point, m_figure.plate.center()});
    }

    /// The text stays whole within the view.
    void label(QPointF centre) {
        const auto fitted = [](double middle, double length, double room) {
            return std::round(std::max(2.0, std::min(middle - length / 2, room - length - 2)));
        };
        m_figure.plate = {QPointF(fitted(centre.x(), m_plateSize.width(), m_area.width()),
                                  fitted(centre.y(), m_plateSize.height(), m_area.height())),
                          m_plateSize};
    }

    const Camera& m_camera;
    QRectF m_area;
    QSizeF m_plateSize;
    Annotation m_figure;
};

void sketchLength(Sketch& sketch, const glm::dvec3& from, const glm::dvec3& to, const glm::dvec3& offset,
                  bool prefersOutside) {
    const glm::dvec3 along = from == to ? glm::dvec3(0) : glm::normalize(to - from);
    const glm::dvec3 slide = along * glm::dot(along, offset);
    const glm::dvec3 aside = offset - slide;
    sketch.line(from, from + aside);
    sketch.line(to, to + aside);
    sketch.span(from + aside, to + aside, slide, prefersOutside);
}

/// The radius that is seen at its true length.
glm::dvec3 radiusAcrossView(const Measurement& circle, const Camera& camera) {
    const glm::dmat3 axes = camera.axes();
    const glm::dvec3 wanted = glm::normalize(axes[0] + 0.5 * axes[1]);
    glm::dvec3 across = glm::cross(circle.axis, axes[2]);
    if (glm::length(across) < 0.3)
        across = wanted - circle.axis * glm::dot(circle.axis, wanted);
    return glm::normalize(across) * (glm::dot(across, wanted) < 0 ? -0.5 : 0.5) * circle.value;
}

void sketchAngle(Sketch& sketch, const Measurement& angle, const glm::dvec3& offset) {
    constexpr int steps = 16;
    const auto& [from, to] = angle.legs;
    const glm::dvec3 hinge = glm::cross(from, to);
    const glm::dvec3 lift =
        glm::length(hinge) > 1e-9 ? hinge * glm::dot(hinge, offset) / glm::dot(hinge, hinge) : offset;
    const glm::dvec3 vertex = angle.vertex + lift;
    double radius = glm::distance(angle.ends[0] + offset, vertex);
    if (const double other = std::abs(glm::dot(angle.ends[1] - vertex, to)); radius < 0.1 * other)
        radius = other;
    std::vector<glm::dvec3> points;
    for (int step = 0; step <= steps; ++step)
        points.push_back(vertex + radius * glm::normalize(glm::mix(from, to, double(step) / steps)));
    sketch.line(angle.ends[0], points.front());
    sketch.line(vertex, points.front());
    sketch.line(vertex, points.back());
    sketch.line(vertex, vertex + to * glm::dot(angle.ends[1] - vertex, to));
    sketch.arc(points, vertex);
}

/// Neither hidden nor wholly cut away.
bool isSeen(const Scene& scene, ObjectId id, std::span<const Plane> cuts) {
    const MeshRef& mesh = scene.object(id).mesh;
    const auto removes = [&](const Plane& cut) { return cut.nearest(mesh->bounds().transformed(scene.world(id))) > 0; };
    return scene.isShown(id) && (!mesh || scene.isExemptFromCuts(id) || std::ranges::none_of(cuts, removes));
}

} // namespace

std::optional<Annotation> layOutDimension(const Measurement& measurement, const glm::dvec3& offset, LengthUnit unit,
                                          const View& view) {
    Sketch sketch(view, textOf(measurement, unit));
    const auto& [from, to] = measurement.ends;
    switch (measurement.kind) {
    case DimensionKind::Distance:
        sketch.line(from, from + measurement.leads[0]);
        sketch.line(to, to + measurement.leads[1]);
        sketchLength(sketch, from, to, offset, false);
        break;
    case DimensionKind::Diameter: {
        const glm::dvec3 radius = radiusAcrossView(measurement, view.camera);
        sketchLength(sketch, from - radius, from + radius, offset, true);
        break;
    }
    case DimensionKind::Angle:
        sketchAngle(sketch, measurement, offset);
        break;
    case DimensionKind::Radius:
    case DimensionKind::Position:
    case DimensionKind::Area:
        sketch.callOut(to, from, offset);
        break;
    }
    return sketch.finish(from);
}

std::vector<Annotation> layOutDimensions(const Scene& scene, ObjectSpan dimensions, const View& view) {
    std::vector<Annotation> figures;
    std::optional<std::vector<Plane>> cuts;
    for (const ObjectId id : dimensions) {
        const auto* dimension = scene.object(id).as<Dimension>();
        const std::optional<Measurement> measured = evaluate(scene, *dimension);
        if (!measured || !scene.isShown(id))
            continue;
        if (!cuts)
            cuts = activeSectionPlanes(scene);
        const auto& [first, second] = dimension->anchors;
        if (!isSeen(scene, first.object, *cuts) || !isSeen(scene, second.object, *cuts))
            continue;
        const glm::dvec3 offset =
            glm::dvec3(scene.world(id)[3]) - transformPoint(scene.world(first.object), first.point);
        if (std::optional<Annotation> figure = layOutDimension(*measured, offset, scene.settings().unit, view)) {
            figure->id = id;
            figure->part = first.object;
            figures.push_back(std::move(*figure));
        }
    }
    return figures;
}

} // namespace frisket
