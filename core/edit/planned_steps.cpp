#include "core/edit/planned_steps.h"

#include "core/assembly/step_planning.h"
#include "core/edit/edit_text.h"
#include "core/edit/views.h"
#include "core/geometry/measure.h"

namespace frisket {

Result<Change> addPlannedSteps(const Scene& scene, const Progress& progress) {
    return planSteps(scene, progress).map([&](const PlannedSteps& planned) {
        const Box shown = shownBounds(scene);
        const Camera corner =
            Camera{.projection = Projection::Orthographic}.framing(shown.grown(0.2 * shown.diagonal()), 1);
        Change change = editViews(scene, Edits::tr("Plan Steps"), [&](std::vector<NamedView>& views) {
            for (const auto& [title, step] : planned.steps)
                views.push_back({.name = title, .camera = corner, .step = std::make_shared<const Step>(step)});
        });
        change.warning = planned.notes.join(u' ');
        return change;
    });
}

} // namespace frisket
