#include "render/annotations/annotation_sprites.h"

#include "render/annotations/dimension_figure.h"

#include <QPainter>

#include <algorithm>

namespace frisket {
namespace {

Sprite measurementSprite(const Measurement& measurement, LengthUnit unit, const View& view) {
    const std::optional<Annotation> figure = layOutDimension(measurement, glm::dvec3(0), unit, view);
    return figure ? spriteOf({&*figure, 1}, view.pixelRatio, {QPoint(), view.size}) : Sprite();
}

} // namespace

Sprite dimensionSprite(const Scene& scene, const Dimension& dimension, const View& view) {
    const std::optional<Measurement> measurement = evaluate(scene, dimension);
    return measurement ? measurementSprite(*measurement, scene.settings().unit, view) : Sprite();
}

Sprite distanceSprite(const Scene& scene, const std::array<glm::dvec3, 2>& ends, const View& view) {
    return measurementSprite({DimensionKind::Distance, glm::distance(ends[0], ends[1]), ends}, scene.settings().unit,
                             view);
}

Accents accentsOf(std::span<const Annotation> figures, const Scene& scene, const Highlights& highlights) {
    const OutlineSettings& outline = scene.settings().outline;
    Accents accents;
    for (const Annotation& figure : figures) {
        const Object& object = scene.object(figure.id);
        if (figure.id == ObjectId::None)
            accents.emplace_back();
        else if (object.keepsOutline || std::ranges::find(highlights.selected, figure.id) != highlights.selected.end())
            accents.emplace_back(object.outlineColor.value_or(outline.color));
        else
            accents.push_back(figure.id == highlights.hovered ? std::optional(outline.hoverColor) : std::nullopt);
    }
    return accents;
}

void paintFigures(QImage& image, std::span<const Annotation> figures, double pixelRatio, const Accents& accents,
                  QPoint topLeft) {
    if (figures.empty())
        return;
    QPainter painter(&image);
    painter.translate(-topLeft);
    painter.scale(pixelRatio, pixelRatio);
    for (std::size_t index = 0; index < figures.size(); ++index)
        figures[index].paint(painter, accents.empty() ? std::nullopt : accents[index]);
}

Sprite spriteOf(std::span<const Annotation> figures, double pixelRatio, QRect area, const Accents& accents) {
    QRectF inked;
    for (const Annotation& figure : figures)
        inked |= figure.bounds();
    area &= QTransform::fromScale(pixelRatio, pixelRatio).mapRect(inked).toAlignedRect();
    Sprite sprite{QImage(area.size(), QImage::Format_RGBA8888_Premultiplied), area.topLeft()};
    if (sprite.image.isNull())
        return {};
    sprite.image.fill(Qt::transparent);
    paintFigures(sprite.image, figures, pixelRatio, accents, area.topLeft());
    return sprite;
}

} // namespace frisket
