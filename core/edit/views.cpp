#include "core/edit/views.h"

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

} // namespace

Scene sceneInView(Scene scene, const NamedView& view) {
    if (Change change = showView(scene, view); exchange(scene, change))
        updateExplosion(scene);
    return scene;
}

bool isAsRemembered(const Scene& scene, const NamedView& view) {
    return showView(scene, view).changesNothingIn(scene);
}

Change showView(const Scene& scene, const NamedView& view) {
    Change change{Edits::tr("Show %1").arg(view.name)};
    if (view.snapshot) {
        auto [ids, values] = view.snapshot->changesTo(scene);
        change.objects = {std::move(ids), std::move(values)};
        view.snapshot->applyTo(change.settings.emplace(scene.settings()));
    }
    return change;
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
        views.at(index).camera = camera;
        if (views[index].snapshot)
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
