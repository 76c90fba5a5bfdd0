#include "render/vector_drawing.h"

#include "core/drawing/line_drawing.h"
#include "render/annotations/annotation_sprites.h"
#include "render/renderer.h"

#include <QColor>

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

Result<Drawing> drawVectors(Renderer& renderer, const Scene& scene, View view, const Highlights& highlights,
                            const DrawingOptions& options, QStringList& notes, const Progress& progress) {
    std::optional<double> millimetresPerPixel;
    if (options.scale) {
        if (const Result<> checked = checkScale(view.camera, scene.settings().unit); !checked)
            return tl::unexpected(checked.error());
        millimetresPerPixel = 1000 * view.camera.orthoHeight * *options.scale / view.size.height();
        view.pixelRatio = pixelRatioOnPaper(*millimetresPerPixel, view.size);
    }
    notes << notesOnDrawing(scene, highlights.selected);
    if (view.showsGrid)
        notes << Vectors::tr("A vector drawing leaves out the ground grid.");
    if (std::exchange(view.buffer, BufferView::Shaded) != BufferView::Shaded)
        notes << Vectors::tr("A vector drawing shows lines, in place of the buffer view that was chosen.");
    view.showsHelpers = false;
    Result<Annotations> annotations = renderer.annotations(scene, view);
    if (!annotations)
        return tl::unexpected(annotations.error());
    notes << annotations->notes;

    const DrawingView drawn{view.camera,
                            view.size,
                            view.pixelRatio,
                            view.background,
                            options.scale.has_value(),
                            options.hasFills || !showsOn(scene.settings().lines.color, view.background),
                            highlights.selected};
    const Scene plain = withoutOpenings(scene);
    view.size = idDepthSizeFor(drawn);
    const Result<IdMap> map = renderer.idMap(plain, view, progress.part(0, 0.3));
    if (!map)
        return tl::unexpected(map.error());
    Result<Drawing> drawing = drawLines(plain, drawn, {map->size, map->ids, map->depths}, progress.part(0.3, 1));
    if (drawing) {
        drawing->millimetresPerPixel = millimetresPerPixel;
        drawing->accents = accentsOf(annotations->figures, scene, highlights);
        drawing->annotations = std::move(annotations->figures);
    }
    return drawing;
}

} // namespace frisket
