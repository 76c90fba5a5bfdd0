#include "core/drawing/step_arrows.h"

#include "core/drawing/figure_framing.h"
#include "core/drawing/label_figures.h"
#include "core/drawing/pixel_counts.h"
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
/// What is broader may hide an arrow on its axis, or have only air there.
constexpr double broadPiece = 80;

/// Something on its way in. World space.
struct Mover {
    const StepFigure::Arrival* arrival = nullptr;
    glm::dvec3 way{0};
    glm::dmat3 axes{1}; ///< Across the way as it is seen, towards the eye or away from it, and along the way.
    std::vector<glm::dvec3> points;
    Box extent;           ///< In `axes`.
    glm::dvec3 front{0};  ///< The middle of the foremost end, such as a screw's tip.
    double pixelSize = 1; ///< Scene units.

    double breadth() const { return extent.size().x / pixelSize; }
    /// As a screw does its washer.
    bool follows(const Mover& other) const {
        const glm::dvec3 ahead = (other.front - front) * axes;
        return glm::dot(axes[2], other.axes[2]) > 0.999 && ahead.z > 0 && ahead.z < glm::length(way) &&
               glm::length(glm::dvec2(ahead)) < 0.3 * std::min(extent.size().x, other.extent.size().x);
    }
};

/// None if it does not move across the picture.
std::optional<Mover> moverOf(const Scene& scene, const StepFigure::Arrival& arrival, const Camera& camera,
                             double pictureHeight) {
    Mover mover{&arrival, (scene.stepFigure()->progress - 1) * arrival.from};
    const glm::dvec3 along = unitOrZero(mover.way);
    const glm::dvec3 aside = unitOrZero(glm::cross(along, camera.forward()));
    mover.points = outlinePointsOf(scene, arrival.pieces);
    if (mover.points.empty() || aside == glm::dvec3(0))
        return std::nullopt;
    mover.axes = {aside, glm::cross(along, aside), along};
    for (const glm::dvec3& point : mover.points)
        mover.extent.add(point * mover.axes);
    Box front;
    for (const glm::dvec3& point : mover.points)
        if ((point * mover.axes).z >= mover.extent.max.z - 0.2 * mover.extent.size().z)
            front.add(point * mover.axes);
    mover.front = mover.axes * glm::dvec3(glm::dvec2(front.centre()), mover.extent.max.z);
    mover.pixelSize = camera.heightAt(camera.depthOf(mover.axes * mover.extent.centre())) / pictureHeight;
    return mover.pixelSize > 0 ? std::optional(std::move(mover)) : std::nullopt;
}

/// Finds the arrows of one mover.
class ArrowTracer {
public:
    ArrowTracer(const Scene& scene, const Mover& mover, const Camera& camera, QSizeF picture, const IdDepthMap& seen)
        : m_scene(scene), m_mover(mover), m_camera(camera), m_size(picture.width(), picture.height()), m_seen(seen),
          m_scale(seen, m_size), m_pixels(glm::length(glm::cross(mover.way, camera.forward())) / mover.pixelSize) {}

    /// A follower has an arrow only if there is room for one between it and what it follows.
    std::vector<StepArrow> arrows(bool isFollower) const {
        const Traced onAxis = trace(m_mover.front, 1.2 * m_mover.extent.size().x);
        std::vector<Traced> chosen{onAxis};
        if (isFollower && onAxis.shown < ampleArrow)
            return {};
        if (const bool isAmple = onAxis.shown >= std::min(ampleArrow, 0.6 * m_pixels);
            m_mover.breadth() > broadPiece && !(isAmple && onAxis.entersSeat && m_mover.breadth() < 2 * broadPiece)) {
            std::vector<Traced> others = toContacts();
            if (others.empty() && !(isAmple && onAxis.entersSeat))
                others = atSides();
            if (!others.empty())
                chosen = std::move(others);
        }
        std::vector<StepArrow> arrows;
        for (Traced& traced : chosen) {
            traced.arrow.width =
                std::clamp(0.05 * m_mover.breadth(), thinArrow, (chosen.size() > 1 ? 0.8 : 1) * boldArrow) *
                weightOf(m_scene.settings().labels.size);
            arrows.push_back(std::move(traced.arrow));
        }
        return arrows;
    }

private:
    struct Traced {
        StepArrow arrow;
        double shown = 0; ///< How much of it is in sight, in logical pixels.
        bool entersSeat = false;
    };
    /// What is seen at a point's pixel.
    struct Cover {
        ObjectId object = ObjectId::None;
        double gap = 0; ///< How far in front of the point, in pixels.

