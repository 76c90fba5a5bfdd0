#include "core/edit/views.h"

#include "core/edit/document.h"
#include "core/geometry/explosion.h"
#include "core/scene/view_snapshot.h"

#include <QCoreApplication>

#include <algorithm>

namespace frisket {
namespace {

class Edits {
    Q_DECLARE_TR_FUNCTIONS(Edits)
};

void remember(NamedView& view, const Scene& scene) {
    if (ViewSnapshot snapshot = ViewSnapshot::of(scene); !view.snapshot || *view.snapshot != snapshot)
        view.snapshot = std::make_shared<const ViewSnapshot>(std::move(snapshot));
}

} // namespace

Scene sceneInView(Scene scene, const NamedView& view) {
    if (!view.snapshot)
        return scene;
    ViewSnapshot::Changes changes = view.snapshot->changesTo(scene);
    scene.swapObjects(changes.ids, changes.values);
    SceneSettings settings = scene.settings();
    view.snapshot->applyTo(settings);
    scene.setSettings(std::move(settings));
    updateExplosion(scene);
    return scene;
}

void restoreSnapshot(Document& document, const NamedView& view) {
    if (!view.snapshot)
        return;
    ViewSnapshot::Changes changes = view.snapshot->changesTo(document.scene());
    SceneSettings settings = document.scene().settings();
    view.snapshot->applyTo(settings);
    document.setObjectsAndSettings(Edits::tr("Show %1").arg(view.name), std::move(changes.ids),
                                   std::move(changes.values), std::move(settings));
}

void addView(Document& document, const Camera& camera) {
    document.editSettings(Edits::tr("Save View"), [&](SceneSettings& settings) {
        QString name;
        for (int number = 1; name.isEmpty() || std::ranges::count(settings.views, name, &NamedView::name); ++number)
            name = Edits::tr("View %1").arg(number);
        settings.views.push_back({name, camera});
        remember(settings.views.back(), document.scene());
    });
}

void updateView(Document& document, std::size_t index, const Camera& camera) {
    document.editSettings(Edits::tr("Update View"), [&](SceneSettings& settings) {
        NamedView& view = settings.views.at(index);
        view.camera = camera;
        if (view.snapshot)
            remember(view, document.scene());
    });
}

void setViewRemembers(Document& document, std::size_t index, bool remembers) {
    document.editSettings(Edits::tr("Update View"), [&](SceneSettings& settings) {
        if (remembers)
            remember(settings.views.at(index), document.scene());
        else
            settings.views.at(index).snapshot.reset();
    });
}

void moveView(Document& document, std::size_t from, std::size_t to) {
    document.editSettings(Edits::tr("Reorder Views"), [&](SceneSettings& settings) {
        NamedView view = std::move(settings.views.at(from));
        settings.views.erase(settings.views.begin() + std::ptrdiff_t(from));
        settings.views.insert(settings.views.begin() + std::ptrdiff_t(to), std::move(view));
    });
}

} // namespace frisket
