#pragma once

#include "core/scene/scene.h"
#include "render/sprite.h"
#include "render/view.h"

namespace frisket {

struct Annotation;

/// A dimension that is not in the scene, as it would look there. The image is null if it is out of sight.
Sprite dimensionSprite(const Scene& scene, const Dimension& dimension, const View& view);
/// The same for the distance between two points of the world.
Sprite distanceSprite(const Scene& scene, const std::array<glm::dvec3, 2>& ends, const View& view);

/// For each figure, the colour that marks it as selected or hovered.
using Accents = std::vector<std::optional<Color>>;
Accents accentsOf(std::span<const Annotation> figures, const Scene& scene, const Highlights& highlights);

/// Paints over an image whose first pixel is the view's `topLeft`. Without accents, none is marked.
void paintFigures(QImage& image, std::span<const Annotation> figures, double pixelRatio, const Accents& accents = {},
                  QPoint topLeft = {});
/// What the figures put into an area of device pixels, in an image no larger than that takes.
Sprite spriteOf(std::span<const Annotation> figures, double pixelRatio, QRect area, const Accents& accents = {});

} // namespace frisket
