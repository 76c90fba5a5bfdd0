#pragma once

#include "core/scene/scene.h"
#include "render/sprite.h"
#include "render/view.h"

#include <functional>

namespace frisket {

struct DimensionFigure;

/// A dimension that is not in the scene, as it would look there. The image is null if it is out of sight.
Sprite dimensionSprite(const Scene& scene, const Dimension& dimension, const View& view);
/// The same for the distance between two points of the world.
Sprite distanceSprite(const Scene& scene, const std::array<glm::dvec3, 2>& ends, const View& view);

using AccentOf = std::function<std::optional<Color>(ObjectId)>;
/// What the figures put into an area of device pixels, in an image no larger than that takes.
Sprite paintFigures(std::span<const DimensionFigure> figures, double pixelRatio, QRect area,
                    const AccentOf& accentOf = {});

/// All of a scene's dimensions as one sprite, which is painted again only when it would differ.
class DimensionLayer {
public:
    /// Kept between edits, so that a click need not go through every object.
    ObjectSpan dimensionsIn(const Scene& scene);
    void update(const Scene& scene, const View& view, const Highlights& highlights);
    const Sprite& sprite() const { return m_sprite; }

private:
    struct Key {
        Revision revision = Revision::None;
        View view;
        LengthUnit unit = LengthUnit::None;
        std::vector<std::optional<Color>> accents;

        bool operator==(const Key&) const = default;
    };

    Revision m_listed = Revision::None;
    ObjectIds m_ids;
    Key m_key;
    Sprite m_sprite;
};

} // namespace frisket
