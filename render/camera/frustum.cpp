#include "render/camera/frustum.h"

#include <algorithm>

namespace frisket {

QRect ScreenBounds::within(QRect region) const {
    const auto pixel = [&](const glm::vec2& at) {
        // One more, so that the cast rounds down.
        return QPoint(int(std::clamp(at.x + 1, float(region.left()), float(region.right() + 2))) - 1,
                      int(std::clamp(at.y + 1, float(region.top()), float(region.bottom() + 2))) - 1);
    };
    return QRect(pixel(low), pixel(high)) & region;
}

Frustum::Frustum(const Eye& eye)
    : m_lens(eye.lens), m_view(eye.view),
      m_spread(glm::abs(glm::dvec3(eye.view[0])), glm::abs(glm::dvec3(eye.view[1])), glm::abs(glm::dvec3(eye.view[2]))),
      m_planes(eye.frustum()) {
    if (eye.portalPlane)
        m_planes.push_back(biasedClipPlane(*eye.portalPlane, eye.lens));
}

Frustum::Containment Frustum::containmentOf(const Box& box) const {
    Containment share = Containment::Inside;
    for (const Plane& plane : m_planes) {
        if (plane.farthest(box) < 0)
            return Containment::Outside;
        if (plane.nearest(box) < 0)
            share = Containment::Partly;
    }
    return share;
}

bool Frustum::touchesSphere(const glm::dvec3& centre, double radius) const {
    return std::ranges::all_of(m_planes, [&](const Plane& plane) { return plane.distance(centre) >= -radius; });
}

ScreenBounds Frustum::screenBoundsOf(const Box& box) const {
    const glm::dvec3 middle = transformPoint(m_view, box.centre());
    const glm::dvec3 half = m_spread * (0.5 * box.size());
    const double nearest = -middle.z - half.z;
    if (!(m_lens.pixelSizeAt(nearest) > 0))
        return {glm::vec2(-1e9F), glm::vec2(1e9F), nearest};
    const double nearScale = 1 / m_lens.pixelSizeAt(nearest);
    const double farScale = 1 / m_lens.pixelSizeAt(half.z - middle.z);
    const glm::dvec2 low(middle - half);
    const glm::dvec2 high(middle + half);
    return {glm::min(low * nearScale, low * farScale) + m_lens.centre(),
            glm::max(high * nearScale, high * farScale) + m_lens.centre(), nearest};
}

double Frustum::pixelsAcross(const Box& box) const {
    const glm::dvec3 size = box.size();
    const double side = std::max({size.x, size.y, size.z});
    const double pixelSize = m_lens.pixelSizeAt(-transformPoint(m_view, box.centre()).z - side);
    return pixelSize > 0 ? side / pixelSize : std::numeric_limits<double>::infinity();
}

bool clipSegment(glm::dvec3& from, glm::dvec3& to, std::span<const Plane> planes) {
    return std::ranges::all_of(planes, [&](const Plane& plane) {
        const double atFrom = plane.distance(from);
        const double atTo = plane.distance(to);
        if ((atFrom < 0) != (atTo < 0))
            (atFrom < 0 ? from : to) = glm::mix(from, to, atFrom / (atFrom - atTo));
        return atFrom >= 0 || atTo >= 0;
    });
}

} // namespace frisket
