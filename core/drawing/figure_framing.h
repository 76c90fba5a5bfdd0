#pragma once

#include "core/scene/scene.h"

#include <QSizeF>

namespace frisket {

/// Looks the same way at all that is shown. Parts that are exploded or labelled fill what their labels leave of the
/// picture, since the box round them all is mostly air. None for any other scene, which is framed by that box.
std::optional<Camera> framingFigure(const Camera& camera, const Scene& scene, QSizeF picture);
/// The same with this much left free on each side, for one who has asked `marginForLabels` already.
std::optional<Camera> framingFigure(const Camera& camera, const Scene& scene, QSizeF picture, QSizeF margin);

/// Points that span nearly all of the convex hull of what is shown of these pieces. World space.
std::vector<glm::dvec3> outlinePointsOf(const Scene& scene, ObjectSpan pieces);
/// About the greatest extent of some points, and the greatest across that.
glm::dvec2 lengthAndBreadthOf(std::span<const glm::dvec3> points);

} // namespace frisket
