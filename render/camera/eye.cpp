#include "render/camera/eye.h"

#include <algorithm>

namespace frisket {
namespace {

/// Pixels that a line or a point can reach past its vertex, with room for jitter.
double marginOf(const Lens& lens) {
    return 0.5 * lens.pointSize() + 0.25;
}

} // namespace

Lens Lens::fitted(const View& view, const Box& bounds, double extraReach, const DepthSettings& settings,
                  DepthOrder order) {
    const Camera& camera = view.camera;
    Lens lens{view.size, view.pixelRatio, camera.isOrthographic(), camera.heightAt(1) / view.size.height()};
    lens.order = order;
    lens.picture = lens.viewport();
    const double toTarget = camera.eye == camera.target ? 1 : glm::distance(camera.eye, camera.target);
    const Plane eyePlane = Plane::through(camera.eye, camera.forward());
    const bool isAhead = !bounds.isEmpty() && eyePlane.farthest(bounds) > 0;
    const double nearest = isAhead ? eyePlane.nearest(bounds) : 0;
    lens.sceneDepth = (isAhead ? eyePlane.farthest(bounds) : toTarget) + extraReach;
    // Depth near the far plane is a difference of two close numbers, so the scene keeps well clear of it.
    lens.farPlane = 1.5 * lens.sceneDepth;
    const double closest = order == DepthOrder::Reversed || lens.isOrthographic
                               ? 1e-5 * std::min(toTarget, lens.sceneDepth)
                               : std::clamp(0.02 * toTarget, 1e-5 * lens.sceneDepth, 1e-3 * lens.sceneDepth);
    lens.nearPlane = std::max(0.9 * nearest, closest);
    if (settings.isRangeManual && settings.nearPlane > 0 && settings.farPlane > settings.nearPlane) {
        lens.nearPlane = settings.nearPlane;
        lens.farPlane = settings.farPlane;
    }
    return lens;
}

glm::dvec2 Lens::depthMapping() const {
    const auto term = [this](double depth) { return isOrthographic ? depth : 1 / depth; };
    const double atZero = term(order == DepthOrder::Reversed ? farPlane : nearPlane);
    const double atOne = term(order == DepthOrder::Reversed ? nearPlane : farPlane);
    return glm::dvec2(-atZero, 1) / (atOne - atZero);
}

glm::dmat4 Lens::projection() const {
    const glm::dvec2 mapping = depthMapping();
    const glm::dvec2 pixels(picture.width(), picture.height());
    const glm::dvec2 shift = -2.0 * jitter / pixels;
    glm::dmat4 result(0);
    result[0][0] = 2 / (pixelSize * pixels.x);
    result[1][1] = 2 / (pixelSize * pixels.y);
    const glm::dvec4 timesW(shift, mapping.x, 1);
    const glm::dvec4 other(0, 0, mapping.y, 0);
    result[2] = isOrthographic ? -other : -timesW;
    result[3] = isOrthographic ? timesW : other;
    return result;
}

double Lens::rawDepth(double depth) const {
    const glm::dvec2 mapping = depthMapping();
    return mapping.x + mapping.y * (isOrthographic ? depth : 1 / depth);
}

double Lens::depthStep(double depth) const {
    const auto raw = float(rawDepth(depth));
    const double rawStep = order == DepthOrder::Reversed ? std::nextafter(raw, 2.0F) - raw : 1.0 / 0xFFFFFF;
    return rawStep / std::abs(depthMapping().y) * (isOrthographic ? 1 : depth * depth);
}

float Lens::lineWidth() const {
    return std::max(1.0F, std::round(float(pixelRatio)));
}

float Lens::pointSize() const {
    return std::max(1.0F, std::round(3 * float(pixelRatio)));
}

Plane biasedClipPlane(const Plane& plane, const Lens& lens) {
    return {plane.normal, plane.offset - 1e-6 * lens.sceneDepth};
}

glm::dvec3 Eye::position() const {
    return -glm::dvec3(view[3]) * glm::dmat3(view);
}

bool Eye::faces(const Plane& plane) const {
    return lens.isOrthographic ? (glm::dmat3(view) * plane.normal).z > 0 : plane.distance(position()) > 0;
}

std::vector<Plane> Eye::frustum(bool hasNearAndFar) const {
    std::vector<Plane> planes;
    const auto add = [&](const glm::dvec3& normal, double offset) {
        const glm::dvec4 inWorld = glm::dvec4(normal, offset) * view / glm::length(normal);
        planes.push_back({glm::dvec3(inWorld), inWorld.w});
    };
    const auto addSide = [&](const glm::dvec2& inward, double pixelsFromCentre) {
        const double reach = (pixelsFromCentre + marginOf(lens)) * lens.pixelSize;
        lens.isOrthographic ? add({inward, 0}, reach) : add({inward, -reach}, 0);
    };
    const glm::dvec2 centre = lens.centre();
    addSide({1, 0}, centre.x - region.left());
    addSide({-1, 0}, region.right() + 1 - centre.x);
    addSide({0, 1}, centre.y - region.top());
    addSide({0, -1}, region.bottom() + 1 - centre.y);
    if (hasNearAndFar) {
        add({0, 0, -1}, -0.99 * lens.nearPlane);
        add({0, 0, 1}, 1.01 * lens.farPlane);
    }
    return planes;
}

double Eye::pixelsPerUnit(const Box& box, const glm::dmat4& world) const {
    const Box seen = box.transformed(view * world);
    const double scale = std::max({glm::length(world[0]), glm::length(world[1]), glm::length(world[2])});
    return scale / lens.pixelSizeAt(std::max(-seen.max.z, 0.05 * seen.diagonal()));
}

QRect Eye::pixelsOf(const Box& box, const glm::dmat4& world, Topology topology) const {
    const glm::dmat4 toView = view * world;
    const glm::dvec2 size(lens.size.width(), lens.size.height());
    glm::dvec2 low(std::numeric_limits<double>::infinity());
    glm::dvec2 high = -low;
    for (int index = 0; index < 8; ++index) {
        const glm::dvec3 corner = transformPoint(toView, box.corner(index));
        const double pixelSize = lens.pixelSizeAt(-corner.z);
        if (!(pixelSize > 0))
            return region;
        low = glm::min(low, glm::dvec2(corner) / pixelSize);
        high = glm::max(high, glm::dvec2(corner) / pixelSize);
    }
    const auto pixel = [&](const glm::dvec2& fromCentre) {
        const glm::dvec2 at = glm::clamp(glm::floor(fromCentre + lens.centre()), glm::dvec2(-1), size);
        return QPoint(int(at.x), int(at.y));
    };
    // A triangle takes only the pixels whose sample it covers, and no sample is on a pixel's border.
    const double margin = topology == Topology::Triangles ? 0 : marginOf(lens);
    return QRect(pixel(low - margin), pixel(high + margin)) & region;
}

Eye Eye::overWholePicture() const {
    Eye whole = *this;
    whole.region = lens.picture;
    return whole;
}

Eye Eye::within(QRect rect) const {
    Eye narrowed = *this;
    narrowed.region &= rect;
    return narrowed;
}

} // namespace frisket
