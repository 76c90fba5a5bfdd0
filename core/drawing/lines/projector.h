#pragma once

#include "core/scene/camera.h"
#include "core/scene/scene_settings.h"

#include <QSize>

namespace frisket {

/// Takes view space to screen space: pixels from the top left in x and y, and a reversed depth, the nearness, in z. It
/// is -depth for parallel rays and 1 / depth in perspective, so that lines stay straight and planes flat.
class Projector {
public:
    /// `bounds` lies around the scene, in world space.
    Projector(const Camera& camera, QSize size, const DepthSettings& settings, const Box& bounds);

    /// World space to view space.
    const glm::dmat4& view() const { return m_view; }
    /// How far away the scene ends: the scale of rounding errors.
    double sceneDepth() const { return m_sceneDepth; }
    glm::dvec2 size() const { return m_size; }
    /// In view space; what is out of the picture lies on the positive side of one.
    const std::vector<Plane>& frame() const { return m_frame; }
    /// In view space; a direction, with w = 0, for parallel rays.
    glm::dvec4 eye() const { return m_isOrthographic ? glm::dvec4(0, 0, 1, 0) : glm::dvec4(0, 0, 0, 1); }

    double pixelSizeAt(double depth) const { return m_isOrthographic ? m_pixelSize : m_pixelSize * depth; }
    double nearnessOf(double depth) const { return m_isOrthographic ? -depth : 1 / depth; }
    /// What a step of one pixel's size along the view axis adds to a nearness.
    double nearnessOfPixel(double nearness) const { return m_isOrthographic ? m_pixelSize : m_pixelSize * nearness; }

    /// The point must be in front of the eye.
    glm::dvec3 toScreen(const glm::dvec3& seen) const {
        return {0.5 * m_size + glm::dvec2(seen.x, -seen.y) / pixelSizeAt(-seen.z), nearnessOf(-seen.z)};
    }
    /// In screen space, around a box that `toView` takes into view space; none if it reaches behind the eye.
    std::optional<Box> screenBoundsOf(const Box& box, const glm::dmat4& toView) const;

private:
    glm::dmat4 m_view;
    glm::dvec2 m_size;
    bool m_isOrthographic;
    double m_pixelSize; ///< Scene units; in perspective, at a depth of one.
    double m_sceneDepth = 1;
    std::vector<Plane> m_frame;
};

} // namespace frisket
