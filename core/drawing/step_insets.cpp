#include "core/drawing/step_insets.h"

#include "core/drawing/figure_framing.h"
#include "core/drawing/label_figures.h"
#include "core/drawing/line_drawing.h"
#include "core/drawing/pixel_counts.h"
#include "core/drawing/step_arrows.h"
#include "core/drawing/step_framing.h"
#include "core/geometry/measure.h"
#include "core/scene/qt_color.h"
#include "core/scene/step_figure.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frisket {
namespace {

constexpr std::size_t mostAutomaticInsets = 3; ///< With the user's.
constexpr std::size_t mostInsets = 8;
constexpr std::size_t mostSmallPieces = 400;
/// A piece is small if the mean of its length and breadth is less than this share of an inset's radius.
constexpr double smallPieceShare = 0.25;
constexpr double leastMagnification = 1.8;

QPointF toQPoint(const glm::dvec2& point) {
    return {point.x, point.y};
}

/// A new piece as it lies in the picture.
struct SmallPiece {
    ObjectId id = ObjectId::None;
    glm::dvec3 centre{0};
    glm::dvec2 size{0}; ///< Its length and its breadth, however it is turned.
    Box drawn;
    Box withSeat;
    std::size_t pixels = 0;

    double meanSize() const { return std::sqrt(size.x * size.y); }
    bool isLike(const SmallPiece& other) const { return glm::distance(size, other.size) < 0.03 * size.x; }
};

/// Those of a mean size below `limit`, the smallest first.
std::vector<SmallPiece> smallPiecesOf(const Scene& scene, const Camera& camera, const glm::dvec2& size, double limit) {
    const StepFigure& figure = *scene.stepFigure();
    std::vector<SmallPiece> pieces;
    for (const StepFigure::Arrival& arrival : figure.arrivals) {
        if (figure.roleOf(arrival.object) != StepRole::Added || arrival.isEnclosed || pieces.size() == mostSmallPieces)
            continue;
        const std::vector<glm::dvec3> points = outlinePointsOf(scene, arrival.pieces);
        SmallPiece piece{arrival.object};
        for (const glm::dvec3& point : points) {
            piece.centre += point / double(points.size());
            const std::optional<glm::dvec2> drawn = camera.project(point, size);
            const std::optional<glm::dvec2> seated = camera.project(point - arrival.from, size);
            if (drawn && seated) {
                piece.drawn.add(glm::dvec3(*drawn, 0));
                piece.withSeat.add(glm::dvec3(*seated, 0));
            }
        }
        if (piece.drawn.isEmpty() || !piece.drawn.overlaps({glm::dvec3(0), glm::dvec3(size, 0)}))
            continue;
        piece.withSeat.add(piece.drawn);
        piece.size = lengthAndBreadthOf(points) * (size.y / camera.heightAt(camera.depthOf(piece.centre)));
        if (piece.size.x > 0 && piece.meanSize() < limit)
            pieces.push_back(piece);
    }
    std::ranges::stable_sort(pieces, {}, &SmallPiece::meanSize);
    return pieces;
}

Circle ringAround(const Box& box) {
    return {glm::dvec2(box.centre()), 0.58 * box.diagonal()};
}

/// Round the piece with its seat, and with its neighbours such as a washer, as far as that is still worth magnifying.
Circle ringFor(const SmallPiece& piece, std::span<const SmallPiece> all, double largest) {
    Box box = ringAround(piece.withSeat).radius <= largest ? piece.withSeat : piece.drawn;
    const double widest = std::min(1.2 * largest, 3 * ringAround(box).radius);
    std::vector<SmallPiece> nearest(all.begin(), all.end());
    std::ranges::stable_sort(nearest, {},
                             [&](const SmallPiece& other) { return glm::distance(other.centre, piece.centre); });
    std::vector<SmallPiece> taken{piece};
    for (const SmallPiece& other : nearest) {
        Box joined = box;
        joined.add(other.drawn);
        if (ringAround(joined).radius <= widest &&
            std::ranges::none_of(taken, [&](const SmallPiece& each) { return each.isLike(other); })) {
            box = joined;
            taken.push_back(other);
        }
    }
    Circle ring = ringAround(box);
    // Some of what is round it tells where it is.
    ring.radius = std::max(ring.radius, std::min(largest, 1.7 * piece.size.x));
    return ring;
}

/// Round all that arrives, with its seats.
std::optional<InsetSpot> spotOfWholeStep(const Scene& scene, const Camera& camera, const glm::dvec2& size,
                                         double largest) {
    Box world;
    Box seen;
    std::vector<glm::dvec2> pixels;
    for (const glm::dvec3& point : pointsOfArrivals(scene)) {
        world.add(point);
        seen.add(glm::dvec3(pixels.emplace_back(camera.project(point, size).value_or(-size)), 0));
    }
    Circle ring{glm::dvec2(seen.centre())};
    for (const glm::dvec2& pixel : pixels)
        ring.radius = std::max(ring.radius, 1.12 * glm::distance(pixel, ring.centre));
    const Box model = shownBounds(scene);
    if (!(ring.radius > 1e-3 && ring.radius <= largest && 3 * world.diagonal() < model.diagonal()) ||
        !QRectF(0, 0, size.x, size.y).contains(toQPoint(ring.centre)))
        return std::nullopt;
    return InsetSpot{InsetSpot::Reason::WholeStep, scene.stepFigure()->arrivals[0].object,
                     camera.pointAt(ring.centre, camera.depthOf(world.centre()), size), ring};
}

/// Where a picture has something that an inset should leave free, in square cells.
class TakenCells {
public:
    TakenCells(const glm::dvec2& size, const IdDepthMap& seen)
        : m_side(std::max(size.x, size.y) / 72), m_count(glm::ivec2(size / m_side) + 1),
          m_weights(std::size_t(m_count.x) * m_count.y) {
        const IdDepthScale scale(seen, size);
        const int stride = std::max(1, int(m_side * scale.factor() / 5));
        for (int y = 0; y < seen.size.height(); y += stride)
            for (int x = 0; x < seen.size.width(); x += stride)
                if (seen.ids[std::size_t(y) * seen.size.width() + x] != ObjectId::None)
                    take({scale.toDrawing({x, y}), 0}, 1);
    }

