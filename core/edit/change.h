#pragma once

#include "core/edit/selection.h"
#include "core/result.h"

#include <functional>

/// An operation is a function from a scene and arguments to a `Change`, or to the reason why it cannot be done.
/// The window gives the change to its `Document`, and the command line to `applyChange`.
namespace frisket {

template <class Value>
struct PerObject {
    ObjectIds ids;
    std::vector<Value> values;

    Value& add(ObjectId id, Value value) {
        ids.push_back(id);
        return values.emplace_back(std::move(value));
    }
};

/// One step in the history, as the state that is to be exchanged with the scene's.
struct Change {
    QString text; ///< Names the step.

    /// These are taken out with all under them, and then `inserted` is put in. Moving in the tree is both.
    ObjectIds removed;
    std::vector<PlacedObject> inserted; ///< New objects take ids from `Scene::idLimit` upwards.

    // New values of objects that stay. The last two are quick enough for each frame of a drag.
    PerObject<Object> objects;
    PerObject<glm::dmat4> transforms;
    PerObject<Explosion> explosions;

    std::optional<SceneSettings> settings;
    std::optional<std::shared_ptr<const ExplosionPlan>> explosionPlan;
    std::optional<std::shared_ptr<const ItemTable>> items;
    std::optional<std::shared_ptr<const LinkedSources>> sources;
    std::optional<std::shared_ptr<const StepFigure>> stepFigure;
    std::optional<Selection> selection; ///< Afterwards.
    QString warning;                    ///< Tells the user of anything that is lost along the way.

    bool changesTree() const { return !removed.empty() || !inserted.empty(); }
    /// Whether applying it would leave the scene as it is.
    bool changesNothingIn(const Scene& scene) const;
};

/// Makes the change, and turns it into the one that takes it back. Returns whether an exploded view now has parts
/// that wait to be planned; see `updateExplosion`.
bool exchange(Scene& scene, Change& change);
/// Makes the change for good, or passes on the refusal.
Result<> applyChange(Scene& scene, Result<Change> change);

/// Refuses a change after which the scene could be saved but not opened again.
Result<Change> withinLimits(const Scene& scene, Change change);
/// The same for a change that adds objects, and selects the topmost of them.
Result<Change> selectingNew(const Scene& scene, Change change);

Change editObjects(const Scene& scene, const QString& text, ObjectSpan ids,
                   const std::function<void(ObjectId, Object&)>& edit);
Change editSettings(const Scene& scene, const QString& text, const std::function<void(SceneSettings&)>& edit);

} // namespace frisket
