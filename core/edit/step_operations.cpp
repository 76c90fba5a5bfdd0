#include "core/edit/step_operations.h"

#include "core/assembly/step_planning.h"
#include "core/edit/edit_text.h"
#include "core/edit/step_draft.h"
#include "core/edit/views.h"
#include "core/scene/pieces.h"
#include "core/scene/view_snapshot.h"

#include <algorithm>

namespace frisket {
namespace {

using DraftEntries = std::vector<StepDraft::Entry>;

void appendToStep(Step& step, const Step& other) {
    const auto append = [](auto& list, const auto& more) { list.insert(list.end(), more.begin(), more.end()); };
    append(step.adds, other.adds);
    append(step.joins, other.joins);
    append(step.notices, other.notices);
    append(step.insets, other.insets);
    if (!step.text.isEmpty() && !other.text.isEmpty())
        step.text += u'\n';
    step.text += other.text;
    step.isTextAutomatic = step.isTextAutomatic && (other.isTextAutomatic || other.text.isEmpty());
    step.hasChanged = step.hasChanged || other.hasChanged;
}

/// Round all that it passes on its way in.
Box sweptBoundsOf(const Scene& scene, const Step::Arrival& arrival) {
    Box box = assembledBoundsOf(scene, {&arrival.object, 1});
    box.add(Box{box.min + arrival.from, box.max + arrival.from});
    return box;
}

/// What comes the same way onto an arrival of `earlier` is drawn beyond it, as screws are above their lifted plate.
Step drawnBeyond(const Scene& scene, const Step& earlier, Step later) {
    std::vector<Step::Arrival> under = earlier.adds;
    under.insert(under.end(), earlier.joins.begin(), earlier.joins.end());
    std::erase_if(under, [&](const Step::Arrival& arrival) { return !scene.contains(arrival.object); });
    for (std::vector<Step::Arrival>* arrivals : {&later.adds, &later.joins}) {
        for (Step::Arrival& arrival : *arrivals) {
            const Box own = assembledBoundsOf(scene, {&arrival.object, 1});
            glm::dvec3 lift(0);
            for (const Step::Arrival& other : under)
                if (glm::dot(other.from, arrival.from) > 0.99 * glm::length(other.from) * glm::length(arrival.from) &&
                    glm::length(other.from) > glm::length(lift) &&
                    own.grown(0.01 * own.diagonal()).overlaps(sweptBoundsOf(scene, other)))
                    lift = other.from;
            arrival.from += lift;
        }
    }
    return later;
}

/// The first one's look, with the notes and the cuts of both.
std::shared_ptr<const ViewSnapshot> mergedSnapshot(const std::shared_ptr<const ViewSnapshot>& first,
                                                   const std::shared_ptr<const ViewSnapshot>& second) {
    if (!first || !second)
        return first ? first : second;
    ViewSnapshot merged = *first;
    const auto adopt = [&](auto& own, const auto& others) {
        for (const auto& other : others) {
            if (std::ranges::none_of(own, [&](const auto& each) { return each.object == other.object; }))
                own.push_back(other);
            std::erase(merged.hidden, other.object);
        }
    };
    adopt(merged.notes, second->notes);
    adopt(merged.cuts, second->cuts);
    return std::make_shared<const ViewSnapshot>(std::move(merged));
}

/// Appends steps for the pieces of `scene` that are in none.
Result<QStringList> appendPlanned(const Scene& scene, DraftEntries& entries, const Progress& progress) {
    if (Steps(scene).piecesInNoStep().empty())
        return QStringList();
    return planSteps(scene, progress).map([&](const PlannedSteps& planned) {
        for (const PlannedStep& each : planned.steps)
            entries.push_back({.view = {.name = each.title}, .step = each.step, .isMade = true});
        return planned.notes;
    });
}

Result<StepEdit> finishWithNotes(StepDraft& draft, const QString& text, const Result<QStringList>& notes) {
    if (!notes)
        return fail(notes.error().message);
    Result<StepEdit> edit = draft.finish(text);
    if (edit)
        edit->notes = *notes;
    return edit;
}

/// The group where it stands, and nothing beside it.
Scene groupAlone(Scene scene, ObjectId group) {
    ObjectIds others;
    for (ObjectId id = group; id != ObjectId::None; id = scene.parent(id))
        std::ranges::remove_copy(scene.children(scene.parent(id)), std::back_inserter(others), id);
    scene.remove(others);
    return scene;
}

Result<ObjectIds> objectsForStep(const Scene& scene, ObjectSpan selected) {
    ObjectIds objects = arrivingObjects(scene, selected);
    if (objects.empty())
        return fail(Edits::tr("Select the pieces for the step first."));
    return objects;
}

/// Refuses to put a subassembly's step, or pieces, where nothing of it would be built before it is fitted.
Result<> checkBuiltBeforeFitted(const Scene& before, const Scene& after) {
    const auto carryingNothing = [](const Scene& scene) {
        const Steps steps(scene);
        std::set<ObjectId> groups;
        for (std::size_t step = 0; step < steps.all().size(); ++step)
            for (const Step::Arrival& joined : steps.all()[step].joins)
                if (steps.carried(step, joined.object).empty())
                    groups.insert(joined.object);
        return groups;
    };
    const std::set<ObjectId> known = carryingNothing(before);
    for (const ObjectId group : carryingNothing(after))
        if (!known.contains(group))
            return fail(Edits::tr("\"%1\" must be built before it is fitted.").arg(before.object(group).name));
    return {};
}

/// The later half of what a step brings, with equal pieces kept together where there is more than one part.
ObjectIds laterHalfOf(const Scene& scene, const ObjectIds& objects) {
    std::map<ObjectId, ObjectId> firstOfPart;
    for (const PartRow& part : allParts(scene))
        for (const ObjectId piece : part.pieces)
            firstOfPart[piece] = part.pieces.front();
    const auto partOf = [&](ObjectId id) { return firstOfPart.contains(id) ? firstOfPart[id] : id; };
    Selection parts;
    for (const ObjectId id : objects)
        if (const ObjectId part = partOf(id); !parts.contains(part))
            parts.add({&part, 1});
    if (parts.ids().size() == 1)
        return {objects.begin() + std::ssize(objects) / 2, objects.end()};
    const Selection later(std::span(parts.ids()).subspan((parts.ids().size() + 1) / 2));
    ObjectIds half;
    std::ranges::copy_if(objects, std::back_inserter(half), [&](ObjectId id) { return later.contains(partOf(id)); });
    return half;
}

} // namespace

ObjectIds arrivingObjects(const Scene& scene, ObjectSpan selected) {
    std::set<ObjectId> joined;
    const Steps steps(scene);
    for (const StepContents& step : steps.all())
        for (const Step::Arrival& arrival : step.joins)
            joined.insert(arrival.object);
    Selection objects;
    ObjectIds present;
    std::ranges::copy_if(selected, std::back_inserter(present), [&](ObjectId id) { return scene.contains(id); });
    for (const ObjectId id : scene.topmost(present)) {
        ObjectIds own{id};
        if (!joined.contains(id)) {
            own = bodiesOf(scene, id);
            for (ObjectId& body : own)
                body = pieceOf(scene, body);
        }
        objects.add(own);
    }
    return objects.ids();
}

Result<StepEdit> planRemainingSteps(const Scene& scene, const Progress& progress) {
    if (Steps(scene).piecesInNoStep().empty())
        return fail(allPieces(scene).empty()
                        ? Edits::tr("The scene has no pieces to make steps of.")
                        : Edits::tr("Every piece is in a step. To plan some anew, delete their steps first."));
    return planSteps(scene, progress).map([&](const PlannedSteps& planned) {
        const std::size_t known = Steps(scene).all().size();
        StepEdit edit{.made = known, .notes = planned.notes};
        for (std::size_t step = 0; step < known + planned.steps.size(); ++step)
            edit.origins.push_back(step < known ? std::optional(step) : std::nullopt);
        edit.change = editViews(scene, Edits::tr("Plan Steps"), [&](std::vector<NamedView>& views) {
            for (const PlannedStep& each : planned.steps)
                views.push_back({.name = each.title, .step = std::make_shared<const Step>(each.step)});
        });
        return edit;
    });
}

Result<StepEdit> acceptSuggestedSteps(const Scene& scene, const Progress& progress) {
    const ObjectIds pieces = Steps(scene).piecesInNoStep();
    if (pieces.empty())
        return fail(Edits::tr("Every piece is in a step."));
    const std::vector<std::optional<std::size_t>> suggested = suggestedSteps(scene, pieces);
    std::map<std::size_t, ObjectIds> byStep;
    for (std::size_t index = 0; index < pieces.size(); ++index)
        if (const std::optional<std::size_t> step = suggested[index])
            byStep[*step].push_back(pieces[index]);
    StepDraft draft(scene);
    for (const auto& [step, own] : byStep) {
        appendToStep(draft.entries.at(step).step, draft.take(own));
        draft.entries[step].isMade = true;
    }
    return finishWithNotes(draft, Edits::tr("Accept Suggested Steps"),
                           appendPlanned(draft.scene(), draft.entries, progress));
}

Result<StepEdit> makeStep(const Scene& scene, ObjectSpan selected, std::optional<std::size_t> after) {
    return objectsForStep(scene, selected).and_then([&](const ObjectIds& objects) {
        StepDraft draft(scene);
        std::size_t place = after ? *after + 1 : draft.entries.size();
        if (!after) {
            Selection unplaced(objects);
            for (std::size_t step = 0; step < draft.entries.size() && !unplaced.isEmpty(); ++step) {
                unplaced.remove(arrivingIn(scene, draft.entries[step].step));
                place = step + 1;
            }
        }
        draft.entries.insert(draft.entries.begin() + std::ptrdiff_t(place),
                             {.step = draft.take(objects), .isMade = true});
        return checkBuiltBeforeFitted(scene, draft.scene()).and_then([&] {
            return draft.finish(Edits::tr("New Step"));
        });
    });
}

Result<StepEdit> makeSubassembly(const Scene& scene, ObjectId group, const Progress& progress) {
    const ObjectIds pieces = allPieces(scene);
    const auto isInside = [&](ObjectId id) { return id != group && liesWithin(scene, id, group); };
    const std::size_t inside = scene.contains(group) ? std::ranges::count_if(pieces, isInside) : 0;
    if (inside < 2 || pieceOf(scene, group) != ObjectId::None)
        return fail(Edits::tr("Select one group of several pieces first. Object > Group makes one."));
    const QString& name = scene.object(group).name;
    if (inside == pieces.size())
        return fail(Edits::tr("\"%1\" is the whole model, so there is nothing to fit it to.").arg(name));

    StepDraft draft(scene);
    DraftEntries own;
    DraftEntries others;
    std::optional<std::size_t> place;
    for (StepDraft::Entry& entry : draft.entries) {
        ObjectIds objects = arrivingIn(scene, entry.step);
        if (std::ranges::count(objects, group) > 0)
            return fail(Edits::tr("\"%1\" is a subassembly already.").arg(name));
        const bool isMixed = std::erase_if(objects, std::not_fn(isInside)) > 0;
        if (!objects.empty() && !place)
            place = others.size();
        if (!objects.empty() && isMixed)
            own.push_back({.step = draft.take(objects)});
        (objects.empty() || isMixed ? others : own).push_back(entry);
    }

    draft.entries = own;
    const std::size_t known = own.size();
    const Result<QStringList> notes = appendPlanned(groupAlone(draft.scene(), group), own, progress);
    if (known == 0 && !own.empty())
        own.front().view.name.clear(); // It starts the subassembly, and not the whole.
    // The planner, which saw nothing else, may have fitted the group itself or one round it.
    for (StepDraft::Entry& entry : own)
        std::erase_if(entry.step.joins, [&](const Step::Arrival& joined) {
            return scene.contains(joined.object) && !isInside(joined.object);
        });
    own.push_back({.step = {.joins = {{group}}, .isTitleAutomatic = true, .isTextAutomatic = true}});
    own.front().isMade = true;
    draft.forgetDirections({&group, 1});
    others.insert(others.begin() + std::ptrdiff_t(place.value_or(others.size())), own.begin(), own.end());
    draft.entries = std::move(others);
    return finishWithNotes(draft, Edits::tr("Make Subassembly"), notes);
}

Result<StepEdit> moveToStep(const Scene& scene, ObjectSpan selected, std::optional<std::size_t> step) {
    return objectsForStep(scene, selected).and_then([&](ObjectIds objects) -> Result<StepEdit> {
        StepDraft draft(scene);
        if (!step) {
            draft.take(objects);
            return draft.finish(Edits::tr("Take out of Step"));
        }
        const Selection present(arrivingIn(scene, draft.entries.at(*step).step));
        std::erase_if(objects, [&](ObjectId id) { return present.contains(id); });
        const Step taken = draft.take(objects);
        appendToStep(draft.entries[*step].step, taken);
        draft.entries[*step].isMade = true;
        // A subassembly that only loses its last piece is no longer one.
        if (const Result<> order = checkBuiltBeforeFitted(scene, draft.scene()); !order && !taken.joins.empty())
            return fail(order.error().message);
        return draft.finish(Edits::tr("Move to Step"));
    });
}

Result<StepEdit> reorderSteps(const Scene& scene, std::span<const std::size_t> steps, std::size_t before) {
    StepDraft draft(scene);
    const auto moves = [&](const StepDraft::Entry& entry) { return std::ranges::count(steps, entry.origin) > 0; };
    const auto gap = draft.entries.begin() + std::ptrdiff_t(std::min(before, draft.entries.size()));
    std::stable_partition(draft.entries.begin(), gap, std::not_fn(moves));
    std::stable_partition(gap, draft.entries.end(), moves);
    return checkBuiltBeforeFitted(scene, draft.scene()).and_then([&] {
        return draft.finish(Edits::tr("Reorder Steps"));
    });
}

Result<StepEdit> splitStep(const Scene& scene, std::size_t step, ObjectSpan selected) {
    StepDraft draft(scene);
    const ObjectIds objects = arrivingIn(scene, draft.entries.at(step).step);
    if (objects.size() < 2)
        return fail(Edits::tr("A step needs two pieces or more to be split."));
    ObjectIds later = arrivingObjects(scene, selected);
    std::erase_if(later, [&](ObjectId id) { return std::ranges::count(objects, id) == 0; });
    if (later.empty() || later.size() == objects.size())
        later = laterHalfOf(scene, objects);
    draft.entries.insert(draft.entries.begin() + std::ptrdiff_t(step + 1), {.step = draft.take(later), .isMade = true});
    return draft.finish(Edits::tr("Split Step"));
}

Result<StepEdit> mergeSteps(const Scene& scene, std::span<const std::size_t> steps) {
    StepDraft draft(scene);
    const std::set<std::size_t> ordered(steps.begin(), steps.end());
    if (ordered.size() < 2)
        return fail(Edits::tr("There is no step to merge this one with."));
    StepDraft::Entry& first = draft.entries.at(*ordered.begin());
    first.isMade = true;
    for (auto step = std::next(ordered.begin()); step != ordered.end(); ++step) {
        StepDraft::Entry& other = draft.entries.at(*step);
        if (first.step.isTitleAutomatic && !other.step.isTitleAutomatic) {
            first.view.name = other.view.name;
            first.step.isTitleAutomatic = false;
        }
        appendToStep(first.step, drawnBeyond(scene, first.step, draft.take(arrivingIn(scene, other.step))));
        appendToStep(first.step, other.step);
        first.view.snapshot = mergedSnapshot(first.view.snapshot, other.view.snapshot);
    }
    std::erase_if(draft.entries, [&](const StepDraft::Entry& entry) {
        return !entry.isMade && std::ranges::count(steps, entry.origin);
    });
    return draft.finish(Edits::tr("Merge Steps"));
}

Result<StepEdit> deleteSteps(const Scene& scene, std::span<const std::size_t> steps) {
    StepDraft draft(scene);
    std::erase_if(draft.entries,
                  [&](const StepDraft::Entry& entry) { return std::ranges::count(steps, entry.origin); });
    return draft.finish(steps.size() == 1 ? Edits::tr("Delete Step") : Edits::tr("Delete Steps"));
}

Result<StepEdit> findDirections(const Scene& scene, std::size_t step, ObjectSpan arriving) {
    StepDraft draft(scene);
    draft.forgetDirections(arriving);
    draft.entries.at(step).isMade = true;
    return draft.finish(Edits::tr("Find Direction"));
}

} // namespace frisket
