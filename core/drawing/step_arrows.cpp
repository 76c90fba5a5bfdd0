#include "core/drawing/step_arrows.h"

#include "core/drawing/figure_framing.h"
#include "core/drawing/label_figures.h"
#include "core/scene/pieces.h"
#include "core/scene/step_figure.h"

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

constexpr std::size_t mostArrows = 400;
// Logical pixels.
constexpr double shortestArrow = 7;
constexpr double ampleArrow = 22;
constexpr double thinArrow = 1.5;
constexpr double boldArrow = 3.2;
/// Of the picture's height. What is broader hides an arrow on its axis, or has only air there.
constexpr double broadShare = 0.25;

class ArrowFinder {
public:
    ArrowFinder(const Scene& scene, const Camera& camera, QSizeF picture, const IdDepthMap& seen)
        : m_scene(scene), m_camera(camera), m_size(picture.width(), picture.height()), m_seen(seen),
          m_scale(seen, m_size) {}

    void add(const StepFigure::Arrival& arrival) {
        const std::vector<glm::dvec3> points = outlinePointsOf(m_scene, arrival.pieces);
        m_arrival = &arrival;
        m_way = (m_scene.stepFigure()->progress - 1) * arrival.from;
        const glm::dvec3 along = unitOrZero(m_way);
        const glm::dvec3 aside = unitOrZero(glm::cross(along, m_camera.forward()));
        if (points.empty() || aside == glm::dvec3(0) || m_arrows.size() >= mostArrows)
            return;
        const glm::dmat3 axes(aside, glm::cross(along, aside), along);
        Box extent;
        for (const glm::dvec3& point : points)
            extent.add(point * axes);
        m_pixelSize = m_camera.heightAt(m_camera.depthOf(axes * extent.centre())) / m_size.y;
        if (!(m_pixelSize > 0))
            return;
        const double breadth = extent.size().x / m_pixelSize;

        const std::vector<Traced> onAxis{trace(axes * frontOf(points, axes, extent), 1.2 * extent.size().x)};
        std::vector<Traced> atSides;
        for (const double side : {-1, 1}) {
            // Of the points on that side, the foremost.
            const glm::dvec3 outward = side * aside / extent.size().x + 0.2 * along / std::max(extent.size().z, 1e-30);
            const auto reach = [&](const glm::dvec3& point) { return glm::dot(point, outward); };
            if (breadth > 2 * ampleArrow)
                atSides.push_back(trace(std::ranges::max(points, {}, reach), 0));
        }
        const auto worth = [](const std::vector<Traced>& arrows) {
            return arrows.empty() ? 0 : std::min(std::ranges::max(arrows, {}, &Traced::shown).shown, ampleArrow);
        };
        const bool takesSides =
            worth(atSides) > worth(onAxis) || (worth(atSides) == ampleArrow && breadth > broadShare * m_size.y);
        for (Traced traced : takesSides ? atSides : onAxis) {
            traced.arrow.width = std::clamp(0.06 * breadth, thinArrow, takesSides ? 0.8 * boldArrow : boldArrow) *
                                 weightOf(m_scene.settings().labels.size);
            if ((!takesSides || traced.shown >= shortestArrow) && !isRepeat(traced.arrow))
                m_arrows.push_back(std::move(traced.arrow));
        }
    }

    std::vector<StepArrow> take() { return std::move(m_arrows); }

private:
    struct Traced {
        StepArrow arrow;
        double shown = 0; ///< How much of it is in sight, in logical pixels.
    };
    struct Cover {
        ObjectId object = ObjectId::None;
        double gap = 0; ///< How far in front, in scene units.
    };

    /// The middle of the foremost end, such as a screw's tip, in `axes`.
    static glm::dvec3 frontOf(std::span<const glm::dvec3> points, const glm::dmat3& axes, const Box& extent) {
        Box front;
        for (const glm::dvec3& point : points)
            if ((point * axes).z >= extent.max.z - 0.2 * extent.size().z)
                front.add(point * axes);
        return {glm::dvec2(front.centre()), extent.max.z};
    }

    Cover coverOf(const glm::dvec3& point) const {
        const std::optional<glm::dvec2> pixel = m_camera.project(point, m_size);
        const glm::dvec2 at = pixel ? m_scale.toMap(*pixel) : glm::dvec2(-1);
        if (!(at.x >= 0 && at.y >= 0 && at.x < m_seen.size.width() && at.y < m_seen.size.height()))
            return {};
        const std::size_t index = std::size_t(at.y) * m_seen.size.width() + std::size_t(at.x);
        const double gap = m_camera.depthOf(point) - m_seen.depths[index];
        return gap > 2 * m_pixelSize ? Cover{m_seen.ids[index], gap} : Cover();
    }

    bool isOwn(ObjectId body) const { return std::ranges::binary_search(m_arrival->pieces, pieceOf(m_scene, body)); }

