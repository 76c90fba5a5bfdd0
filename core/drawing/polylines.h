#pragma once

#include <glm/vec2.hpp>

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace frisket {

using Segment = std::array<glm::dvec2, 2>;
/// Two points or more. One that is closed ends with its first.
using Polyline = std::vector<glm::dvec2>;

struct Circle {
    glm::dvec2 centre{0};
    double radius = 0;
};

inline bool isClosed(const Polyline& line) {
    return line.size() > 2 && line.front() == line.back();
}
double lengthOf(const Polyline& line);

/// The same for points that differ by rounding alone. They must lie within a million pixels of the origin.
std::uint64_t snapKeyOf(const glm::dvec2& point);

/// Joins segments end to end, as straight on as can be where several meet. Repeated ones count once.
std::vector<Polyline> chain(std::span<const Segment> segments);

/// Drops the points that the line can do without, straying by no more than `tolerance` (Douglas and Peucker 1973).
void simplify(Polyline& line, double tolerance);

/// The part of a polygon where `outside(point)`, a linear function, is not positive (Sutherland and Hodgman 1974).
/// Parts that fall apart stay joined along the border, which changes nothing that is filled.
template <class Point>
std::vector<Point> clipPolygon(const std::vector<Point>& polygon, const auto& outside) {
    std::vector<Point> kept;
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        const Point& from = polygon[at];
        const Point& to = polygon[(at + 1) % polygon.size()];
        const double fromOut = outside(from);
        const double toOut = outside(to);
        if (fromOut <= 0)
            kept.push_back(from);
        if (fromOut * toOut < 0)
            kept.push_back(from + (to - from) * fromOut / (fromOut - toOut));
    }
    return kept;
}

/// Where the segment enters the circle and where it leaves, from 0 at its start to 1 at its end. Both are the same if
/// none of it is inside.
std::array<double, 2> sharesInside(const Segment& segment, const Circle& circle);

/// Of the points' convex hull (Andrew 1979).
double areaOfHull(std::vector<glm::dvec2> points);

/// Of unit length, and square to the segment, which must have a length.
glm::dvec2 sideOf(const Segment& segment);
/// Calls `visit(segment)` for pieces of the line that have a length, and none above `longest`.
void forEachStep(const Polyline& line, double longest, const std::function<void(const Segment&)>& visit);
/// Runs at a distance along `sideOf` the line, round its corners, and on round both its ends.
Polyline offset(const Polyline& line, double distance);

} // namespace frisket
