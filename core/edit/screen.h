#pragma once

#include "core/scene/camera.h"

namespace frisket {

/// A camera with the size of the view it fills. Tools work in its pixels, which in the window are logical ones.
struct Screen {
    Camera camera;
    glm::dvec2 size{1};

    Ray rayThrough(const glm::dvec2& pixel) const { return camera.rayThrough(pixel, size); }
    std::optional<glm::dvec2> project(const glm::dvec3& point) const { return camera.project(point, size); }
    /// What lies at a pixel, as deep in the view as `reference`.
    glm::dvec3 pointBeside(const glm::dvec3& reference, const glm::dvec2& pixel) const {
        return camera.pointAt(pixel, camera.depthOf(reference), size);
    }
    /// Scene units that one pixel spans at a point.
    double pixelSizeAt(const glm::dvec3& point) const { return camera.heightAt(camera.depthOf(point)) / size.y; }
    /// The unit direction in which the point is seen.
    glm::dvec3 sightTo(const glm::dvec3& point) const {
        return camera.isOrthographic() || point == camera.eye ? camera.forward() : glm::normalize(point - camera.eye);
    }
};

} // namespace frisket
