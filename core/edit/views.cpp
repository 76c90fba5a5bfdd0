#include "core/edit/views.h"

#include "core/assembly/shown_step.h"
#include "core/edit/edit_text.h"
#include "core/edit/free_names.h"
#include "core/geometry/explosion.h"
#include "core/scene/view_snapshot.h"

#include <algorithm>

namespace frisket {
namespace {

void remember(NamedView& view, const Scene& scene) {
    if (ViewSnapshot snapshot = ViewSnapshot::of(scene); !view.snapshot || *view.snapshot != snapshot)
        view.snapshot = std::make_shared<const ViewSnapshot>(std::move(snapshot));
}

Change restoring(const Scene& scene, const QString& text, const ViewSnapshot& snapshot) {
    auto [ids, values] = snapshot.changesTo(scene);
    Change change{.text = text, .objects = {std::move(ids), std::move(values)}};
    snapshot.applyTo(change.settings.emplace(scene.settings()));
    return change;
}

/// None for a view that is no step of this scene.
std::optional<std::size_t> indexOfStep(const Scene& scene, const NamedView& view) {
    const std::vector<NamedView>& views = scene.settings().views;
    auto found = std::ranges::find(views, view);
    if (found == views.end())
        found = std::ranges::find(views, view.step, &NamedView::step);
    return view.step && found != views.end() ? std::optional(std::size_t(found - views.begin())) : std::nullopt;
}

} // namespace

Scene sceneInView(Scene scene, const NamedView& view) {
    if (Change change = showView(scene, view); exchange(scene, change))
        updateExplosion(scene);
    return scene;
}

QStringList differencesFrom(const Scene& scene, const NamedView& view) {
    const Change change = showView(scene, view);
    QStringList names;
    const auto note = [&](bool differs, const QString& name) {
        if (differs && !names.contains(name))
            names << name;
    };
    for (auto id = change.objects.ids.begin(); const Object& remembered : change.objects.values) {
        const Object& object = scene.object(*id++);
        if (object.traits().belongsToViews)
            note(true, object.traits().cuts ? Edits::tr("cuts") : Edits::tr("labels or dimensions"));
        else if (object.isVisible != remembered.isVisible)
            note(true, Edits::tr("hiding"));
        note(object.isGhost != remembered.isGhost, Edits::tr("ghosts"));
        note(object.explosion != remembered.explosion, Edits::tr("explosion"));
    }
    SceneSettings settings = change.settings.value_or(scene.settings());
    note(std::exchange(settings.explode, scene.settings().explode) != scene.settings().explode, Edits::tr("explosion"));
    note(settings != scene.settings(), Edits::tr("look"));
    return names;
}

Change showView(const Scene& scene, const NamedView& view) {
    const QString text = Edits::tr("Show %1").arg(view.name);
    if (const std::optional<std::size_t> index = indexOfStep(scene, view)) {
        StepFigure figure = figureOfStep(scene, *index);
        Change change = restoring(scene, text, snapshotOfStep(scene, figure));
        change.stepFigure = std::make_shared<const StepFigure>(std::move(figure));
        return change;
    }
    Change change = view.snapshot ? restoring(scene, text, *view.snapshot) : leaveStep(scene);
    change.text = text;
    if (scene.stepFigure())
        change.stepFigure.emplace();
    return change;
}

Change leaveStep(const Scene& scene) {
    if (!scene.stepFigure())
        return {};
    Change change = restoring(scene, Edits::tr("Leave Step"), *scene.stepFigure()->before);
    change.stepFigure.emplace();
    return change;
}

Change moveArrivals(const Scene& scene, double progress) {
    if (!scene.stepFigure())
        return {};
    StepFigure figure = *scene.stepFigure();
    figure.progress = std::clamp(progress, 0.0, 1.0);
    return {.stepFigure = std::make_shared<const StepFigure>(std::move(figure))};
}

Change editViews(const Scene& scene, const QString& text, const std::function<void(std::vector<NamedView>&)>& edit) {
    return editSettings(scene, text, [&](SceneSettings& settings) { edit(settings.views); });
}

Change addView(const Scene& scene, const Camera& camera) {
    return editViews(scene, Edits::tr("Save View"), [&](std::vector<NamedView>& views) {
        views.push_back({FreeNames(views).take(Edits::tr("View %1").arg(1)), camera});
        remember(views.back(), scene);
    });
}

Change updateView(const Scene& scene, std::size_t index, const Camera& camera) {
    return editViews(scene, Edits::tr("Update View"), [&](std::vector<NamedView>& views) {
        if (views.at(index).camera != camera)
            views[index].cameraObject = ObjectId::None;
        views[index].camera = camera;
        if (views[index].snapshot || views[index].step)
            remember(views[index], scene);
    });
}

Change setViewRemembers(const Scene& scene, std::size_t index, bool remembers) {
    return editViews(scene, Edits::tr("Update View"), [&](std::vector<NamedView>& views) {
        if (remembers)
            remember(views.at(index), scene);
        else
            views.at(index).snapshot.reset();
    });
}

Change moveView(const Scene& scene, std::size_t from, std::size_t to) {
    return editViews(scene, Edits::tr("Reorder Views"), [&](std::vector<NamedView>& views) {
        NamedView view = std::move(views.at(from));
        views.erase(views.begin() + std::ptrdiff_t(from));
        views.insert(views.begin() + std::ptrdiff_t(to), std::move(view));
    });
}

} // namespace frisket
