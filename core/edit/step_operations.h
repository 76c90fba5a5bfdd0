#pragma once

#include "core/edit/change.h"
#include "core/progress.h"

#include <QStringList>

/// Operations that decide which step adds what. A step is given by its index in `Steps::all`. Each keeps every piece in
/// at most one step, and every subassembly built before it is fitted. They work out titles and directions, which can
/// take a while, and leave the cameras of new steps to `aimSteps`.
namespace frisket {

/// A change to the settings alone, with what it does to each step.
struct StepEdit {
    Change change;
    std::vector<std::optional<std::size_t>> origins; ///< For each step afterwards, the one that it was. None if new.
    std::optional<std::size_t> made;                 ///< The step to look at afterwards, if it is a particular one.
    QStringList notes;
};

/// What a selection stands for in a step: a subassembly that some step joins, or else the pieces that it is or holds.
ObjectIds arrivingObjects(const Scene& scene, ObjectSpan selected);

/// Adds steps for the pieces that are in none.
Result<StepEdit> planRemainingSteps(const Scene& scene, const Progress& progress = {});
/// Puts each piece that is in no step into its suggested one, and plans steps for those without.
Result<StepEdit> acceptSuggestedSteps(const Scene& scene, const Progress& progress = {});

/// Takes the selected pieces from wherever they are into a new step. Without `after` it follows the steps that they
/// were in, or comes last if one was in none.
Result<StepEdit> makeStep(const Scene& scene, ObjectSpan selected, std::optional<std::size_t> after = {});
/// Gathers the steps of a group's pieces, plans those that are missing, and adds one that fits the group.
Result<StepEdit> makeSubassembly(const Scene& scene, ObjectId group, const Progress& progress = {});
/// Without `step`, into none. A step that is left with nothing, not even text or notes, goes.
Result<StepEdit> moveToStep(const Scene& scene, ObjectSpan selected, std::optional<std::size_t> step);

/// Puts the steps, in their order, before the one that is now at `before`, or last.
Result<StepEdit> reorderSteps(const Scene& scene, std::span<const std::size_t> steps, std::size_t before);
/// A new step after it takes the selected pieces, if they are some of its own. Else it takes the later half of the
/// parts, or of the pieces if they are all one part.
Result<StepEdit> splitStep(const Scene& scene, std::size_t step, ObjectSpan selected);
/// The first takes the pieces, the text, the notes and the insets of the others.
Result<StepEdit> mergeSteps(const Scene& scene, std::span<const std::size_t> steps);
/// Their pieces are then in no step. A subassembly that is no longer fitted is built in place.
Result<StepEdit> deleteSteps(const Scene& scene, std::span<const std::size_t> steps);
/// Works out anew where these arrivals of the step come from.
Result<StepEdit> findDirections(const Scene& scene, std::size_t step, ObjectSpan arriving);

} // namespace frisket
