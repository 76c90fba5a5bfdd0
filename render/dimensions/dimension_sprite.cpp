#include "render/dimensions/dimension_sprite.h"

#include "render/dimensions/figure.h"

#include <QPainter>

#include <algorithm>

namespace frisket {
namespace {

Sprite spriteOf(const Measurement& measurement, LengthUnit unit, const View& view) {
    const std::optional<DimensionFigure> figure = layOutDimension(measurement, glm::dvec3(0), unit, view);
    return figure ? paintFigures({&*figure, 1}, view.pixelRatio, {QPoint(), view.size}) : Sprite();
}

} // namespace

Sprite dimensionSprite(const Scene& scene, const Dimension& dimension, const View& view) {
    const std::optional<Measurement> measurement = evaluate(scene, dimension);
    return measurement ? spriteOf(*measurement, scene.settings().unit, view) : Sprite();
}

Sprite distanceSprite(const Scene& scene, const std::array<glm::dvec3, 2>& ends, const View& view) {
    return spriteOf({DimensionKind::Distance, glm::distance(ends[0], ends[1]), ends}, scene.settings().unit, view);
}

Sprite paintFigures(std::span<const DimensionFigure> figures, double pixelRatio, QRect area, const AccentOf& accentOf) {
    QRectF inked;
    for (const DimensionFigure& figure : figures)
        inked |= figure.bounds();
    area &= QTransform::fromScale(pixelRatio, pixelRatio).mapRect(inked).toAlignedRect();
    Sprite sprite{QImage(area.size(), QImage::Format_RGBA8888_Premultiplied), area.topLeft()};
    if (sprite.image.isNull())
        return {};
    sprite.image.fill(Qt::transparent);
    QPainter painter(&sprite.image);
    painter.translate(-area.topLeft());
    painter.scale(pixelRatio, pixelRatio);
    for (const DimensionFigure& figure : figures)
        figure.paint(painter, accentOf ? accentOf(figure.id) : std::nullopt);
    painter.end();
    return sprite;
}

ObjectSpan DimensionLayer::dimensionsIn(const Scene& scene) {
    if (std::exchange(m_listed, scene.contentRevision()) != scene.contentRevision()) {
        m_ids = scene.all();
        std::erase_if(m_ids, [&](ObjectId id) { return !scene.object(id).effectAs<Dimension>(); });
    }
    return m_ids;
}

void DimensionLayer::update(const Scene& scene, const View& view, const Highlights& highlights) {
    const ObjectSpan ids = dimensionsIn(scene);
    const OutlineSettings& outline = scene.settings().outline;
    const AccentOf accentOf = [&](ObjectId id) -> std::optional<Color> {
        const Object& object = scene.object(id);
        if (object.keepsOutline || std::ranges::count(highlights.selected, id) > 0)
            return object.outlineColor.value_or(outline.color);
        return id == highlights.hovered ? std::optional(outline.hoverColor) : std::nullopt;
    };
    Key key{scene.revision(), view, scene.settings().unit};
    std::ranges::transform(ids, std::back_inserter(key.accents), accentOf);
    if (key == m_key)
        return;
    m_key = std::move(key);
    m_sprite = paintFigures(layOutDimensions(scene, ids, view), view.pixelRatio, {QPoint(), view.size}, accentOf);
}

} // namespace frisket