    double side() const { return m_side; }
    glm::ivec2 count() const { return m_count; }

    void take(const Circle& circle, float weight) {
        forEachIn(circle, [&](std::size_t at) { m_weights[at] = std::max(m_weights[at], weight); });
    }

    /// The mean weight.
    double under(const Circle& circle) const {
        glm::dvec2 sum(0, 1e-9);
        forEachIn(circle, [&](std::size_t at) { sum += glm::dvec2(m_weights[at], 1); });
        return sum.x / sum.y;
    }

private:
    void forEachIn(const Circle& circle, const auto& visit) const {
        const auto cellOf = [&](const glm::dvec2& point) {
            return glm::ivec2(glm::clamp(point / m_side, glm::dvec2(0), glm::dvec2(m_count - 1)));
        };
        const glm::ivec2 low = cellOf(circle.centre - circle.radius);
        const glm::ivec2 high = cellOf(circle.centre + circle.radius);
        const double reach = circle.radius + 0.71 * m_side;
        for (int y = low.y; y <= high.y; ++y)
            for (int x = low.x; x <= high.x; ++x)
                if (const glm::dvec2 away = m_side * (glm::dvec2(x, y) + 0.5) - circle.centre;
                    glm::dot(away, away) <= reach * reach)
                    visit(std::size_t(y) * m_count.x + x);
    }

