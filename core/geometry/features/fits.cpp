#include "core/geometry/features/fits.h"

#include "core/geometry/least_squares.h"

#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>
#include <vector>

namespace frisket {
namespace {

glm::dvec3 meanOf(std::span<const glm::dvec3> points) {
    return std::accumulate(points.begin(), points.end(), glm::dvec3(0)) / double(points.size());
}

/// The circle that the points make as seen along the axis, level with their mean.
Round seenAlong(const glm::dvec3& axis, std::span<const glm::dvec3> points) {
    const glm::dvec3 mean = meanOf(points);
    const glm::dmat3 frame(frameFacing({}, axis));
    LeastSquares<3> equations;
    for (const glm::dvec3& point : points) {
        const glm::dvec2 at((point - mean) * frame);
        equations.add({2 * at.x, 2 * at.y, 1}, glm::dot(at, at));
    }
    const auto [x, y, rest] = equations.solve();
    return {mean + frame * glm::dvec3(x, y, 0), frame[2], std::sqrt(rest + x * x + y * y)};
}

bool fits(const Round& round, std::span<const glm::dvec3> points, double tolerance) {
    return round.radius > 2 * tolerance &&
           std::ranges::all_of(points, [&](const glm::dvec3& point) { return round.distanceTo(point) <= tolerance; });
}

} // namespace

std::optional<Round> fitCircle(std::span<const glm::dvec3> points, double tolerance) {
    const glm::dvec3 mean = meanOf(points);
    glm::dvec3 normal(0);
    for (std::size_t at = 0; at < points.size(); ++at)
        normal += glm::cross(points[at] - mean, points[(at + 1) % points.size()] - mean);
    if (!(glm::length(normal) > 0))
        return std::nullopt;
    const Round circle = seenAlong(normal, points);
    const auto isLevel = [&](const glm::dvec3& point) {
        return std::abs(glm::dot(point - mean, circle.axis)) <= tolerance;
    };
    return std::ranges::all_of(points, isLevel) && fits(circle, points, tolerance) ? std::optional(circle)
                                                                                   : std::nullopt;
}

std::optional<Round> fitSphere(std::span<const glm::dvec3> points, double tolerance) {
    const glm::dvec3 mean = meanOf(points);
    LeastSquares<4> equations;
    for (const glm::dvec3& point : points) {
        const glm::dvec3 at = point - mean;
        equations.add({2 * at.x, 2 * at.y, 2 * at.z, 1}, glm::dot(at, at));
    }
    const auto [x, y, z, rest] = equations.solve();
    const Round sphere{mean + glm::dvec3(x, y, z), glm::dvec3(0), std::sqrt(rest + x * x + y * y + z * z)};
    return fits(sphere, points, tolerance) ? std::optional(sphere) : std::nullopt;
}

bool areCoplanar(std::span<const glm::dvec3> points, double tolerance) {
    const auto farthest = [&](const auto& distanceOf) { return std::ranges::max(points, {}, distanceOf) - points[0]; };
    const glm::dvec3 along = farthest([&](const glm::dvec3& point) { return glm::distance(point, points[0]); });
    const glm::dvec3 across =
        farthest([&](const glm::dvec3& point) { return glm::length(glm::cross(point - points[0], along)); });
    const glm::dvec3 normal = unitOrZero(glm::cross(along, across));
    return std::ranges::all_of(
        points, [&](const glm::dvec3& point) { return std::abs(glm::dot(point - points[0], normal)) <= tolerance; });
}

std::optional<Round> fitCylinder(std::span<const glm::dvec3> points, const glm::dvec3& roughAxis, double tolerance) {
    Round round = seenAlong(roughAxis, points);
    // Gauss-Newton, over the axis's place and lean and the radius.
    for (int step = 0; step < 12; ++step) {
        const glm::dmat3 frame(frameFacing({}, round.axis));
        LeastSquares<5> equations;
        for (const glm::dvec3& point : points) {
            const glm::dvec3 at = (point - round.centre) * frame;
            const double radius = glm::length(glm::dvec2(at));
            const glm::dvec2 outward = glm::dvec2(at) / radius;
            equations.add({1, outward.x, outward.y, outward.x * at.z, outward.y * at.z}, radius - round.radius);
        }
        const auto [growth, x, y, leanX, leanY] = equations.solve();
        round = {round.centre + frame * glm::dvec3(x, y, 0), glm::normalize(frame * glm::dvec3(leanX, leanY, 1)),
                 round.radius + growth};
        if (!(std::abs(leanX) + std::abs(leanY) + std::abs(growth / round.radius) > 1e-9))
            break;
    }
    return fits(round, points, tolerance) ? std::optional(round) : std::nullopt;
}

double sweepOf(const Round& round, std::span<const glm::dvec3> points) {
    constexpr double fullTurn = 2 * std::numbers::pi;
    const glm::dmat3 frame(frameFacing({}, round.axis));
    std::vector<double> angles;
    for (const glm::dvec3& point : points)
        angles.push_back(
            std::atan2(glm::dot(point - round.centre, frame[1]), glm::dot(point - round.centre, frame[0])));
    std::ranges::sort(angles);
    double gap = angles.front() + fullTurn - angles.back();
    for (std::size_t at = 1; at < angles.size(); ++at)
        gap = std::max(gap, angles[at] - angles[at - 1]);
    return fullTurn - gap;
}

} // namespace frisket
