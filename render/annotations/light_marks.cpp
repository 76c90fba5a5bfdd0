#include "render/annotations/light_marks.h"

#include "core/scene/lights.h"
#include "core/scene/qt_color.h"

#include <QPainter>
#include <glm/gtc/constants.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {
namespace {

/// A line along a sun's rays, or a spot's cone. `length` is in logical pixels, when seen from the side.
std::vector<QLineF> beamOf(const PlacedLight& placed, const Camera& camera, const glm::dvec2& size, double length) {
    const double scale = camera.heightAt(camera.depthOf(placed.position)) / size.y;
    const glm::dmat4 frame = frameFacing(placed.position, placed.direction);
    std::vector<QLineF> lines;
    const auto add = [&](const glm::dvec3& from, const glm::dvec3& to) {
        const std::optional<glm::dvec2> start = camera.project(transformPoint(frame, scale * length * from), size);
        const std::optional<glm::dvec2> end = camera.project(transformPoint(frame, scale * length * to), size);
        if (start && end)
            lines.emplace_back(start->x, start->y, end->x, end->y);
    };
    if (placed.light.kind == LightKind::Sun) {
        add({0, 0, 0}, {0, 0, 1});
        for (const glm::dvec2& barb : {glm::dvec2(1, 0), {-1, 0}, {0, 1}, {0, -1}})
            add({0, 0, 1}, {0.06 * barb, 0.84});
    }
    constexpr int corners = 24;
    const double angle = glm::radians(placed.light.outerAngle);
    const auto onRim = [&](int corner) {
        const double turn = glm::two_pi<double>() * corner / corners;
        return glm::dvec3(std::sin(angle) * glm::dvec2(std::cos(turn), std::sin(turn)), std::cos(angle));
    };
    for (int corner = 0; placed.light.kind == LightKind::Spot && corner < corners; ++corner) {
        add(onRim(corner), onRim(corner + 1));
        if (corner % (corners / 4) == 0)
            add({0, 0, 0}, onRim(corner));
    }
    return lines;
}

void paint(QPainter& painter, const LightMark& mark) {
    const QColor dark(30, 32, 38, 200);
    const QColor ink = mark.accent ? toQColor(*mark.accent) : QColor(255, 226, 150);
    for (const QPen& pen : {QPen(QColor(30, 32, 38, 110), 3), QPen(ink, 1.3)}) {
        painter.setPen(pen);
        painter.drawLines(mark.beam.data(), int(mark.beam.size()));
    }
    painter.translate(mark.centre);
    painter.setPen(mark.accent ? QPen(ink, 2) : QPen(Qt::NoPen));
    painter.setBrush(dark);
    painter.drawEllipse(QPointF(), LightMark::radius, LightMark::radius);
    painter.setPen(QPen(toQColor(mark.color), 1.3, Qt::SolidLine, Qt::RoundCap));
    painter.setBrush(toQColor(mark.color));
    if (mark.kind == LightKind::Sun) {
        painter.drawEllipse(QPointF(), 2.6, 2.6);
        for (int ray = 0; ray < 8; ++ray) {
            painter.drawLine(QLineF(5.4, 0, 7.4, 0));
            painter.rotate(45);
        }
    } else if (mark.kind == LightKind::Point) {
        painter.drawEllipse(QPointF(0, -2), 3.8, 3.8);
        painter.drawLines({QLineF(-2, 4, 2, 4), QLineF(-1.2, 6.4, 1.2, 6.4)});
    } else {
        painter.drawPolygon(QPolygonF({{-1.6, -6}, {1.6, -6}, {4.6, 1}, {-4.6, 1}}));
        painter.drawLines({QLineF(0, 4, 0, 6.5), QLineF(-3.2, 4, -4.2, 6), QLineF(3.2, 4, 4.2, 6)});
    }
}

} // namespace

bool LightMark::operator==(const LightMark& other) const {
    return std::tie(centre, kind, color, accent, beam) ==
           std::tie(other.centre, other.kind, other.color, other.accent, other.beam);
}

std::vector<LightMark> lightMarks(const Scene& scene, const View& view, const Highlights& highlights) {
    constexpr std::size_t mostMarks = 200;
    const glm::dvec2 size = glm::dvec2(view.size.width(), view.size.height()) / view.pixelRatio;
    const OutlineSettings& outline = scene.settings().outline;
    std::vector<LightMark> marks;
    for (const ObjectId id : view.showsHelpers ? allLights(scene) : ObjectIds()) {
        const PlacedLight placed = placedLight(scene, id);
        const std::optional<glm::dvec2> centre = view.camera.project(placed.position, size);
        // Written so that a position that is no number fails too.
        if (!scene.isShown(id) || !centre ||
            !(centre->x >= 0 && centre->y >= 0 && centre->x <= size.x && centre->y <= size.y))
            continue;
        const bool isSelected = std::ranges::count(highlights.selected, id) > 0;
        LightMark& mark =
            marks.emplace_back(LightMark{{id, placed.position}, {centre->x, centre->y}, placed.light.kind});
        mark.color = Color::fromLinear(glm::dvec4(glm::mix(placed.light.color, glm::dvec3(1), 0.1), 1));
        if (isSelected || id == highlights.hovered)
            mark.accent = isSelected ? outline.color : outline.hoverColor;
        mark.beam = beamOf(placed, view.camera, size, isSelected ? 130 : 44);
        if (marks.size() == mostMarks)
            break;
    }
    std::ranges::stable_sort(marks, std::greater(),
                             [&](const LightMark& mark) { return view.camera.depthOf(mark.place.position); });
    return marks;
}

Sprite spriteOf(const LightMark& mark, double pixelRatio) {
    const auto squareOf = [](QPointF centre, double reach) {
        return QRectF(centre - QPointF(reach, reach), QSizeF(2 * reach, 2 * reach));
    };
    QRectF inked = squareOf(mark.centre, LightMark::radius + 2);
    for (const QLineF& line : mark.beam)
        inked |= squareOf(line.p2(), 2);
    inked &= squareOf(mark.centre, 300); // A wide lens can stretch a beam without end.
    const QRect area = QTransform::fromScale(pixelRatio, pixelRatio).mapRect(inked).toAlignedRect();
    Sprite sprite{QImage(area.size(), QImage::Format_RGBA8888_Premultiplied), area.topLeft()};
    sprite.image.fill(Qt::transparent);
    QPainter painter(&sprite.image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(-area.topLeft());
    painter.scale(pixelRatio, pixelRatio);
    paint(painter, mark);
    painter.end();
    return sprite;
}

} // namespace frisket
