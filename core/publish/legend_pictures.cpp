#include "core/publish/legend_pictures.h"

#include <QImage>
#include <QPainter>

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

/// Null if it has none.
const Legend::Entry* legendEntryOf(const Object& object, const Legend& legend) {
    const auto found = std::ranges::find_if(legend.entries, [&](const Legend::Entry& entry) {
        return std::ranges::count(object.materials, entry.material) > 0;
    });
    return found == legend.entries.end() ? nullptr : &*found;
}

Scene withoutSeenThrough(Scene scene, const Legend& legend) {
    ObjectIds ids;
    std::vector<Object> hidden;
    for (const ObjectId id : scene.all()) {
        if (const Legend::Entry* entry = legendEntryOf(scene.object(id), legend); entry && entry->isSeenThrough) {
            ids.push_back(id);
            hidden.emplace_back(scene.object(id)).isVisible = false;
        }
    }
    scene.swapObjects(ids, hidden);
    return scene;
}

/// The parts of `inner` get their areas from there, and are filled last.
void layAreasOver(Drawing& drawing, Drawing inner) {
    std::unordered_map<ObjectId, std::size_t> places;
    for (std::size_t at = 0; at < inner.parts.size(); ++at)
        places[inner.parts[at].id] = at;
    for (DrawnPart& part : drawing.parts)
        if (const auto found = places.find(part.id); found != places.end())
            inner.parts[found->second].strokes = std::move(part.strokes);
    std::erase_if(drawing.parts, [&](const DrawnPart& part) { return places.contains(part.id); });
    std::ranges::move(inner.parts, std::back_inserter(drawing.parts));
}

} // namespace

void addLegend(QImage& picture, const Legend& legend) {
    const LegendBand band = legend.bandUnder(picture.size());
    picture = picture.copy(0, 0, picture.width(), picture.height() + band.height);
    QPainter painter(&picture);
    band.paint(painter);
}

Result<Drawing> drawWithLegend(const PictureSource& source, const Shot& shot, const Legend& legend, QStringList& notes,
                               const Progress& progress) {
    const DrawingOptions options{.hasFills = true};
    Result<Drawing> drawing = source.drawing(shot, options, notes, progress.part(0, 0.7));
    if (!drawing)
        return drawing;
    // A fill is traced from the nearest surface, however clear that is.
    QStringList repeatedNotes;
    Result<Drawing> inner = source.drawing({withoutSeenThrough(shot.scene, legend), shot.camera, shot.background},
                                           options, repeatedNotes, progress.part(0.7, 1));
    if (!inner)
        return inner;
    layAreasOver(*drawing, std::move(*inner));
    for (DrawnPart& part : drawing->parts)
        if (const Legend::Entry* entry = legendEntryOf(shot.scene.object(part.id), legend))
            part.fill = entry->color;
    drawing->legend = legend.bandUnder(drawing->size);
    drawing->size.rheight() += drawing->legend.height;
    return drawing;
}

} // namespace frisket
