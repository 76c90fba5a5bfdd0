#include "core/drawing/step_reframing.h"

#include "core/assembly/steps.h"
#include "core/drawing/step_framing.h"
#include "core/edit/views.h"
#include "core/scene/step_figure.h"

#include <algorithm>

namespace frisket {
namespace {

bool isFramedAsStep(const Camera& camera, const Scene& shown) {
    const Camera framed = framingStep(camera, shown);
    const glm::dvec2 aside((framed.target - camera.target) * camera.axes());
    return camera.isOrthographic() &&
           glm::length(aside) + std::abs(framed.orthoHeight - camera.orthoHeight) < 0.01 * camera.orthoHeight;
}

bool bringsMore(const StepFigure& before, const StepFigure& after) {
    return std::ranges::any_of(after.arrivals, [&](const StepFigure::Arrival& arrival) {
        return std::ranges::count(before.arrivals, arrival.object, &StepFigure::Arrival::object) == 0;
    });
}

} // namespace

Result<StepEdit> withStepsAimed(const Scene& scene, StepEdit edit, const SceneIdSource& idsFor,
                                const Progress& progress) {
    Q_ASSERT(edit.change.settings);
    std::vector<NamedView>& views = edit.change.settings.value().views;
    Scene edited = scene;
    Change trial = edit.change;
    exchange(edited, trial);
    const Steps before(scene);
    const Steps after(edited);
    std::vector<std::size_t> toAim;
    for (std::size_t step = 0; step < after.all().size(); ++step) {
        if (progress.isCancelled())
            return cancelled();
        NamedView& view = views[after.all()[step].view];
        if (const std::optional<std::size_t> origin = edit.origins[step]) {
            const Scene was = sceneInView(scene, scene.settings().views[before.all()[*origin].view]);
            const Scene is = sceneInView(edited, view);
            const StepFigure& old = *was.stepFigure();
            const StepFigure& now = *is.stepFigure();
            if ((old.roles == now.roles && old.arrivals == now.arrivals) || !isFramedAsStep(view.camera, was))
                continue;
            if (!bringsMore(old, now)) {
                view.camera = framingStep(view.camera, is);
                continue;
            }
        }
        toAim.push_back(after.all()[step].view);
    }
    if (toAim.empty())
        return edit;
    return aimSteps(edited, toAim, idsFor, progress).map([&](const Change& aimed) {
        for (const std::size_t view : toAim)
            views[view] = aimed.settings.value().views[view];
        return std::move(edit);
    });
}

Result<QStringList> addAimedSteps(Scene& scene, const SceneIdSource& idsFor, const Progress& progress) {
    if (Steps(scene).piecesInNoStep().empty())
        return QStringList();
    return planRemainingSteps(scene, progress.part(0, 0.5))
        .and_then([&](StepEdit edit) { return withStepsAimed(scene, std::move(edit), idsFor, progress.part(0.5, 1)); })
        .map([&](StepEdit edit) {
            exchange(scene, edit.change);
            return edit.notes;
        });
}

Change withShownStepReframed(const Scene& scene, Change change) {
    if (!scene.stepFigure() || !change.settings || change.changesNothingIn(scene))
        return change;
    Camera& camera = change.settings->views.at(scene.stepFigure()->view).camera;
    if (isFramedAsStep(camera, scene)) {
        Scene edited = scene;
        Change trial = change;
        exchange(edited, trial);
        camera = framingStep(camera, edited);
    }
    return change;
}

} // namespace frisket