    double m_side;
    glm::ivec2 m_count;
    std::vector<float> m_weights;
};

Circle bestFrameFor(const Circle& ring, double wanted, const glm::dvec2& size, const TakenCells& taken) {
    const double edge = 0.012 * size.y;
    Circle best{size / 2.0, wanted};
    double leastCost = std::numeric_limits<double>::infinity();
    for (const double share : {1.0, 0.85, 0.7}) {
        const double radius = share * wanted;
        const glm::dvec2 low(radius + edge);
        const glm::ivec2 steps = glm::max(glm::ivec2((size - 2.0 * low) / (2 * taken.side())), 1);
        for (int index = 0; index < (steps.x + 1) * (steps.y + 1); ++index) {
            const glm::dvec2 cell(index % (steps.x + 1), int(index / (steps.x + 1)));
            const Circle frame{glm::mix(low, size - low, cell / glm::dvec2(steps)), radius};
            const double away = (glm::distance(frame.centre, ring.centre) - radius - ring.radius) / size.y;
            const double plainCost = 1.5 * (1 - share) + 0.6 * std::abs(away - 0.1);
            if (plainCost >= leastCost)
                continue;
            if (const double cost = plainCost + 14 * taken.under({frame.centre, radius + edge}); cost < leastCost) {
                leastCost = cost;
                best = frame;
            }
        }
    }
    return best;
}

/// Closed. Its corners lie on the circle.
Polyline polygonOf(const Circle& circle) {
    constexpr int sides = 72;
    Polyline corners;
    for (int corner = 0; corner <= sides; ++corner) {
        const double angle = 2 * std::numbers::pi * (corner % sides) / sides;
        corners.push_back(circle.centre + circle.radius * glm::dvec2(std::cos(angle), std::sin(angle)));
    }
    return corners;
}

QPainterPath areaInside(std::span<const Polyline> loops, const Circle& circle) {
    const Polyline rim = polygonOf(circle);
    QPainterPath path;
    for (Polyline loop : loops) {
        for (std::size_t at = 1; at < rim.size(); ++at) {
            const glm::dvec2 outward = (rim[at - 1] + rim[at]) / 2.0 - circle.centre;
            loop = clipPolygon(loop, [&](const glm::dvec2& point) { return glm::dot(point - rim[at], outward); });
        }
        if (loop.size() < 3)
            continue;
        path.moveTo(toQPoint(loop.back()));
        for (const glm::dvec2& point : loop)
            path.lineTo(toQPoint(point));
    }
    return path;
}

QPainterPath linesInside(std::span<const Polyline> lines, const Circle& circle) {
    QPainterPath path;
    for (const Polyline& line : lines) {
        bool goesOn = false;
        for (std::size_t at = 1; at < line.size(); ++at) {
            const auto [first, last] = sharesInside({line[at - 1], line[at]}, circle);
            if (first < last && !goesOn)
                path.moveTo(toQPoint(glm::mix(line[at - 1], line[at], first)));
            if (first < last)
                path.lineTo(toQPoint(glm::mix(line[at - 1], line[at], last)));
            goesOn = first < last && last == 1;
        }
    }
    return path;
}

/// What the inset shows, in the square round it.
std::vector<StyledPath> contentsOfInset(const Scene& scene, QSize size, const Camera& camera, const IdDepthMap& seen) {
    const Circle circle{glm::dvec2(size.width() / 2.0), size.width() / 2.0};
    const Drawing drawing =
        drawLines(withoutOpenings(scene), {.camera = camera, .size = size, .hasFills = true}, seen).value_or(Drawing());
    std::vector<StyledPath> paths;
    for (const DrawnPart& part : drawing.parts)
        paths.push_back({areaInside(part.area, circle), Qt::NoPen, toQColor(part.fill), part.id});
    for (const DrawnPart& part : drawing.parts)
        for (const Strokes& strokes : part.strokes)
            paths.push_back({linesInside(strokes.lines, circle), strokes.pen(), Qt::NoBrush});
    for (const StepArrow& arrow : findArrows(scene, camera, size, seen))
        if (const std::optional<Annotation> figure =
                figureOfArrow(arrow, camera, size, Circle{circle.centre, circle.radius - arrow.width}))
            paths.insert(paths.end(), figure->contents.begin(), figure->contents.end());
    std::erase_if(paths, [](const StyledPath& each) { return each.path.isEmpty(); });
    return paths;
}

} // namespace

