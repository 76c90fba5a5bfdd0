#pragma once

#include "core/scene/scene_settings.h"
#include "render/gl/raster_state.h"
#include "render/view.h"

namespace frisket {

struct Draft;

/// View space to pixels and depth. Its pixels count from the bottom left, as OpenGL's do.
struct Lens {
    QSize size; ///< Of the target.
    double pixelRatio = 1;
    bool isOrthographic = false;
    double pixelSize = 1; ///< Scene units; in perspective, at a depth of one.
    double nearPlane = 1;
    double farPlane = 2;
    double sceneDepth = 1; ///< How far away the scene ends: the scale of rounding errors in view space.
    DepthOrder order = DepthOrder::Standard;
    glm::dvec2 jitter{0}; ///< Where in its pixel each sample lies, from the centre.
    QRect picture;        ///< The whole view. It reaches beyond the target when that holds only a tile.

    /// Fits the near and far planes around `bounds`, and `extraReach` beyond, unless the settings fix them.
    static Lens fitted(const View& view, const Box& bounds, double extraReach, const DepthSettings& settings,
                       DepthOrder order);

    QRect viewport() const { return {QPoint(0, 0), size}; }
    /// The middle of the view.
    glm::dvec2 centre() const { return {picture.x() + 0.5 * picture.width(), picture.y() + 0.5 * picture.height()}; }
    /// From the view's pixels, in rows from the top, to the lens's; and back.
    QRect fromView(QRect rect) const { return flipped(rect).translated(picture.topLeft()); }
    QRect toView(QRect rect) const { return flipped(rect.translated(-picture.topLeft())); }
    double pixelSizeAt(double depth) const { return isOrthographic ? pixelSize : pixelSize * depth; }
    /// Clip-space z runs from 0 to w.
    glm::dmat4 projection() const;
    /// The depth buffer holds `x + y * depth` for an orthographic lens and `x + y / depth` for a perspective one.
    glm::dvec2 depthMapping() const;
    double rawDepth(double depth) const;
    /// Scene units from this depth to the next that the buffer can hold.
    double depthStep(double depth) const;
    float clearDepth() const { return order == DepthOrder::Reversed ? 0.0F : 1.0F; }
    float lineWidth() const;
    float pointSize() const;

private:
    QRect flipped(QRect rect) const { return rect.translated(0, picture.height() - 1 - rect.top() - rect.bottom()); }
};

/// A plane moved a hair to its positive side, the one that is kept, so that faces which lie in it go and do not
/// flicker.
Plane biasedClipPlane(const Plane& plane, const Lens& lens);

/// One way of seeing the scene: the camera's own, or through mirrors and portals.
struct Eye {
    Lens lens;
    glm::dmat4 view{1};                    ///< World space to view space. Rigid, but mirrored in a mirror.
    QRect region;                          ///< The pixels to draw.
    std::optional<Plane> portalPlane;      ///< World space. Only what lies on its positive side is seen.
    ObjectId windowGroup = ObjectId::None; ///< The group that a window portal shows.
    ObjectId portalObject = ObjectId::None;
    int level = 0;          ///< Mirrors and portals passed.
    glm::dmat3 lightRig{1}; ///< Turns the lights in view space, so that a reflection is lit as its object is.
    std::shared_ptr<const Draft> draft; ///< What stands in for the scene; null for full detail.

    glm::dvec3 position() const;
    /// Whether the eye looks at the positive side of a world-space plane.
    bool faces(const Plane& plane) const;
    /// World-space planes around what the region shows; inside is positive.
    std::vector<Plane> frustum(bool hasNearAndFar = true) const;
    /// The pixels of the region that a box can touch. `world` is the box's transform. Lines and points reach further
    /// than triangles.
    QRect pixelsOf(const Box& box, const glm::dmat4& world, Topology topology = Topology::Points) const;
    /// The most pixels that one unit of a mesh can span. From inside its bounds this is a guess.
    double pixelsPerUnit(const Box& box, const glm::dmat4& world) const;
    Eye within(QRect rect) const;
    /// The same eye over the whole view, of which its target may hold only a tile.
    Eye overWholePicture() const;
    /// `rect` and the pixels round it, as far as they lie in the region.
    QRect around(QRect rect, int reach) const {
        return rect.isEmpty() ? QRect() : rect.adjusted(-reach, -reach, reach, reach) & region;
    }
    void apply(const RasterState& state) const { frisket::apply(state, region, lens.order); }
};

} // namespace frisket
