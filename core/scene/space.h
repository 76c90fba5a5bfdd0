#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>

#include <limits>

namespace frisket {

/// An axis-aligned box; empty until something is added.
struct Box {
    glm::dvec3 min{std::numeric_limits<double>::infinity()};
    glm::dvec3 max{-std::numeric_limits<double>::infinity()};

    bool isEmpty() const { return !(min.x <= max.x); }
    glm::dvec3 centre() const { return 0.5 * (min + max); }
    glm::dvec3 size() const { return max - min; }
    double diagonal() const { return isEmpty() ? 0.0 : glm::length(size()); }
    /// Bits 0, 1 and 2 of `index` choose the high side in x, y and z.
    glm::dvec3 corner(int index) const {
        return {index & 1 ? max.x : min.x, index & 2 ? max.y : min.y, index & 4 ? max.z : min.z};
    }
    void add(const glm::dvec3& point) { add(Box{point, point}); }
    void add(const Box& other) {
        min = glm::min(min, other.min);
        max = glm::max(max, other.max);
    }
    bool overlaps(const Box& other) const {
        return min.x <= other.max.x && max.x >= other.min.x && min.y <= other.max.y && max.y >= other.min.y &&
               min.z <= other.max.z && max.z >= other.min.z;
    }
    Box grown(double margin) const { return {min - margin, max + margin}; }
    /// The box around this one's transformed corners.
    Box transformed(const glm::dmat4& transform) const;

    bool operator==(const Box&) const = default;
};

/// The points with `distance(p) == 0`. The normal has unit length and points to the positive side.
struct Plane {
    glm::dvec3 normal{0, 0, 1};
    double offset = 0;

    static Plane through(const glm::dvec3& point, const glm::dvec3& direction);
    double distance(const glm::dvec3& point) const { return glm::dot(normal, point) + offset; }
    /// The least and the greatest distance of any point of the box.
    double nearest(const Box& box) const { return distance(box.centre()) - reach(box); }
    double farthest(const Box& box) const { return distance(box.centre()) + reach(box); }
    Plane flipped() const { return {-normal, -offset}; }
    Plane transformed(const glm::dmat4& transform) const;

private:
    double reach(const Box& box) const { return 0.5 * glm::dot(glm::abs(normal), box.size()); }
};

struct Ray {
    glm::dvec3 origin{0};
    glm::dvec3 direction{0, 0, -1}; ///< Unit length.

    glm::dvec3 at(double distance) const { return origin + distance * direction; }
};

inline glm::dvec3 transformPoint(const glm::dmat4& transform, const glm::dvec3& point) {
    return glm::dvec3(transform * glm::dvec4(point, 1.0));
}

/// Whether the transform turns a right-handed frame into a left-handed one.
inline bool isMirrored(const glm::dmat4& transform) {
    return glm::determinant(glm::dmat3(transform)) < 0;
}

/// Zero for a vector that has no direction: one too short, too long or not a number.
glm::dvec3 unitOrZero(const glm::dvec3& vector);

glm::dmat4 translation(const glm::dvec3& offset);

/// A rigid frame at `origin` whose local +z is `direction` (any length but zero).
glm::dmat4 frameFacing(const glm::dvec3& origin, const glm::dvec3& direction);

} // namespace frisket
