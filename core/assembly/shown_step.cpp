#include "core/assembly/shown_step.h"

#include "core/assembly/steps.h"
#include "core/geometry/explosion.h"
#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket {
namespace {

void giveRole(const Scene& scene, ObjectSpan pieces, StepRole role, std::vector<StepRole>& roles) {
    for (const ObjectId piece : pieces) {
        roles[toIndex(piece)] = role;
        for (const ObjectId body : bodiesOf(scene, piece))
            roles[toIndex(body)] = role;
    }
}

/// A group is absent if all its pieces are, and a label if its part is.
void spreadAbsence(const Scene& scene, std::vector<StepRole>& roles) {
    const ObjectIds ids = scene.all();
    std::vector<bool> holdsAbsent(scene.idLimit());
    std::vector<bool> holdsPresent(scene.idLimit());
    for (std::size_t at = ids.size(); at-- > 0;) {
        const std::size_t own = toIndex(ids[at]);
        const std::size_t parent = toIndex(scene.parent(ids[at]));
        if (roles[own] == StepRole::None && holdsAbsent[own] && !holdsPresent[own] && scene.object(ids[at]).as<Plain>())
            roles[own] = StepRole::Absent;
        if (holdsAbsent[own] || roles[own] == StepRole::Absent)
            holdsAbsent[parent] = true;
        if (holdsPresent[own] || roles[own] > StepRole::Absent)
            holdsPresent[parent] = true;
    }
    for (const ObjectId id : scene.specialObjects())
        if (scene.object(id).traits().isAttached && roles[toIndex(scene.parent(id))] == StepRole::Absent)
            roles[toIndex(id)] = StepRole::Absent;
}

void markEnclosed(const Scene& scene, std::span<StepFigure::Arrival> added) {
    using Company = std::tuple<ObjectId, double, double, double>; // The group, and the way.
    std::map<Company, std::vector<std::pair<StepFigure::Arrival*, Box>>> companies;
    for (StepFigure::Arrival& arrival : added) {
        if (scene.parent(arrival.object) == ObjectId::None || arrival.from == glm::dvec3(0))
            continue;
        const Box box = assembledBoundsOf(scene, {&arrival.object, 1});
        companies[{scene.parent(arrival.object), arrival.from.x, arrival.from.y, arrival.from.z}].emplace_back(&arrival,
                                                                                                               box);
    }
    for (const auto& [company, members] : companies) {
        const auto largest = std::ranges::max(members, {}, [](const auto& member) { return member.second.diagonal(); });
        const Box outer = largest.second.grown(0.02 * largest.second.diagonal());
        for (const auto& [arrival, box] : members)
            arrival->isEnclosed =
                arrival != largest.first && outer.overlaps({box.min, box.min}) && outer.overlaps({box.max, box.max});
    }
}

/// Takes the pieces that are wholly hidden off the list, with the groups round them. One that shows keeps the bodies
/// hidden that its file hides.
void unhidePieces(const Scene& scene, ObjectSpan pieces, ObjectIds& hidden) {
    std::vector<bool> isHidden(scene.idLimit());
    std::erase_if(hidden, [&](ObjectId id) { return !scene.contains(id); });
    for (const ObjectId id : hidden)
        isHidden[toIndex(id)] = true;
    for (const ObjectId piece : pieces) {
        const ObjectIds bodies = bodiesOf(scene, piece);
        const bool isAllHidden = std::ranges::all_of(bodies, [&](ObjectId id) { return isHidden[toIndex(id)]; });
        for (const ObjectId body : bodies)
            if (isAllHidden || !isHidden[toIndex(body)])
                for (ObjectId id = body; id != ObjectId::None; id = scene.parent(id))
                    isHidden[toIndex(id)] = false;
    }
    std::erase_if(hidden, [&](ObjectId id) { return !isHidden[toIndex(id)]; });
}

} // namespace

StepFigure figureOfStep(const Scene& scene, std::size_t view) {
    const Steps steps(scene);
    const std::size_t step = steps.ofView(view).value();
    StepFigure figure{.view = view,
                      .roles = std::vector<StepRole>(scene.idLimit()),
                      .insets = scene.settings().views[view].step->insets,
                      .before = scene.stepFigure() ? scene.stepFigure()->before
                                                   : std::make_shared<const ViewSnapshot>(ViewSnapshot::of(scene))};
    giveRole(scene, allPieces(scene), StepRole::Absent, figure.roles);
    giveRole(scene, steps.inPlace(step), StepRole::InPlace, figure.roles);
    for (const Step::Arrival& added : steps.all()[step].adds) {
        figure.arrivals.push_back({added.object, added.from, {added.object}});
        giveRole(scene, {&added.object, 1}, StepRole::Added, figure.roles);
    }
    markEnclosed(scene, figure.arrivals);
    for (const Step::Arrival& joined : steps.all()[step].joins) {
        if (ObjectIds pieces = steps.carried(step, joined.object); !pieces.empty()) {
            giveRole(scene, pieces, StepRole::Carried, figure.roles);
            figure.arrivals.push_back({joined.object, joined.from, std::move(pieces)});
        }
    }
    spreadAbsence(scene, figure.roles);
    std::erase_if(figure.insets, [&](const Step::Inset& inset) {
        return !scene.contains(inset.object) || figure.roleOf(inset.object) == StepRole::Absent || !(inset.radius > 0);
    });
    return figure;
}

ViewSnapshot snapshotOfStep(const Scene& scene, const StepFigure& figure) {
    const std::shared_ptr<const ViewSnapshot>& own = scene.settings().views[figure.view].snapshot;
    ViewSnapshot snapshot = own ? *own : ViewSnapshot{.hidden = figure.before->hidden, .look = Look::Lines};
    snapshot.explode = 0;
    snapshot.exploded = figure.before->exploded;
    snapshot.showsTrails = figure.before->showsTrails;

    ObjectIds needed = allPieces(scene);
    std::erase_if(needed, [&](ObjectId id) {
        // The user may hide what is in place, or some of a subassembly, to see past it.
        return own ? figure.roleOf(id) != StepRole::Added : figure.roleOf(id) == StepRole::Absent;
    });
    unhidePieces(scene, needed, snapshot.hidden);
    std::erase_if(snapshot.ghosts, [&](ObjectId id) { return figure.roleOf(id) == StepRole::Added; });
    std::erase_if(snapshot.notes, [&](const ViewSnapshot::Note& note) {
        const Label* label = scene.contains(note.object) ? scene.object(note.object).as<Label>() : nullptr;
        return label && label->isBalloon && figure.roleOf(scene.parent(note.object)) != StepRole::Added;
    });
    return snapshot;
}

Scene withoutStep(Scene scene) {
    if (!scene.stepFigure())
        return scene;
    const std::shared_ptr<const ViewSnapshot> before = scene.stepFigure()->before;
    scene.setStepFigure(nullptr);
    ViewSnapshot::Changes changes = before->changesTo(scene);
    scene.swapObjects(changes.ids, changes.values);
    SceneSettings settings = scene.settings();
    before->applyTo(settings);
    scene.setSettings(std::move(settings));
    followExplosionPlan(scene);
    return scene;
}

} // namespace frisket