        bool hides() const { return gap > 2; }
    };

    Cover coverOf(const glm::dvec3& point) const {
        const std::optional<glm::dvec2> pixel = m_camera.project(point, m_size);
        const glm::dvec2 at = pixel ? m_scale.toMap(*pixel) : glm::dvec2(-1);
        if (!(at.x >= 0 && at.y >= 0 && at.x < m_seen.size.width() && at.y < m_seen.size.height()))
            return {};
        const std::size_t index = std::size_t(at.y) * m_seen.size.width() + std::size_t(at.x);
        if (m_seen.ids[index] == ObjectId::None)
            return {};
        return {m_seen.ids[index], (m_camera.depthOf(point) - m_seen.depths[index]) / m_mover.pixelSize};
    }

    bool isOwn(ObjectId body) const {
        return std::ranges::binary_search(m_mover.arrival->pieces, pieceOf(m_scene, body));
    }

    /// Whether the point lies on a surface in sight that is already in place, or on the edge of one.
    bool touchesSeat(const glm::dvec3& point) const {
        const glm::dmat3 axes = m_camera.axes();
        return std::ranges::any_of(
            std::array{glm::dvec3(0), axes[0], -axes[0], axes[1], -axes[1]}, [&](const auto& step) {
                const Cover cover = coverOf(point + 1.5 * m_mover.pixelSize * step);
                return stepRoleOf(m_scene, cover.object) == StepRole::InPlace && std::abs(cover.gap) < 4;
            });
    }

    /// From the two vertices farthest apart of those that come to rest on the seat, in sight all the way.
    std::vector<Traced> toContacts() const {
        constexpr std::size_t mostVertices = 1500;
        constexpr std::size_t mostTraces = 40; // From each side.
        std::vector<glm::dvec3> starts = m_mover.points;
        for (const ObjectId piece : m_mover.arrival->pieces) {
            for (const ObjectId body : bodiesOf(m_scene, piece)) {
                for (const MeshPart& part : m_scene.object(body).mesh->parts()) {
                    const std::size_t stride =
                        part.positions.size() * m_mover.arrival->pieces.size() / mostVertices + 1;
                    for (std::size_t at = 0; at < part.positions.size() && m_scene.isShown(body); at += stride)
                        starts.push_back(transformPoint(m_scene.world(body), part.positions[at]));
                }
            }
        }
        std::erase_if(starts, [&](const glm::dvec3& start) { return !touchesSeat(start + m_mover.way); });
        const auto across = [&](const glm::dvec3& point) {
            return glm::dot(point, m_mover.axes[0]) / m_mover.pixelSize;
        };
        std::ranges::stable_sort(starts, {}, across);
        std::vector<Traced> found;
        for (int side = 0; side < 2; ++side) {
            for (std::size_t at = 0; at < starts.size(); at += 1 + starts.size() / mostTraces) {
                if (Traced traced = trace(starts[at], 0);
                    traced.arrow.hidden.empty() && traced.shown >= std::min(ampleArrow, 0.8 * m_pixels)) {
                    if (found.empty() || std::abs(across(found[0].arrow.to) - across(traced.arrow.to)) > ampleArrow)
                        found.push_back(std::move(traced));
                    break;
                }
            }
            std::reverse(starts.begin(), starts.end());
        }
        return found;
    }