    /// What lies less than `mouth` in front of the way is the rim of a hole that the way leads into.
    Traced trace(const glm::dvec3& start, double mouth) const {
        const double pixels = glm::length(glm::cross(m_way, m_camera.forward())) / m_pixelSize;
        const int count = int(std::clamp(pixels, 1.0, 2000.0));
        const auto pointAt = [&](int at) { return start + m_way * (double(at) / count); };
        const auto isInside = [&](const Cover& cover) { return cover.gap < std::max(mouth, 6 * m_pixelSize); };
        // It begins where it comes out from behind its own piece, and off whatever that is still threaded on.
        int first = 0;
        for (; first < count; ++first)
            if (const Cover cover = coverOf(pointAt(first));
                cover.object == ObjectId::None || !(isOwn(cover.object) || isInside(cover)))
                break;
        std::vector<int> changes;
        int last = first;
        int shown = 0;
        for (; last < count; ++last) {
            const Cover cover = coverOf(pointAt(last));
            const bool isHidden = cover.object != ObjectId::None;
            const bool wasHidden = changes.size() % 2 == 1;
            if (isHidden && !wasHidden && isInside(cover) && shown * pixels / count >= shortestArrow)
                break;
            if (isHidden != wasHidden)
                changes.push_back(last);
            shown += int(!isHidden);
        }
        if (changes.size() % 2 == 1)
            changes.push_back(last);
        Traced traced{{m_arrival->object, pointAt(first), pointAt(last)}, shown * pixels / count};
        for (const int at : changes)
            traced.arrow.hidden.push_back(double(at - first) / (last - first));
        return traced;
    }

    /// A washer on its screw needs no arrow on top of the screw's.
    bool isRepeat(const StepArrow& arrow) const {
        const glm::dvec3 middle = (arrow.from + arrow.to) / 2.0;
        return arrow.from == arrow.to || std::ranges::any_of(m_arrows, [&](const StepArrow& other) {
                   const glm::dvec3 way = other.to - other.from;
                   const double share = std::clamp(glm::dot(middle - other.from, way) / glm::dot(way, way), 0.0, 1.0);
                   return glm::dot(way, m_way) > 0 && glm::distance(middle, other.from + share * way) < 2 * m_pixelSize;
               });
    }

    const Scene& m_scene;
    const Camera& m_camera;
    glm::dvec2 m_size;
    const IdDepthMap& m_seen;
    IdDepthScale m_scale;
    std::vector<StepArrow> m_arrows;
    // Of the arrival at hand.
    const StepFigure::Arrival* m_arrival = nullptr;
    glm::dvec3 m_way{0};
    double m_pixelSize = 1;
};

} // namespace

std::vector<StepArrow> findArrows(const Scene& scene, const Camera& camera, QSizeF picture, const IdDepthMap& seen) {
    ArrowFinder finder(scene, camera, picture, seen);
    for (const StepFigure::Arrival& arrival : scene.stepFigure()->arrivals)
        finder.add(arrival);
    return finder.take();
}

std::optional<Annotation> figureOfArrow(const StepArrow& arrow, const Camera& camera, QSizeF picture,
                                        std::optional<Circle> circle) {
    const glm::dvec2 size(picture.width(), picture.height());
    const std::optional<glm::dvec2> from = camera.project(arrow.from, size);
    const std::optional<glm::dvec2> to = camera.project(arrow.to, size);
    if (!from || !to)
        return std::nullopt;
    const auto [first, last] = sharesInside({*from, *to}, circle.value_or(Circle{size / 2.0, glm::length(size)}));
    const double whole = glm::distance(*from, *to);
    if (!((last - first) * whole >= shortestArrow))
        return std::nullopt;

    const glm::dvec2 along = (*to - *from) / whole;
    const auto at = [&](double pixels, double aside = 0) {
        const glm::dvec2 point = *from + pixels * along + aside * glm::dvec2(-along.y, along.x);
        return QPointF(point.x, point.y);
    };
    const double tip = last * whole;
    const double length = (last - first) * whole;
    // One that is cut off has no head, which would point at the wrong place.
    const double head = last < 1 ? 0 : std::min(3.6 * arrow.width + 4, 0.75 * length);
    const double tail = first * whole + std::min(2.0, 0.1 * length);
    const double neck = tip - 0.9 * head;

    Annotation figure{.kind = AnnotationKind::Arrow, .part = arrow.object, .position = arrow.to};
    figure.lines.moveTo(at(tail));
    figure.lines.lineTo(at(tip));
    QPainterPath shaft;
    const auto addStretch = [&](double start, double end) {
        start = std::max(start, tail);
        end = std::min(end, neck);
        if (start < end) {
            shaft.moveTo(at(start));
            shaft.lineTo(at(end));
        }
    };
    double reached = 0;
    for (std::size_t index = 0; index + 1 < arrow.hidden.size(); index += 2) {
        addStretch(reached, arrow.hidden[index] * whole);
        reached = arrow.hidden[index + 1] * whole;
        const double period = 3 * arrow.width + 2;
        const double start = std::max(arrow.hidden[index] * whole, tail);
        for (int dash = 1; start + dash * period < std::min(reached, neck); ++dash)
            addStretch(start + (dash - 0.2) * period, start + dash * period);
    }
    addStretch(reached, neck);
    if (head > 0)
        figure.marks.addPolygon(
            QPolygonF({at(tip), at(tip - head, 0.36 * head), at(tip - head, -0.36 * head), at(tip)}));

    const QColor red(205, 32, 32);
    const auto pen = [](const QColor& color, double width) {
        return QPen(color, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    };
    constexpr double halo = 1.6;
    figure.contents = {{shaft, pen(Qt::white, arrow.width + halo), Qt::NoBrush},
                       {figure.marks, pen(Qt::white, halo), Qt::NoBrush},
                       {shaft, pen(red, arrow.width), Qt::NoBrush},
                       {figure.marks, Qt::NoPen, red}};
    return figure;
}

} // namespace frisket