QSize PlacedInset::size() const {
    return QSize(2, 2) * std::max(1, int(frame.radius));
}

Camera PlacedInset::cameraFrom(const Camera& whole, QSizeF picture) const {
    const double depth = whole.depthOf(spot.centre);
    const double radius = spot.ring.radius * whole.heightAt(depth) / picture.height();
    Camera camera = whole;
    camera.target = spot.centre;
    camera.up = whole.axes()[1];
    camera.orthoHeight = 2 * radius;
    if (whole.isOrthographic())
        camera.eye = spot.centre - std::max(depth, radius) * whole.forward();
    else
        camera.fovDegrees = glm::degrees(2 * std::atan(radius / glm::distance(whole.eye, spot.centre)));
    return camera;
}

double insetRadiusIn(QSizeF picture) {
    return 0.18 * std::min(picture.height(), picture.width());
}

std::vector<InsetSpot> findInsetSpots(const Scene& scene, const Camera& camera, QSizeF picture, ObjectSpan ids) {
    const glm::dvec2 size(picture.width(), picture.height());
    std::vector<InsetSpot> spots;
    for (const Step::Inset& inset : scene.stepFigure()->insets) {
        const glm::dvec3 centre = transformPoint(scene.world(inset.object), inset.point);
        const std::optional<glm::dvec2> pixel = camera.project(centre, size);
        if (!pixel || !QRectF({}, picture).contains(toQPoint(*pixel)) || spots.size() == mostInsets)
            continue;
        const double radius = inset.radius * size.y / camera.heightAt(camera.depthOf(centre));
        if (radius > 1e-3 && radius < 1.4 * insetRadiusIn(picture))
            spots.push_back({InsetSpot::Reason::Chosen, inset.object, centre, {*pixel, radius}});
    }

    const double radius = insetRadiusIn(picture);
    // Somewhat larger ones can share an inset.
    std::vector<SmallPiece> pieces = smallPiecesOf(scene, camera, size, 2 * smallPieceShare * radius);
    if (!ids.empty() && !pieces.empty()) {
        const PixelCounts counts(scene, ids);
        for (SmallPiece& piece : pieces)
            piece.pixels = counts.of({&piece.id, 1});
        // A piece of a pixel or two may fall between the samples; a larger one is hidden.
        std::erase_if(pieces, [](const SmallPiece& piece) { return piece.pixels == 0 && piece.size.y > 3; });
    }
    const auto isInSpot = [&](const SmallPiece& piece) {
        return std::ranges::any_of(spots, [&](const InsetSpot& spot) {
            return glm::distance(glm::dvec2(piece.drawn.centre()), spot.ring.centre) < 0.9 * spot.ring.radius;
        });
    };
    for (const SmallPiece& piece : pieces) {
        if (piece.meanSize() >= smallPieceShare * radius || spots.size() >= mostAutomaticInsets)
            break;
        if (std::ranges::any_of(pieces,
                                [&](const SmallPiece& other) { return other.isLike(piece) && isInSpot(other); }))
            continue;
        const SmallPiece& best = *std::ranges::max_element(
            pieces, {}, [&](const SmallPiece& other) { return std::pair(other.isLike(piece), other.pixels); });
        const Circle ring = ringFor(best, pieces, radius / leastMagnification);
        if (ring.radius > 1e-3 && ring.radius <= 1.2 * radius / leastMagnification)
            spots.push_back({InsetSpot::Reason::SmallPiece, best.id,
                             camera.pointAt(ring.centre, camera.depthOf(best.centre), size), ring});
    }
    if (spots.empty())
        if (const std::optional<InsetSpot> spot = spotOfWholeStep(scene, camera, size, 0.85 * radius))
            spots.push_back(*spot);
    return spots;
}

