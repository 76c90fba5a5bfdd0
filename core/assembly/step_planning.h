#pragma once

#include "core/progress.h"
#include "core/scene/scene.h"
#include "core/scene/step.h"

#include <QStringList>

/// The order of a build and the way that each piece takes, from what blocks what. All of these look at the model as it
/// is assembled, with its hidden pieces, whatever view the scene shows.
namespace frisket {

struct PlannedStep {
    QString title; ///< No view of the scene and no other planned step has it.
    Step step;
};

struct PlannedSteps {
    std::vector<PlannedStep> steps;
    QStringList notes; ///< For the user: where a limit has given a simpler plan.
};

/// Steps for the pieces that are in none, or only for those of them under `group`. They are to follow the scene's own
/// steps, which count as built. It fails only if it is cancelled.
Result<PlannedSteps> planSteps(const Scene& scene, const Progress& progress = {}, ObjectId group = ObjectId::None);

/// A piece or a subassembly that cannot get from where a step draws it to its place.
struct BlockedArrival {
    ObjectId object = ObjectId::None;
    ObjectIds blockers;     ///< The pieces in its way, the worst first. None if there were too many to check.
    bool isCaptive = false; ///< No other direction would do either.
};

/// For each of `Steps::all`, as the scene stands. It takes about as long as planning, and fails only if it is
/// cancelled.
Result<std::vector<std::vector<BlockedArrival>>> blockedArrivals(const Scene& scene, const Progress& progress = {});
/// A sentence for each, with equal ones given once.
QStringList warningsOf(const Scene& scene, std::span<const BlockedArrival> blocked);

/// The best way in for each of `objects`, pieces or subassemblies, past the pieces `inPlace` and past each other.
/// In the order given. With nothing in place, the largest stays where it is.
std::vector<Step::Arrival> bestArrivals(const Scene& scene, ObjectSpan objects, ObjectSpan inPlace);

struct StepWords {
    QString title; ///< It may be the name of a view already.
    QString text;
};
/// What the planner would write for these of `Steps::all`, as they stand.
std::vector<StepWords> wordsOfSteps(const Scene& scene, std::span<const std::size_t> steps);

/// Such as "Fit the lid", for a step that brings these pieces or subassemblies. It may be the name of a view already.
QString titleFor(const Scene& scene, ObjectSpan objects);

/// For each piece that is in no step, the one that it fits best, as an index into `Steps::all`: one that comes after
/// what it sits on and before what would block it. None if it needs a step of its own at the end.
std::vector<std::optional<std::size_t>> suggestedSteps(const Scene& scene, ObjectSpan pieces);

} // namespace frisket
