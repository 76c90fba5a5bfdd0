#include "core/scene/camera.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {

glm::dmat3 Camera::axes() const {
    const glm::dvec3 back = eye == target ? glm::dvec3(0, 0, 1) : glm::normalize(eye - target);
    const glm::dvec3 side = glm::cross(up, back);
    if (glm::length(side) <= 1e-9 * glm::length(up))
        return glm::dmat3(frameFacing(eye, back));
    const glm::dvec3 right = glm::normalize(side);
    return {right, glm::cross(back, right), back};
}

glm::dmat4 Camera::viewMatrix() const {
    return glm::dmat4(glm::transpose(axes())) * translation(-eye);
}

double Camera::heightAt(double depth) const {
    return isOrthographic() ? orthoHeight : 2 * depth * std::tan(glm::radians(fovDegrees) / 2);
}

Ray Camera::rayThrough(const glm::dvec2& pixel, const glm::dvec2& viewSize) const {
    const glm::dvec2 offset = (pixel - 0.5 * viewSize) * (heightAt(1) / viewSize.y);
    if (isOrthographic())
        return {eye + axes() * glm::dvec3(offset.x, -offset.y, 0), forward()};
    return {eye, glm::normalize(axes() * glm::dvec3(offset.x, -offset.y, -1))};
}

glm::dvec3 Camera::pointAt(const glm::dvec2& pixel, double depth, const glm::dvec2& viewSize) const {
    const glm::dvec2 offset = (pixel - 0.5 * viewSize) * (heightAt(depth) / viewSize.y);
    return eye + axes() * glm::dvec3(offset.x, -offset.y, -depth);
}

std::optional<glm::dvec2> Camera::project(const glm::dvec3& point, const glm::dvec2& viewSize) const {
    const glm::dvec3 seen = (point - eye) * axes();
    const double height = heightAt(-seen.z);
    if (height <= 0)
        return std::nullopt;
    return 0.5 * viewSize + glm::dvec2(seen.x, -seen.y) * (viewSize.y / height);
}

Camera Camera::framing(const Box& box, double aspect) const {
    if (box.isEmpty())
        return *this;
    constexpr double margin = 1.12;
    const Box shown = box.diagonal() > 0 ? box : box.grown(0.5);
    const glm::dmat3 frame = axes();
    const double slope = std::tan(glm::radians(fovDegrees) / 2);
    double distance = 0.55 * shown.diagonal(); // The eye stays outside, even of a rod seen end on.
    double halfHeight = 1e-3 * shown.diagonal();
    for (int index = 0; index < 8; ++index) {
        const glm::dvec3 seen = (shown.corner(index) - shown.centre()) * frame;
        const double reach = margin * std::max(std::abs(seen.y), std::abs(seen.x) / aspect);
        halfHeight = std::max(halfHeight, reach);
        distance = std::max(distance, seen.z + reach / slope);
    }
    Camera result = *this;
    result.target = shown.centre();
    result.eye = result.target + distance * frame[2];
    result.orthoHeight = 2 * halfHeight;
    return result;
}

} // namespace frisket