std::vector<PlacedInset> placeInsets(std::span<const InsetSpot> spots, QSizeF picture, const IdDepthMap& seen,
                                     std::span<const Annotation> others) {
    constexpr float mustStayFree = 12;
    constexpr double leastRadius = 12;
    if (spots.empty() || insetRadiusIn(picture) < leastRadius)
        return {};
    const glm::dvec2 size(picture.width(), picture.height());
    TakenCells taken(size, seen);
    for (const Annotation& other : others) {
        for (int share = 0; share <= 16 && !other.lines.isEmpty(); ++share) {
            const QPointF point = other.lines.pointAtPercent(share / 16.0);
            taken.take({{point.x(), point.y()}, 0}, mustStayFree);
        }
        if (const QPointF centre = other.plate.center(); !other.plate.isEmpty())
            taken.take({{centre.x(), centre.y()}, other.plate.width() / 2}, mustStayFree);
    }
    for (const InsetSpot& spot : spots)
        taken.take(spot.ring, mustStayFree);
    std::vector<PlacedInset> insets;
    for (const InsetSpot& spot : spots) {
        const double usual = insetRadiusIn(picture);
        const double wanted = std::clamp(2.3 * spot.ring.radius, usual, 1.4 * usual);
        const Circle frame = bestFrameFor(spot.ring, wanted, size, taken);
        if (spot.reason == InsetSpot::Reason::WholeStep &&
            (taken.under(frame) > 0.01 || frame.radius < 1.6 * spot.ring.radius))
            continue;
        insets.push_back({spot, frame});
        taken.take(frame, mustStayFree);
    }
    return insets;
}

Annotation figureOfInset(const Scene& scene, const PlacedInset& inset, const Camera& camera, const IdDepthMap& seen) {
    constexpr double leastRing = 7;
    const double radius = inset.size().width() / 2.0;
    const Circle ring{inset.spot.ring.centre, std::max(inset.spot.ring.radius, leastRing)};
    Annotation figure{.kind = AnnotationKind::Inset,
                      .part = inset.spot.object,
                      .position = inset.spot.centre,
                      .plate = {toQPoint(inset.frame.centre - radius), inset.size()},
                      .weight = weightOf(scene.settings().labels.size)};
    figure.lines.addEllipse(toQPoint(ring.centre), ring.radius, ring.radius);
    if (const glm::dvec2 way = inset.frame.centre - ring.centre; glm::length(way) > radius + ring.radius) {
        figure.lines.moveTo(toQPoint(ring.centre + ring.radius * glm::normalize(way)));
        figure.lines.lineTo(toQPoint(inset.frame.centre - radius * glm::normalize(way)));
    }
    QPainterPath frame;
    frame.addEllipse(figure.plate);
    // The scene's own lines must show on it.
    const Color ink = scene.settings().lines.color;
    const QColor paper = qGray(ink.r, ink.g, ink.b) < 128 ? Qt::white : Qt::black;
    figure.contents = {{figure.lines, QPen(Qt::white, 3 * figure.weight), Qt::NoBrush},
                       {frame, QPen(Qt::white, 6 * figure.weight), paper}};
    for (StyledPath& each : contentsOfInset(scene, inset.size(), camera, seen)) {
        each.path.translate(figure.plate.topLeft());
        figure.contents.push_back(std::move(each));
    }
    figure.contents.push_back({figure.lines, QPen(figure.ink(), 1.2 * figure.weight), Qt::NoBrush});
    figure.contents.push_back({frame, QPen(figure.ink(), 2 * figure.weight), Qt::NoBrush});
    return figure;
}

} // namespace frisket
