#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// Its corners may coincide, to stand for a line or a point.
using Triangle = std::array<glm::dvec3, 3>;

inline Triangle triangleOf(const MeshPart& part, std::size_t index) {
    const auto corner = [&](std::size_t at) { return glm::dvec3(part.positions[part.indices[3 * index + at]]); };
    return {corner(0), corner(1), corner(2)};
}
/// Twice as long as the triangle's area.
inline glm::dvec3 areaNormalOf(const Triangle& triangle) {
    return glm::cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
}
inline glm::dvec3 centreOf(const Triangle& triangle) {
    return (triangle[0] + triangle[1] + triangle[2]) / 3.0;
}
inline Box boxOf(const Triangle& triangle) {
    return {glm::min(triangle[0], glm::min(triangle[1], triangle[2])),
            glm::max(triangle[0], glm::max(triangle[1], triangle[2]))};
}
inline Triangle transformed(const Triangle& triangle, const glm::dmat4& by) {
    return {transformPoint(by, triangle[0]), transformPoint(by, triangle[1]), transformPoint(by, triangle[2])};
}
inline glm::dvec3 nearestOnSegment(const glm::dvec3& from, const glm::dvec3& to, const glm::dvec3& point) {
    const double squared = glm::dot(to - from, to - from);
    return squared > 0 ? from + glm::clamp(glm::dot(point - from, to - from) / squared, 0.0, 1.0) * (to - from) : from;
}
/// Appends the two points where the plane cuts the triangle's sides, or none.
void appendCut(const Triangle& triangle, const Plane& plane, auto& points) {
    const std::array heights{plane.distance(triangle[0]), plane.distance(triangle[1]), plane.distance(triangle[2])};
    for (std::size_t from = 0, to = 2; from < 3; to = from++)
        if ((heights[from] > 0) != (heights[to] > 0))
            points.emplace_back(glm::mix(triangle[from], triangle[to], heights[from] / (heights[from] - heights[to])));
}

} // namespace frisket
