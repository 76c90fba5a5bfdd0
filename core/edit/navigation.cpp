#include "core/edit/navigation.h"

#include "core/edit/transform_parts.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {

Camera orbited(const Camera& camera, const glm::dvec3& pivot, double rightDegrees, double upDegrees) {
    constexpr double steepest = 89.9;
    const glm::dmat3 axes = camera.axes();
    const glm::dvec3 up = glm::normalize(camera.up);
    const double elevation = glm::degrees(std::asin(std::clamp(glm::dot(axes[2], up), -1.0, 1.0)));
    const double climb = std::clamp(elevation + upDegrees, -steepest, steepest) - elevation;
    const glm::dmat3 turn = rotationAbout(up, rightDegrees) * rotationAbout(axes[0], -climb);
    Camera result = camera;
    result.eye = pivot + turn * (camera.eye - pivot);
    result.target = pivot + turn * (camera.target - pivot);
    return result;
}

Camera panned(const Screen& screen, const glm::dvec3& anchor, const glm::dvec2& pixels) {
    const glm::dvec3 shift = screen.camera.axes() * glm::dvec3(-pixels.x, pixels.y, 0) * screen.pixelSizeAt(anchor);
    Camera result = screen.camera;
    result.eye += shift;
    result.target += shift;
    return result;
}

Camera zoomed(const Camera& camera, const glm::dvec3& anchor, double factor) {
    // Any nearer and doubles could not tell the eye from the target; any farther and floats would overflow.
    const double leastHeight = 1e-9 + 1e-11 * glm::length(anchor);
    constexpr double greatestHeight = 1e13;
    const double depth = camera.depthOf(anchor);
    const double height = camera.heightAt(depth) / factor;
    if (factor > 1 ? height < leastHeight : height > greatestHeight)
        return camera;

    const glm::dvec3 forward = camera.forward();
    Camera result = camera;
    if (camera.isOrthographic()) {
        const glm::dvec3 shift = (anchor - camera.eye - depth * forward) * (1 - 1 / factor);
        result.eye += shift;
        result.target += shift;
        result.orthoHeight = height;
    } else {
        result.eye = anchor + (camera.eye - anchor) / factor;
        result.target = result.eye + forward * (depth / factor);
    }
    return result;
}

Camera flown(const Camera& camera, const glm::dvec3& way) {
    const glm::dmat3 axes(camera.axes()[0], glm::normalize(camera.up), camera.forward());
    const glm::dvec3 shift = axes * way * glm::distance(camera.eye, camera.target);
    Camera result = camera;
    result.eye += shift;
    result.target += shift;
    return result;
}

Camera lookingFrom(const Camera& camera, const glm::dvec3& side) {
    Camera result = camera;
    result.eye = camera.target + side * glm::distance(camera.eye, camera.target);
    result.up = {0, 1, 0};
    return result;
}

Camera withProjection(const Camera& camera, Projection projection) {
    if (camera.projection == projection)
        return camera;
    const double height = camera.heightAt(camera.depthOf(camera.target));
    Camera result = camera;
    result.projection = projection;
    result.orthoHeight = height;
    if (!result.isOrthographic())
        result.eye = camera.target - camera.forward() * (height / result.heightAt(1));
    return result;
}

} // namespace frisket
