#include "app/step_options.h"

#include "app/console.h"
#include "app/headless_renderer.h"
#include "core/assembly/step_planning.h"
#include "core/edit/planned_steps.h"
#include "render/picture_renderer.h"
#include "render/rendered_pictures.h"

#include <QGuiApplication>

#include <numeric>

namespace frisket {
namespace {

/// Calls `use` with a source of id maps, in a context of its own. Without OpenGL it prints `loss`, and the source is
/// empty.
auto withIdSource(const QString& loss, const auto& use) {
    std::optional<HeadlessRenderer> headless;
    try {
        if (qobject_cast<QGuiApplication*>(QCoreApplication::instance()))
            headless.emplace(QString());
    } catch (const CommandFailure&) {
        headless.reset();
    }
    if (!headless) {
        printWarning(loss);
        return use(SceneIdSource());
    }
    PictureRenderer renderer(headless->cache);
    return use(idSourceOf(renderer));
}

} // namespace

Option planStepsOption() {
    return {"plan-steps", {}, Cli::tr("Work out assembly steps for the pieces that are in none")};
}

Result<> planMissingSteps(Scene& scene) {
    Result<Change> change = addPlannedSteps(scene);
    if (change && !change->warning.isEmpty())
        printWarning(change->warning);
    const std::size_t first = scene.settings().views.size();
    Result<> added = applyChange(scene, std::move(change));
    std::vector<std::size_t> views(scene.settings().views.size() - first);
    std::iota(views.begin(), views.end(), first);
    if (!added || views.empty())
        return added;
    return withIdSource(
        Cli::tr("Without OpenGL 4.5, the steps' cameras cannot heed which parts hide others."),
        [&](const SceneIdSource& idsFor) { return applyChange(scene, aimSteps(scene, views, idsFor)); });
}

std::vector<QStringList> stepWarnings(const Scene& scene) {
    std::vector<QStringList> warnings;
    for (const std::vector<BlockedArrival>& blocked : valueOrThrow(blockedArrivals(scene)))
        warnings.push_back(warningsOf(scene, blocked));
    if (warnings.empty())
        return warnings;
    const std::vector<QStringList> unseen = valueOrThrow(
        withIdSource(Cli::tr("Without OpenGL 4.5, the steps are not checked for parts that cannot be seen."),
                     [&](const SceneIdSource& idsFor) { return unseenPartWarnings(scene, idsFor); }));
    for (std::size_t step = 0; step < warnings.size(); ++step)
        warnings[step] << unseen[step];
    return warnings;
}

} // namespace frisket
