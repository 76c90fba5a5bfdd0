#pragma once

#include "core/drawing/label_anchors.h"
#include "core/scene/scene.h"

#include <functional>

namespace frisket {

/// What shows at each pixel of a picture of this size, in rows from the top. Empty if that cannot be drawn.
using IdSource = std::function<ObjectIds(const Camera&, QSize)>;

/// Of some views from the corners, the one from which the most parts of an exploded scene show. Frame it afterwards. It
/// lays a long assembly along the picture's long side. It is orthographic, so that far parts are as large as near ones,
/// and keeps the direction of `current` unless another is clearly better. None if there is nothing to frame.
std::optional<Camera> bestFigureCamera(const Camera& current, const Scene& scene, QSize picture,
                                       const IdSource& idsFor);

} // namespace frisket
