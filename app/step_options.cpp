#include "app/step_options.h"

#include "app/console.h"
#include "app/headless_renderer.h"
#include "core/assembly/step_planning.h"
#include "core/drawing/step_reframing.h"
#include "render/picture_renderer.h"
#include "render/rendered_pictures.h"

#include <QGuiApplication>

#include <algorithm>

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
    return withIdSource(Cli::tr("Without OpenGL 4.5, the steps' cameras cannot heed which parts hide others."),
                        [&](const SceneIdSource& idsFor) { return addAimedSteps(scene, idsFor); })
        .map([](const QStringList& notes) { std::ranges::for_each(notes, printWarning); });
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
