#include "core/edit/change.h"

#include "core/assembly/shown_step.h"
#include "core/edit/edit_text.h"
#include "core/edit/views.h"
#include "core/geometry/explosion.h"
#include "core/io/file_limits.h"
#include "core/scene/camera_lens.h"
#include "core/scene/explosion_plan.h"

#include <algorithm>
#include <utility>

namespace frisket {
namespace {

std::size_t deepestLevel(const Scene& scene, const std::vector<PlacedObject>& inserted) {
    std::uint32_t limit = scene.idLimit();
    for (const PlacedObject& placed : inserted)
        limit = std::max(limit, toIndex(placed.id) + 1);
    std::vector<std::uint32_t> levels(limit);
    for (const ObjectId id : scene.all())
        levels[toIndex(id)] = levels[toIndex(scene.parent(id))] + 1;
    std::uint32_t deepest = 0;
    for (const PlacedObject& placed : inserted)
        deepest = std::max(deepest, levels[toIndex(placed.id)] = levels[toIndex(placed.parent)] + 1);
    return deepest;
}

template <class Value>
bool areCurrent(const Scene& scene, const PerObject<Value>& changed, const auto& valueOf) {
    return std::ranges::equal(changed.ids, changed.values, {},
                              [&](ObjectId id) -> const Value& { return std::invoke(valueOf, scene.object(id)); });
}

/// Whether parts' shifts may come out otherwise. Finding them walks the whole scene, which most edits can spare.
bool affectsExplosion(const Scene& scene, const Change& change) {
    const auto explodesAlike = [&](ObjectId id, const Object& other) {
        const Object& own = scene.object(id);
        return own.explosion == other.explosion && own.isBody() == other.isBody() && own.grouping == other.grouping &&
               own.transform == other.transform;
    };
    const auto keepsChildrensAxes = [&](ObjectId id, const glm::dmat4& other) {
        return !scene.isExploded() || scene.children(id).empty() ||
               glm::dmat3(scene.object(id).transform) == glm::dmat3(other);
    };
    return change.changesTree() || !change.explosions.ids.empty() ||
           (change.settings && change.settings->explode != scene.settings().explode) ||
           (change.explosionPlan && *change.explosionPlan != scene.explosionPlan()) ||
           !std::ranges::equal(change.objects.ids, change.objects.values, explodesAlike) ||
           !std::ranges::equal(change.transforms.ids, change.transforms.values, keepsChildrensAxes);
}

void exchangeTree(Scene& scene, Change& change) {
    const std::optional<Scene> before = scene.explosionPlan() ? std::optional(scene) : std::nullopt;
    ObjectIds added;
    std::ranges::transform(change.inserted, std::back_inserter(added), &PlacedObject::id);
    std::vector<PlacedObject> taken = scene.remove(std::exchange(change.removed, std::move(added)));
    scene.insert(std::exchange(change.inserted, std::move(taken)));
    if (before)
        keepMovesOfLostGroups(*before, scene);
}

/// How far the arrivals have come is no part of the history.
bool isSameFigure(const StepFigure* own, const StepFigure* other) {
    if (!own || !other)
        return own == other;
    StepFigure moved = *other;
    moved.progress = own->progress;
    return moved == *own;
}

/// Where the shown step is among other views. Views have no ids: one that is not found by its step or by its name was
/// changed in place, unless the list got shorter. None if it is gone.
std::optional<std::size_t> shownStepAmong(const Scene& scene, const std::vector<NamedView>& views) {
    const std::vector<NamedView>& before = scene.settings().views;
    const std::size_t index = scene.stepFigure()->view;
    if (index >= before.size())
        return std::nullopt;
    auto found = std::ranges::find(views, before[index]);
    if (found == views.end())
        found = std::ranges::find(views, before[index].step, &NamedView::step);
    if (found == views.end())
        found = std::ranges::find(views, before[index].name, &NamedView::name);
    if (found == views.end() && views.size() >= before.size())
        found = views.begin() + std::ptrdiff_t(index);
    return found != views.end() && found->step ? std::optional(std::size_t(found - views.begin())) : std::nullopt;
}

/// Makes a change that deletes the shown step leave it too.
void addLeavingOfStep(const Scene& scene, Change& change) {
    Change leaving = leaveStep(scene);
    const ObjectIds removed = scene.withDescendants(change.removed);
    std::set<ObjectId> taken(removed.begin(), removed.end());
    taken.insert(change.objects.ids.begin(), change.objects.ids.end());
    for (std::size_t at = 0; at < leaving.objects.ids.size(); ++at)
        if (!taken.contains(leaving.objects.ids[at]))
            change.objects.add(leaving.objects.ids[at], std::move(leaving.objects.values[at]));
    scene.stepFigure()->before->applyTo(*change.settings);
    change.stepFigure = leaving.stepFigure;
}

/// The view of the shown step afterwards, if its figure must then be worked out anew. A figure always goes back with
/// the change, as the explosion's plan does.
std::optional<std::size_t> stepToRefresh(const Scene& scene, Change& change) {
    if (!scene.stepFigure() || change.stepFigure)
        return std::nullopt;
    change.stepFigure = scene.stepFigure();
    if (change.settings && change.settings->views != scene.settings().views) {
        const std::optional<std::size_t> view = shownStepAmong(scene, change.settings->views);
        if (!view)
            addLeavingOfStep(scene, change);
        return view;
    }
    const auto keepsPieces = [&](ObjectId id, const Object& other) {
        const Object& own = scene.object(id);
        return own.isBody() == other.isBody() && own.grouping == other.grouping;
    };
    return change.changesTree() || !std::ranges::equal(change.objects.ids, change.objects.values, keepsPieces)
               ? std::optional(scene.stepFigure()->view)
               : std::nullopt;
}

} // namespace

bool Change::changesNothingIn(const Scene& scene) const {
    return !changesTree() && areCurrent(scene, objects, std::identity()) &&
           areCurrent(scene, transforms, &Object::transform) && areCurrent(scene, explosions, &Object::explosion) &&
           (!settings || *settings == scene.settings()) &&
           (!explosionPlan || *explosionPlan == scene.explosionPlan()) && (!items || *items == scene.items()) &&
           (!sources || *sources == scene.sources()) &&
           (!stepFigure || isSameFigure(stepFigure->get(), scene.stepFigure().get()));
}

bool exchange(Scene& scene, Change& change) {
    const std::optional<std::size_t> staleStep = stepToRefresh(scene, change);
    const bool movesParts = affectsExplosion(scene, change);
    // The plan always goes back with the step, so that one which was made after it is undone with it.
    const ExplosionPlanRef plan = change.explosionPlan.value_or(scene.explosionPlan());
    change.explosionPlan = scene.explosionPlan();
    scene.setExplosionPlan(plan);
    const std::map<ObjectId, glm::dmat4> cameras = cameraPlaces(scene);
    if (change.changesTree())
        exchangeTree(scene, change);
    if (!change.objects.ids.empty())
        scene.swapObjects(change.objects.ids, change.objects.values);
    if (!change.transforms.ids.empty())
        scene.swapTransforms(change.transforms.ids, change.transforms.values);
    if (!change.explosions.ids.empty())
        scene.swapExplosions(change.explosions.ids, change.explosions.values);
    // A file's views go with its cameras. The settings then become part of the step, so that undoing it is exact.
    if (auto views = change.settings ? std::nullopt : viewsAfterMove(scene, cameras))
        change.settings.emplace(scene.settings()).views = std::move(*views);
    if (change.settings)
        scene.setSettings(std::exchange(*change.settings, scene.settings()));
    if (change.items)
        scene.setItems(std::exchange(*change.items, scene.items()));
    if (change.sources)
        scene.setSources(std::exchange(*change.sources, scene.sources()));
    if (change.stepFigure)
        scene.setStepFigure(std::exchange(*change.stepFigure, scene.stepFigure()));
    if (staleStep)
        if (StepFigure figure = figureOfStep(scene, *staleStep); figure != *scene.stepFigure())
            scene.setStepFigure(std::make_shared<const StepFigure>(std::move(figure)));
    const bool hasOtherFigure = change.stepFigure && *change.stepFigure != scene.stepFigure();
    return (movesParts || hasOtherFigure) && followExplosionPlan(scene) > 0;
}

Result<> applyChange(Scene& scene, Result<Change> change) {
    return change.map([&](Change& allowed) { exchange(scene, allowed); });
}

Result<Change> withinLimits(const Scene& scene, Change change) {
    const auto isNew = [&](const PlacedObject& placed) { return !scene.contains(placed.id); };
    const std::size_t added = std::ranges::count_if(change.inserted, isNew);
    if (scene.size() + added > limits::objects || scene.idLimit() + added > maxObjectId)
        return fail(Edits::tr("A scene can hold at most %L1 objects.").arg(limits::objects));
    if (deepestLevel(scene, change.inserted) > limits::nesting)
        return fail(Edits::tr("Groups can nest at most %L1 deep.").arg(limits::nesting));
    return change;
}

Result<Change> selectingNew(const Scene& scene, Change change) {
    ObjectIds roots;
    for (const PlacedObject& placed : change.inserted)
        if (toIndex(placed.parent) < scene.idLimit())
            roots.push_back(placed.id);
    change.selection = Selection(roots);
    return withinLimits(scene, std::move(change));
}

Change editObjects(const Scene& scene, const QString& text, ObjectSpan ids,
                   const std::function<void(ObjectId, Object&)>& edit) {
    Change change{text};
    change.objects.values.reserve(ids.size());
    for (const ObjectId id : ids)
        edit(id, change.objects.add(id, scene.object(id)));
    return change;
}

Change editSettings(const Scene& scene, const QString& text, const std::function<void(SceneSettings&)>& edit) {
    Change change{.text = text, .settings = scene.settings()};
    edit(*change.settings);
    return change;
}

} // namespace frisket
