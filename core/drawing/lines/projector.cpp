#include "core/drawing/lines/projector.h"

namespace frisket {

Projector::Projector(const Camera& camera, QSize size, const DepthSettings& settings, const Box& bounds)
    : m_view(camera.viewMatrix()), m_size(size.width(), size.height()), m_isOrthographic(camera.isOrthographic()),
      m_pixelSize(camera.heightAt(1) / size.height()) {
    const double toTarget = camera.eye == camera.target ? 1 : glm::distance(camera.eye, camera.target);
    const double farthest = bounds.isEmpty() ? 0 : Plane::through(camera.eye, camera.forward()).farthest(bounds);
    m_sceneDepth = farthest > 0 ? farthest : toTarget;
    if (settings.isRangeManual && settings.nearPlane > 0 && settings.farPlane > settings.nearPlane)
        m_frame = {{{0, 0, 1}, settings.nearPlane}, {{0, 0, -1}, -settings.farPlane}};
    else
        m_frame = {{{0, 0, 1}, 1e-5 * std::min(toTarget, m_sceneDepth)}};
    for (const glm::dvec2& outward : {glm::dvec2(1, 0), glm::dvec2(-1, 0), glm::dvec2(0, 1), glm::dvec2(0, -1)}) {
        // A hair wide, for what fills a template exactly.
        const double reach = (0.5 * glm::dot(glm::abs(outward), m_size) + 1e-3) * m_pixelSize;
        m_frame.push_back(m_isOrthographic ? Plane{{outward, 0}, -reach} : Plane::through({}, {outward, reach}));
    }
}

std::optional<Box> Projector::screenBoundsOf(const Box& box, const glm::dmat4& toView) const {
    Box screenBounds;
    for (int corner = 0; corner < 8; ++corner) {
        const glm::dvec3 seen = transformPoint(toView, box.corner(corner));
        if (!(pixelSizeAt(-seen.z) > 0))
            return std::nullopt;
        screenBounds.add(toScreen(seen));
    }
    return screenBounds;
}

} // namespace frisket
