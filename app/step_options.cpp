#include "app/step_options.h"

#include "app/console.h"
#include "core/assembly/step_planning.h"
#include "core/edit/planned_steps.h"

namespace frisket {

Option planStepsOption() {
    return {"plan-steps", {}, Cli::tr("Work out assembly steps for the pieces that are in none")};
}

Result<> planMissingSteps(Scene& scene) {
    Result<Change> change = addPlannedSteps(scene);
    if (change && !change->warning.isEmpty())
        printWarning(change->warning);
    return applyChange(scene, std::move(change));
}

std::vector<QStringList> stepWarnings(const Scene& scene) {
    std::vector<QStringList> warnings;
    for (const std::vector<BlockedArrival>& blocked : valueOrThrow(blockedArrivals(scene)))
        warnings.push_back(warningsOf(scene, blocked));
    return warnings;
}

} // namespace frisket
