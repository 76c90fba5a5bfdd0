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

inline bool isClosed(const Polyline& line) {
    return line.size() > 2 && line.front() == line.back();
}
double lengthOf(const Polyline& line);

/// The same for points that differ by rounding alone. They must lie within a million pixels of the origin.
std::uint64_t jointAt(const glm::dvec2& point);

/// Joins segments end to end, as straight on as can be where several meet. Repeated ones count once.
std::vector<Polyline> chain(std::span<const Segment> segments);

/// Drops the points that the line can do without, straying by no more than `tolerance`.
void simplify(Polyline& line, double tolerance);

/// Of unit length, and square to the segment, which must have a length.
glm::dvec2 sideOf(const Segment& segment);
/// Calls `visit(segment)` for pieces of the line that have a length, and none above `longest`.
void forEachStep(const Polyline& line, double longest, const std::function<void(const Segment&)>& visit);
/// Runs at a distance along `sideOf` the line, round its corners, and on round both its ends.
Polyline offset(const Polyline& line, double distance);

} // namespace frisket