    /// From the foremost point on each side.
    std::vector<Traced> atSides() const {
        const glm::dvec3 size = glm::max(m_mover.extent.size(), 1e-30);
        std::vector<Traced> found;
        for (const double side : {-1, 1}) {
            const glm::dvec3 outward = m_mover.axes * glm::dvec3(side / size.x, 0, 0.2 / size.z);
            const auto reach = [&](const glm::dvec3& point) { return glm::dot(point, outward); };
            if (Traced traced = trace(std::ranges::max(m_mover.points, {}, reach), 0); traced.shown >= shortestArrow)
                found.push_back(std::move(traced));
        }
        return found;
    }

    /// What lies less than `mouth` in front of the way, in scene units, is the rim of a hole that the way leads into.
    Traced trace(const glm::dvec3& start, double mouth) const {
        const int count = int(std::clamp(m_pixels, 1.0, 2000.0));
        const auto pointAt = [&](int at) { return start + m_mover.way * (double(at) / count); };
        const auto isRim = [&](const Cover& cover) { return cover.gap < std::max(mouth / m_mover.pixelSize, 6.0); };
        std::vector<Cover> covers;
        // It begins where it comes out from behind its own piece, and off whatever that is still threaded on.
        int first = 0;
        for (int at = 0; at < count; ++at) {
            const Cover& cover = covers.emplace_back(coverOf(pointAt(at)));
            if (cover.hides() && (isOwn(cover.object) || (first == at && isRim(cover))))
                first = at + 1;
        }
        Traced traced;
        std::vector<int> changes;
        int last = first;
        for (; last < count; ++last) {
            const bool isHidden = covers[last].hides();
            const bool wasHidden = changes.size() % 2 == 1;
            traced.entersSeat = isHidden && !wasHidden && isRim(covers[last]) && traced.shown >= shortestArrow;
            if (traced.entersSeat)
                break;
            if (isHidden != wasHidden)
                changes.push_back(last);
            traced.shown += isHidden ? 0 : m_pixels / count;
        }
        if (changes.size() % 2 == 1) {
            // A long bolt's tip ends far beyond its hole, so its dashes would run through the whole model.
            const double dashed = mouth > 0 ? m_mover.extent.size().z / glm::length(m_mover.way) : 0;
            last =
                std::max(last - int(std::min(dashed, 1.0) * count), std::min(last, changes.back() + int(ampleArrow)));
            changes.push_back(last);
        }
        traced.entersSeat = traced.entersSeat || touchesSeat(pointAt(last));
        traced.arrow = {m_mover.arrival->object, pointAt(first), pointAt(last)};
        for (const int at : changes)
            traced.arrow.hidden.push_back(double(at - first) / (last - first));
        return traced;
    }

    const Scene& m_scene;
    const Mover& m_mover;
    const Camera& m_camera;
    glm::dvec2 m_size;
    const IdDepthMap& m_seen;
    IdDepthScale m_scale;
    double m_pixels; ///< The length of the way in the picture.
};

} // namespace

std::vector<StepArrow> findArrows(const Scene& scene, const Camera& camera, QSizeF picture, const IdDepthMap& seen) {
    const PixelCounts counts(scene, seen.ids);
    std::vector<Mover> movers;
    for (const StepFigure::Arrival& arrival : scene.stepFigure()->arrivals)
        if (!arrival.isEnclosed && counts.of(arrival.pieces) > 0 && movers.size() < mostArrows)
            if (std::optional<Mover> mover = moverOf(scene, arrival, camera, picture.height()))
                movers.push_back(std::move(*mover));
    std::vector<StepArrow> arrows;
    for (const Mover& mover : movers) {
        const bool isFollower = std::ranges::any_of(movers, [&](const Mover& other) { return mover.follows(other); });
        std::ranges::move(ArrowTracer(scene, mover, camera, picture, seen).arrows(isFollower),
                          std::back_inserter(arrows));
    }
    return arrows;
}

std::optional<Annotation> figureOfArrow(const StepArrow& arrow, const Camera& camera, QSizeF picture,
                                        const std::optional<Circle>& circle) {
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
