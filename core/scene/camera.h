#pragma once

#include "core/scene/space.h"

#include <cstdint>
#include <optional>

namespace frisket {

enum class Projection : std::uint8_t { Perspective, Orthographic };

/// Pixel positions count from the view's top left corner; the centre of the first pixel is (0.5, 0.5).
struct Camera {
    glm::dvec3 eye{3, 2.2, 4};
    glm::dvec3 target{0};
    glm::dvec3 up{0, 1, 0};
    Projection projection = Projection::Perspective;
    double fovDegrees = 40; ///< Vertical.
    double orthoHeight = 4; ///< Scene units.

    bool isOrthographic() const { return projection == Projection::Orthographic; }
    /// Columns: right, up and backward, in world space. Sound even when looking along `up`.
    glm::dmat3 axes() const;
    glm::dvec3 forward() const { return -axes()[2]; }
    /// World space to view space, where the eye looks down -z.
    glm::dmat4 viewMatrix() const;
    /// Distance along the view axis.
    double depthOf(const glm::dvec3& point) const { return glm::dot(point - eye, forward()); }
    /// Scene units that the view spans from top to bottom at a depth.
    double heightAt(double depth) const;
    Ray rayThrough(const glm::dvec2& pixel, const glm::dvec2& viewSize) const;
    /// The world position seen at a pixel and a depth.
    glm::dvec3 pointAt(const glm::dvec2& pixel, double depth, const glm::dvec2& viewSize) const;
    /// None for a point that is not in front of a perspective eye.
    std::optional<glm::dvec2> project(const glm::dvec3& point, const glm::dvec2& viewSize) const;
    /// Looks the same way, with the box filling the view. `aspect` is width over height.
    Camera framing(const Box& box, double aspect) const;

    bool operator==(const Camera&) const = default;
};

} // namespace frisket
