#include "core/edit/updating/saved_views.h"

#include "core/assembly/steps.h"
#include "core/scene/explosion_plan.h"
#include "core/scene/pieces.h"
#include "core/scene/view_snapshot.h"

#include <algorithm>
#include <unordered_set>

namespace frisket::updating {
namespace {

std::unordered_set<ObjectId> piecesShownBy(const Steps& steps, std::size_t step) {
    const ObjectIds inPlace = steps.inPlace(step);
    std::unordered_set<ObjectId> pieces(inPlace.begin(), inPlace.end());
    for (const Step::Arrival& arrival : steps.all()[step].adds)
        pieces.insert(arrival.object);
    for (const Step::Arrival& arrival : steps.all()[step].joins)
        for (const ObjectId piece : steps.carried(step, arrival.object))
            pieces.insert(piece);
    return pieces;
}

bool showsAny(const Scene& scene, const Steps& steps, std::size_t index, ObjectSpan ids) {
    const NamedView& view = scene.settings().views[index];
    const std::optional<std::size_t> step = steps.ofView(index);
    const std::unordered_set<ObjectId> pieces = step ? piecesShownBy(steps, *step) : std::unordered_set<ObjectId>();
    std::unordered_set<ObjectId> hidden;
    if (view.snapshot)
        hidden.insert(view.snapshot->hidden.begin(), view.snapshot->hidden.end());
    return std::ranges::any_of(ids, [&](ObjectId id) {
        if (!scene.contains(id))
            return false;
        if (const ObjectId piece = pieceOf(scene, id); step && piece != ObjectId::None) {
            if (!pieces.contains(piece))
                return false;
            if (scene.object(id).isBody() && (!view.snapshot || steps.adding(piece) == step))
                return true;
        }
        if (!view.snapshot)
            return !step && scene.isShown(id);
        if (scene.object(id).traits().belongsToViews &&
            std::ranges::count(view.snapshot->notes, id, &ViewSnapshot::Note::object) == 0)
            return false;
        for (; id != ObjectId::None; id = scene.parent(id))
            if (hidden.contains(id))
                return false;
        return true;
    });
}

} // namespace

QStringList markChangedViews(const Scene& before, Scene& after, ObjectSpan changed) {
    if (changed.empty())
        return {};
    const Steps stepsBefore(before);
    const Steps stepsAfter(after);
    SceneSettings settings = after.settings();
    QStringList names;
    for (std::size_t index = 0; index < settings.views.size(); ++index) {
        if (!showsAny(before, stepsBefore, index, changed) && !showsAny(after, stepsAfter, index, changed))
            continue;
        NamedView& view = settings.views[index];
        names << view.name;
        if (view.step && !view.step->hasChanged) {
            Step step = *view.step;
            step.hasChanged = true;
            view.step = std::make_shared<const Step>(std::move(step));
        }
    }
    after.setSettings(std::move(settings));
    return names;
}

void keepExplosionInWorld(const Scene& before, Scene& after) {
    const auto carried = [&](ObjectId from, ObjectId to, const glm::dvec3& offset) {
        return toSpaceOf(after.world(to)) * (glm::dmat3(before.world(from)) * offset);
    };
    const auto isInBoth = [&](ObjectId id) { return before.contains(id) && after.contains(id); };
    const auto carry = [&](ObjectId id, Explosion& explosion) {
        if (isInBoth(id) && explosion.byHand != glm::dvec3(0))
            explosion.byHand = carried(before.parent(id), after.parent(id), explosion.byHand);
    };
    if (after.explosionPlan()) {
        ExplosionPlan plan = *after.explosionPlan();
        for (ExplosionPlan::Move& move : plan.moves)
            if (isInBoth(move.owner))
                move.offset = carried(move.owner, move.owner, move.offset);
        after.setExplosionPlan(std::make_shared<const ExplosionPlan>(std::move(plan)));
    }
    const ObjectIds ids = after.all();
    std::vector<Explosion> explosions;
    for (const ObjectId id : ids)
        carry(id, explosions.emplace_back(after.object(id).explosion));
    after.swapExplosions(ids, explosions);

    SceneSettings settings = after.settings();
    for (NamedView& view : settings.views) {
        if (!view.snapshot || view.snapshot->exploded.empty())
            continue;
        ViewSnapshot snapshot = *view.snapshot;
        for (ViewSnapshot::Exploded& each : snapshot.exploded)
            carry(each.object, each.explosion);
        view.snapshot = std::make_shared<const ViewSnapshot>(std::move(snapshot));
    }
    after.setSettings(std::move(settings));
}

} // namespace frisket::updating
