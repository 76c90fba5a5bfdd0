#include "render/rendered_pictures.h"

#include "core/drawing/line_drawing.h"
#include "render/annotations/annotation_sprites.h"
#include "render/picture_renderer.h"

#include <QColor>
#include <QImage>

namespace frisket {
namespace {

class Vectors {
    Q_DECLARE_TR_FUNCTIONS(Vectors)
};

/// On paper, a logical pixel is 1/96 inch, unless lines and text would then swamp the drawing or vanish from it.
double pixelRatioOnPaper(double millimetresPerPixel, QSize size) {
    return std::clamp(25.4 / 96 / millimetresPerPixel, 0.25, std::max(1.0, size.height() / 160.0));
}

bool showsOn(Color ink, Color paper) {
    return paper.a < 255 || std::abs(qGray(ink.r, ink.g, ink.b) - qGray(paper.r, paper.g, paper.b)) > 76;
}

/// Fills are traced from the id map, which is made finer for them. None needs to be huge.
QSize idDepthSizeFor(const DrawingView& view) {
    constexpr int longest = 4096;
    const int side = std::max(view.size.width(), view.size.height());
    if (side > longest)
        return (view.size / 2).expandedTo({1, 1});
    return view.hasFills && 2 * side <= longest ? 2 * view.size : view.size;
}

} // namespace

View RenderedPictures::viewOf(const Shot& shot) const {
    View view = m_view;
    view.camera = shot.camera.value_or(view.camera);
    view.background = shot.background;
    view.size = shot.size.value_or(view.size);
    return view;
}

Result<QImage> RenderedPictures::picture(const Shot& shot, const Progress& progress) const {
    return m_renderer.picture(shot.scene, viewOf(shot), m_highlights, progress);
}

Result<Annotations> RenderedPictures::annotations(const Shot& shot) const {
    return m_renderer.annotations(shot.scene, viewOf(shot));
}

Result<PixelMaps> RenderedPictures::maps(const Shot& shot, bool withDepths, const Progress& progress) const {
    return m_renderer.idMap(shot.scene, viewOf(shot), progress, withDepths ? IdMap::Depths::Read : IdMap::Depths::Skip)
        .map([](IdMap map) {
            return PixelMaps{map.size, std::move(map.ids), std::move(map.depths)};
        });
}

Result<Drawing> RenderedPictures::drawing(const Shot& shot, const DrawingOptions& options, QStringList& notes,
                                          const Progress& progress) const {
    const Scene& scene = shot.scene;
    View view = viewOf(shot);
    std::optional<double> millimetresPerPixel;
    if (options.scale) {
        if (const Result<> checked = checkScale(view.camera, scene.settings().unit); !checked)
            return tl::unexpected(checked.error());
        millimetresPerPixel = 1000 * view.camera.orthoHeight * *options.scale / view.size.height();
        view.pixelRatio = pixelRatioOnPaper(*millimetresPerPixel, view.size);
    }
    notes << notesOnDrawing(scene, m_highlights.selected);
    if (view.showsGrid)
        notes << Vectors::tr("A vector drawing leaves out the ground grid.");
    if (std::exchange(view.buffer, BufferView::Shaded) != BufferView::Shaded)
        notes << Vectors::tr("A vector drawing shows lines, in place of the buffer view that was chosen.");
    view.showsHelpers = false;
    Result<Annotations> annotations = m_renderer.annotations(scene, view);
    if (!annotations)
        return tl::unexpected(annotations.error());
    notes << annotations->notes;

    const DrawingView drawn{view.camera,
                            view.size,
                            view.pixelRatio,
                            view.background,
                            options.scale.has_value(),
                            options.hasFills || scene.stepFigure() ||
                                !showsOn(scene.settings().lines.color, view.background),
                            m_highlights.selected,
                            m_highlights.areThings};
    const Scene plain = withoutOpenings(scene);
    view.size = idDepthSizeFor(drawn);
    const Result<IdMap> map = m_renderer.idMap(plain, view, progress.part(0, 0.3));
    if (!map)
        return tl::unexpected(map.error());
    Result<Drawing> drawing = drawLines(plain, drawn, {map->size, map->ids, map->depths}, progress.part(0.3, 1));
    if (drawing) {
        drawing->millimetresPerPixel = millimetresPerPixel;
        drawing->accents = accentsOf(annotations->figures, scene, m_highlights);
        drawing->annotations = std::move(annotations->figures);
    }
    return drawing;
}

SceneIdSource idSourceOf(PictureRenderer& renderer) {
    return [&renderer](const Scene& scene, const Camera& camera, QSize size) {
        Result<IdMap> map = renderer.idMap(scene, {.camera = camera, .size = size}, {}, IdMap::Depths::Skip);
        return map ? std::move(map->ids) : ObjectIds();
    };
}

} // namespace frisket
