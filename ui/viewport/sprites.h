#pragma once

#include "core/edit/gizmo.h"
#include "render/picking/picks.h"
#include "render/sprite.h"
#include "render/view.h"

/// What the window paints over the picture. Positions are logical pixels; a sprite wholly outside the view is none.
namespace frisket {

/// `hot` is the handle under the pointer or being dragged.
std::optional<Sprite> gizmoSprite(const View& view, std::span<const HandleShape> shapes, std::optional<Handle> hot);

/// The outline of a box or a lasso.
std::optional<Sprite> regionSprite(const View& view, const QList<QPointF>& points);

/// Convex polygons in world space.
std::optional<Sprite> marksSprite(const View& view, const std::vector<std::vector<glm::dvec3>>& polygons);

/// A ring round a point in world space.
std::optional<Sprite> spotSprite(const View& view, const glm::dvec3& point);

std::optional<Sprite> depthLegendSprite(const View& view, const DepthRange& range, LengthUnit unit);

/// `hot` is the direction of the knob under the pointer.
std::optional<Sprite> axisIndicatorSprite(const View& view, const std::optional<glm::dvec3>& hot);
/// The direction that the axis indicator's knob at this position stands for.
std::optional<glm::dvec3> axisKnobAt(const View& view, QPointF position);

} // namespace frisket
