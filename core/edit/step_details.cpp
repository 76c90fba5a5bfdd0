#include "core/edit/step_details.h"

#include "core/edit/edit_text.h"
#include "core/edit/step_draft.h"
#include "core/edit/views.h"
#include "core/geometry/measure.h"
#include "core/scene/step_figure.h"
#include "core/scene/view_snapshot.h"

#include <algorithm>

namespace frisket {
namespace {

/// Trying the change and taking snapshots walks the whole scene, which most edits and each step of a drag can spare.
bool mayChangeSnapshot(const Scene& scene, const Change& change) {
    const auto isRememberedAlike = [&](ObjectId id, const Object& other) {
        const Object& own = scene.object(id);
        return own.isVisible == other.isVisible && own.isGhost == other.isGhost && bool(own.mesh) == bool(other.mesh) &&
               own.kind == other.kind && own.explosion == other.explosion && own.transform == other.transform;
    };
    const auto snapshotWithoutObjects = [](const SceneSettings& settings) {
        Scene empty;
        empty.setSettings(settings);
        return ViewSnapshot::of(empty);
    };
    const auto isCut = [&](ObjectId id) { return scene.object(id).traits().cuts; };
    return change.changesTree() || !change.explosions.ids.empty() ||
           (change.settings && snapshotWithoutObjects(*change.settings) != snapshotWithoutObjects(scene.settings())) ||
           !std::ranges::equal(change.objects.ids, change.objects.values, isRememberedAlike) ||
           std::ranges::any_of(scene.withDescendants(change.transforms.ids), isCut);
}

} // namespace

std::optional<std::size_t> shownStepView(const Scene& scene) {
    return scene.stepFigure() ? std::optional(scene.stepFigure()->view) : std::nullopt;
}

Change showStep(const Scene& scene, std::size_t view) {
    const QString text = Edits::tr("Show %1").arg(scene.settings().views.at(view).name);
    return thenShowingStep(scene, editStep(scene, text, view, [](Step& step) { step.hasChanged = false; }), view);
}

Change thenShowingStep(const Scene& scene, Change change, std::size_t view) {
    Scene after = scene;
    after.setSettings(change.settings.value_or(scene.settings()));
    Change showing = showView(after, after.settings().views.at(view));
    showing.text = std::move(change.text);
    return showing;
}

Change editStep(const Scene& scene, const QString& text, std::size_t view, const std::function<void(Step&)>& edit) {
    return editViews(scene, text, [&](std::vector<NamedView>& views) {
        Step step = *views.at(view).step;
        edit(step);
        if (step != *views[view].step)
            views[view].step = std::make_shared<const Step>(std::move(step));
    });
}

Result<Change> renameStep(const Scene& scene, std::size_t view, const QString& title) {
    const std::vector<NamedView>& views = scene.settings().views;
    const QString name = title.simplified();
    if (name.isEmpty())
        return fail(Edits::tr("A step needs a title."));
    if (name != views.at(view).name && std::ranges::count(views, name, &NamedView::name) > 0)
        return fail(Edits::tr("Another step or view is called \"%1\".").arg(name));
    const bool isOther = name != views[view].name;
    Change change =
        editStep(scene, Edits::tr("Rename Step"), view, [=](Step& step) { step.isTitleAutomatic &= !isOther; });
    change.settings.value().views[view].name = name;
    return change;
}

Change setStepText(const Scene& scene, std::size_t view, const QString& text) {
    return editStep(scene, Edits::tr("Edit Step's Text"), view, [&](Step& step) {
        if (std::exchange(step.text, text) != text)
            step.isTextAutomatic = false;
    });
}

Change setStepCamera(const Scene& scene, std::size_t view, const Camera& camera) {
    return editViews(scene, Edits::tr("Keep Camera"),
                     [&](std::vector<NamedView>& all) { all.at(view).camera = camera; });
}

std::vector<Step::Arrival> arrivalsAmong(const Scene& scene, ObjectSpan ids) {
    if (!scene.stepFigure())
        return {};
    const Selection under(scene.withDescendants(ids));
    std::vector<Step::Arrival> found;
    for (const StepFigure::Arrival& arrival : scene.stepFigure()->arrivals) {
        const ObjectIds held = scene.withDescendants(arrival.pieces);
        // A label or a cut that hangs on a piece does not stand for it.
        if (std::ranges::any_of(held, [&](ObjectId id) { return under.contains(id) && scene.object(id).isBody(); }))
            found.push_back({arrival.object, arrival.from});
    }
    return found;
}

Result<> checkTransformInStep(const Scene& scene, ObjectSpan ids, bool isMove) {
    const auto isBody = [&](ObjectId id) { return scene.object(id).isBody(); };
    if (!scene.stepFigure() || std::ranges::none_of(scene.withDescendants(ids), isBody) ||
        (isMove && !arrivalsAmong(scene, ids).empty()))
        return {};
    return fail(Edits::tr("In a step you can only move its new pieces, to change where they come from. To change the "
                          "model itself, go back to the whole model."));
}

Change setArrivals(const Scene& scene, const QString& text, std::size_t view, std::span<const Step::Arrival> arrivals) {
    const Steps steps(scene);
    return editStep(scene, text, view, [&](Step& step) {
        step = normalizedStep(scene, steps.all().at(steps.ofView(view).value_or(steps.all().size())));
        for (std::vector<Step::Arrival>* stored : {&step.adds, &step.joins})
            for (Step::Arrival& own : *stored)
                if (const auto given = std::ranges::find(arrivals, own.object, &Step::Arrival::object);
                    given != arrivals.end() && std::isfinite(glm::length(given->from)))
                    own.from = given->from;
    });
}

Change turnArrivals(const Scene& scene, std::size_t view, std::vector<Step::Arrival> arrivals, const glm::dvec3& side) {
    for (Step::Arrival& arrival : arrivals) {
        const double distance = glm::length(arrival.from);
        arrival.from = side * (distance > 0 ? distance : glm::length(boundsOf(scene, {&arrival.object, 1}).size()));
    }
    return setArrivals(scene, Edits::tr("Choose Direction"), view, arrivals);
}

Change flipArrivals(const Scene& scene, std::size_t view, std::vector<Step::Arrival> arrivals) {
    for (Step::Arrival& arrival : arrivals)
        arrival.from = glm::dvec3(0) - arrival.from;
    return setArrivals(scene, Edits::tr("Flip Direction"), view, arrivals);
}

Result<Change> addInset(const Scene& scene, ObjectId object, const glm::dvec3& point, double radius) {
    const std::optional<std::size_t> view = shownStepView(scene);
    if (!view)
        return fail(Edits::tr("An inset belongs to a step. Click one in the Steps panel first."));
    const glm::dvec3 own = scene.contains(object) ? glm::inverse(scene.world(object)) * glm::dvec4(point, 1) : point;
    if (!scene.contains(object) || !scene.object(object).isBody() || !std::isfinite(glm::length(own)) || !(radius > 0))
        return fail(Edits::tr("Click a spot on a piece to magnify it."));
    return editStep(scene, Edits::tr("Add Inset"), *view, [&](Step& step) {
        step.insets.push_back({object, own, radius});
    });
}

void keepInShownStep(const Scene& scene, Change& change) {
    // A change that names a figure is the showing or leaving of a step.
    if (!scene.stepFigure() || change.stepFigure || !mayChangeSnapshot(scene, change))
        return;
    Scene after = scene;
    Change trial = change;
    exchange(after, trial);
    if (!after.stepFigure())
        return;
    ViewSnapshot snapshot = ViewSnapshot::of(after);
    if (snapshot == ViewSnapshot::of(scene))
        return;
    change.settings.emplace(after.settings()).views[after.stepFigure()->view].snapshot =
        std::make_shared<const ViewSnapshot>(std::move(snapshot));
}

} // namespace frisket
