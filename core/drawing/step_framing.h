#pragma once

#include "core/scene/scene.h"

#include <QRectF>

namespace frisket {

/// The picture that steps are framed for, in logical pixels. Balloons and lines suit this size.
constexpr QSize stepPictureSize(840, 630);

/// Looks the same way, with parallel rays, at all that the scene's step shows and at the seats of what arrives. It
/// leaves room for balloons and insets.
Camera framingStep(const Camera& camera, const Scene& shown, QSizeF picture = stepPictureSize);

/// Looks the same way, with parallel rays and from outside `whole`, so that the points fill `room`. That is in shares
/// of a picture whose width over its height is `aspect`.
Camera framingPoints(Camera camera, std::span<const glm::dvec3> points, const Box& whole, double aspect,
                     const QRectF& room);

/// The outermost points of what arrives, as it is drawn and as it is seated.
std::vector<glm::dvec3> pointsOfArrivals(const Scene& shown);

} // namespace frisket
