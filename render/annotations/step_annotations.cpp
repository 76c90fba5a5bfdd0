#include "render/annotations/step_annotations.h"

#include "core/drawing/step_insets.h"
#include "core/scene/step_figure.h"
#include "render/picking/id_buffer.h"

#include <QCoreApplication>

#include <algorithm>

namespace frisket {

StepAnnotations::StepAnnotations(IdBuffer& idBuffer, const Scene& scene, const View& view, const IdDepthMap& seen,
                                 std::span<const Annotation> others)
    : m_step(scene.stepFigure()) {
    const QSizeF picture = QSizeF(view.size) / view.pixelRatio;
    m_arrows = findArrows(scene, view.camera, picture, seen);
    m_figures = followed(scene, view);

    std::vector<Annotation> taken = m_figures;
    taken.insert(taken.end(), others.begin(), others.end());
    const std::vector<InsetSpot> spots = findInsetSpots(scene, view.camera, picture, seen.ids);
    std::size_t missing = m_step->insets.size();
    for (const PlacedInset& inset : placeInsets(spots, picture, seen, taken)) {
        constexpr QSize largest(1024, 1024);
        // Fills are traced from the map, which is made finer for them.
        const View own{.camera = inset.cameraFrom(view.camera, picture), .size = (2 * inset.size()).boundedTo(largest)};
        const IdMap map = idBuffer.idMap(own, {QPoint(), own.size});
        m_figures.push_back(figureOfInset(scene, inset, own.camera, {own.size, map.ids, map.depths}));
        missing -= std::size_t(inset.spot.reason == InsetSpot::Reason::Chosen);
    }
    if (missing > 0)
        m_notes << QCoreApplication::translate(
                       "Labels",
                       "Insets that are outside the picture, too large to magnify or too many, and are not drawn: %1.")
                       .arg(missing);
}

std::vector<Annotation> StepAnnotations::followed(const Scene& scene, const View& view) const {
    const StepFigure& now = *scene.stepFigure();
    std::vector<Annotation> figures;
    if (now.roles != m_step->roles || now.arrivals.size() != m_step->arrivals.size())
        return figures;
    // Both lists are in the same order.
    std::size_t arrival = 0;
    for (StepArrow arrow : m_arrows) {
        while (m_step->arrivals[arrival].object != arrow.object)
            ++arrival;
        arrow.from += now.arrivals[arrival].from - m_step->arrivals[arrival].from;
        if (std::optional<Annotation> figure = figureOfArrow(arrow, view.camera, QSizeF(view.size) / view.pixelRatio))
            figures.push_back(std::move(*figure));
    }
    return figures;
}

bool hasStepAnnotations(const Scene& scene) {
    return scene.stepFigure() && scene.stepFigure()->isAnnotated && scene.stepFigure()->progress == 0;
}

Scene withStepBalloons(Scene scene, ObjectIds& labels) {
    std::set<ObjectId> numbered;
    for (const ObjectId id : labels)
        if (scene.object(id).as<Label>()->isBalloon)
            numbered.insert(scene.parent(id));
    for (const StepFigure::Arrival& arrival : scene.stepFigure()->arrivals)
        if (stepRoleOf(scene, arrival.object) == StepRole::Added && !numbered.contains(arrival.object))
            labels.push_back(scene.add({.kind = Label{.isBalloon = true}}, arrival.object));
    return scene;
}

} // namespace frisket
