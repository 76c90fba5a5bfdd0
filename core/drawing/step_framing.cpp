#include "core/drawing/step_framing.h"

#include "core/drawing/figure_framing.h"
#include "core/drawing/labels.h"
#include "core/drawing/step_insets.h"
#include "core/geometry/measure.h"
#include "core/scene/pieces.h"
#include "core/scene/step_figure.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frisket {
namespace {

/// In how many of the picture's corners an inset would stand clear of the points' convex hull.
std::size_t countFreeCorners(std::span<const glm::dvec3> points, const Camera& camera, QSizeF picture) {
    constexpr int directions = 32;
    const glm::dvec2 size(picture.width(), picture.height());
    const double radius = 0.95 * insetRadiusIn(picture);
    std::vector<glm::dvec2> pixels;
    for (const glm::dvec3& point : points)
        pixels.push_back(camera.project(point, size).value_or(size / 2.0));
    std::array<bool, 4> isFree{};
    for (int index = 0; index < directions; ++index) {
        const double angle = 2 * std::numbers::pi * index / directions;
        const auto reach = [normal = glm::dvec2(std::cos(angle), std::sin(angle))](const glm::dvec2& pixel) {
            return glm::dot(pixel, normal);
        };
        const double farthest = reach(std::ranges::max(pixels, {}, reach));
        for (std::size_t corner = 0; corner < 4; ++corner) {
            const glm::dvec2 centre = glm::mix(glm::dvec2(radius), size - radius, glm::dvec2(corner & 1, corner >> 1));
            isFree[corner] = isFree[corner] || reach(centre) - radius > farthest;
        }
    }
    return std::ranges::count(isFree, true);
}

} // namespace

Camera framingPoints(Camera camera, std::span<const glm::dvec3> points, const Box& whole, double aspect,
                     const QRectF& room) {
    const glm::dmat3 axes = camera.axes();
    Box seen;
    for (const glm::dvec3& point : points)
        seen.add((point - whole.centre()) * axes);
    camera.projection = Projection::Orthographic;
    if (!(seen.diagonal() > 0 && seen.diagonal() < 1e30 && whole.diagonal() < 1e30))
        return camera;
    camera.orthoHeight =
        std::max({seen.size().x / (aspect * room.width()), seen.size().y / room.height(), 1e-3 * seen.diagonal()});
    const glm::dvec2 offCentre(aspect * (room.center().x() - 0.5), 0.5 - room.center().y());
    camera.target = whole.centre() + axes * glm::dvec3(glm::dvec2(seen.centre()) - camera.orthoHeight * offCentre, 0);
    camera.eye = camera.target + axes[2] * std::max(1.4 * camera.orthoHeight, whole.diagonal());
    return camera;
}

std::vector<glm::dvec3> pointsOfArrivals(const Scene& shown) {
    std::vector<glm::dvec3> points;
    for (const StepFigure::Arrival& arrival : shown.stepFigure()->arrivals)
        for (const glm::dvec3& point : outlinePointsOf(shown, arrival.pieces))
            points.insert(points.end(), {point, point - arrival.from});
    return points;
}

Camera framingStep(const Camera& camera, const Scene& shown, QSizeF picture) {
    if (!shown.stepFigure())
        return camera;
    std::vector<glm::dvec3> points = outlinePointsOf(shown, allPieces(shown));
    std::ranges::copy(pointsOfArrivals(shown), std::back_inserter(points));
    if (points.empty())
        return camera;
    const QSizeF notes = marginForLabels(shown, picture);
    const double aside = std::clamp(notes.width() / picture.width(), 0.07, 0.25);
    const double above = std::clamp(notes.height() / picture.height(), 0.08, 0.25);
    const auto givingUp = [&](double share) {
        const double left = share > 0 ? std::max(0.04, aside - 0.03) : aside;
        return framingPoints(camera, points, shownBounds(shown), picture.width() / picture.height(),
                             {left, above, 1 - left - aside - share, 1 - 2 * above});
    };
    Camera framed = givingUp(0);
    const std::vector<InsetSpot> spots = findInsetSpots(shown, framed, picture);
    // The model gives way to the left: for an optional inset if that shrinks it little, and else until there is room.
    if (!spots.empty() && spots[0].reason == InsetSpot::Reason::WholeStep) {
        const Camera moved = givingUp(0.33);
        return moved.orthoHeight < 1.25 * framed.orthoHeight ? moved : framed;
    }
    for (const double share : {0.07, 0.14, 0.21, 0.26})
        if (!spots.empty() && countFreeCorners(points, framed, picture) < std::min<std::size_t>(spots.size(), 2))
            framed = givingUp(share);
    return framed;
}

} // namespace frisket
