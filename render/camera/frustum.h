#pragma once

#include "render/camera/eye.h"

namespace frisket {

/// A bound on where a box lies on the screen.
struct ScreenBounds {
    glm::vec2 low; ///< The lens's pixels, not clipped.
    glm::vec2 high;
    double nearest = 0; ///< Along the view axis.

    /// The pixels of `region` that it touches.
    QRect within(QRect region) const;
};

/// Quick and generous answers about world-space boxes, for one eye.
class Frustum {
public:
    explicit Frustum(const Eye& eye);

    enum class Containment : std::uint8_t { Outside, Partly, Inside };
    /// How much of the box may show in the eye's region.
    Containment containmentOf(const Box& box) const;
    /// Whether any of a sphere may.
    bool touchesSphere(const glm::dvec3& centre, double radius) const;
    ScreenBounds screenBoundsOf(const Box& box) const;
    /// About how many pixels the box's longest side spans.
    double pixelsAcross(const Box& box) const;

private:
    Lens m_lens;
    glm::dmat4 m_view;
    glm::dmat3 m_spread; ///< The view's rotation, without signs.
    std::vector<Plane> m_planes;
};

/// Keeps the part of a segment that is on the positive side of every plane. False if there is none.
/// Lines that can reach far outside the view are clipped to `Eye::overWholePicture` before they are drawn: a rasterizer
/// with a guard band takes them whole, and loses precision. All tiles and slices must clip alike, or pixels shift.
bool clipSegment(glm::dvec3& from, glm::dvec3& to, std::span<const Plane> planes);

} // namespace frisket
