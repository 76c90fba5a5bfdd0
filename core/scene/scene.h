#pragma once

#include "core/scene/object.h"
#include "core/scene/scene_settings.h"
#include "core/scene/shared_pages.h"

#include <set>

namespace frisket {

/// An object with its place in the tree, as it is taken out of a scene or put in.
struct PlacedObject {
    static constexpr std::size_t lastRow = std::size_t(-1);

    ObjectId id = ObjectId::None;
    ObjectId parent = ObjectId::None;
    std::size_t row = lastRow; ///< Among the parent's children, once all of its batch are in.
    Object object;
};

struct ExplosionPlan;
struct ItemTable;
struct LinkedSources;
struct StepFigure;
struct Workspace;

/// Names one state. No two different states share one, even in different scenes, so caches can key on it.
enum class Revision : std::uint64_t { None = 0 };
Revision nextRevision();

/// A tree of objects. A copy is independent, is quick to make at any size, and can go to another thread.
/// Batch operations take time in step with the objects that they touch and their siblings.
class Scene {
public:
    Scene();

    bool contains(ObjectId id) const { return toIndex(id) < m_nodes.size() && m_nodes[toIndex(id)].isUsed; }
    std::size_t size() const { return m_size; }
    /// Above every id that was ever used here: the size of a table indexed by id, and the next free id.
    std::uint32_t idLimit() const { return std::uint32_t(m_slots.size()); }

    const Object& object(ObjectId id) const { return slot(id).object; }
    ObjectId parent(ObjectId id) const { return node(id).parent; }
    std::size_t row(ObjectId id) const { return m_rows[toIndex(id)]; }
    /// `ObjectId::None` gives the top level.
    const ObjectIds& children(ObjectId id) const { return node(id).children; }
    /// Object space to world space, shifts included; the identity for `ObjectId::None`.
    const glm::dmat4& world(ObjectId id) const { return slot(id).world; }
    /// How far an exploded view has moved the object, in its parent's space.
    glm::dvec3 shift(ObjectId id) const {
        return toIndex(id) < m_shifts.size() ? m_shifts[toIndex(id)] : glm::dvec3(0);
    }
    bool isExploded() const { return !m_shifts.empty(); }
    /// What the object's own transform leads into, to world space: its parent's world, and its own shift.
    glm::dmat4 frame(ObjectId id) const;
    /// As `world`, without any shift: what stays true of the object when the view is no longer exploded.
    glm::dmat4 assembledWorld(ObjectId id) const;
    /// These three include what the object inherits.
    bool isShown(ObjectId id) const { return node(id).isShown; }
    bool isLocked(ObjectId id) const { return node(id).isLocked; }
    bool isExemptFromCuts(ObjectId id) const { return node(id).isExempt; }

    /// Every object in tree order: parents first.
    ObjectIds all() const;
    /// Those of another kind than `Plain`, hidden or not, in order of id. It spares a walk through a large scene.
    const std::set<ObjectId>& specialObjects() const { return m_specialObjects; }
    /// The given objects without those that lie under another of them, in the order given.
    ObjectIds topmost(ObjectSpan ids) const;
    /// The given objects and all under them, each once, parents first.
    ObjectIds withDescendants(ObjectSpan ids) const;

    /// Appends an object under a fresh id.
    ObjectId add(Object object, ObjectId parent = ObjectId::None);
    /// The same under a given id, which must be free.
    void append(ObjectId id, Object&& object, ObjectId parent);
    /// Puts objects in under their own ids, which must be free. A parent comes before its children.
    void insert(std::vector<PlacedObject> objects);
    /// Takes the objects out with all under them. Inserting the result restores the scene.
    std::vector<PlacedObject> remove(ObjectSpan ids);
    /// Exchanges each object with its counterpart in `values`; doing so again restores the scene.
    void swapObjects(ObjectSpan ids, std::span<Object> values);
    void swapTransforms(ObjectSpan ids, std::span<glm::dmat4> values);
    /// They take effect with the next shifts.
    void swapExplosions(ObjectSpan ids, std::span<Explosion> values);
    /// Indexed by id, or empty for none. Shifts follow from the rest of the scene, and are never stored.
    void setShifts(std::vector<glm::dvec3> shifts);
    void replace(ObjectId id, Object object) { swapObjects({&id, 1}, {&object, 1}); }

    /// Where each part goes in an exploded view. Null until the scene is first exploded.
    const std::shared_ptr<const ExplosionPlan>& explosionPlan() const { return m_explosionPlan; }
    void setExplosionPlan(std::shared_ptr<const ExplosionPlan> plan) { m_explosionPlan = std::move(plan); }

    /// The numbers of the parts list, and the user's edits to it. Null until there are any. It changes no revision.
    const std::shared_ptr<const ItemTable>& items() const { return m_items; }
    void setItems(std::shared_ptr<const ItemTable> items) { m_items = std::move(items); }

    /// The models that it was made from. Null if there are none. It changes no revision.
    const std::shared_ptr<const LinkedSources>& sources() const { return m_sources; }
    void setSources(std::shared_ptr<const LinkedSources> sources) { m_sources = std::move(sources); }

    /// What is drawn differently while a step is shown; else null. It follows from the steps, and is never stored.
    const std::shared_ptr<const StepFigure>& stepFigure() const { return m_stepFigure; }
    void setStepFigure(std::shared_ptr<const StepFigure> figure);

    /// How the window was left when the scene was saved. It is no part of the history, and may be null.
    const std::shared_ptr<const Workspace>& workspace() const { return m_workspace; }
    void setWorkspace(std::shared_ptr<const Workspace> workspace) { m_workspace = std::move(workspace); }

    const SceneSettings& settings() const { return m_settings; }
    void setSettings(SceneSettings settings) { m_settings = std::move(settings); }

    /// Changes with any object, but not with the settings.
    Revision revision() const { return m_revision; }
    /// Changes with any object, except when objects only move.
    Revision contentRevision() const { return m_contentRevision; }
    /// The objects that moved since a recent revision, with all under them. None if more than that may have changed.
    std::optional<ObjectIds> movedSince(Revision revision) const;

private:
    struct Slot {
        Object object;
        glm::dmat4 world{1};
    };

    /// Apart from the large slots, so that a walk through a million objects stays within the processor's caches.
    struct Node {
        ObjectIds children;
        ObjectId parent = ObjectId::None;
        bool isUsed = false;
        bool isShown = true;
        bool isLocked = false;
        bool isExempt = false;
    };

    struct Move {
        Revision before;
        Revision after;
        ObjectIds ids;
    };

    const Slot& slot(ObjectId id) const {
        Q_ASSERT(id == ObjectId::None || contains(id));
        return m_slots[toIndex(id)];
    }
    const Node& node(ObjectId id) const {
        Q_ASSERT(id == ObjectId::None || contains(id));
        return m_nodes[toIndex(id)];
    }
    Slot& at(ObjectId id) { return m_slots.edit(toIndex(id)); }
    Node& nodeAt(ObjectId id) { return m_nodes.edit(toIndex(id)); }
    void growTo(std::size_t limit);
    /// Fills its slot, but does not list it among its parent's children.
    void place(ObjectId id, Object&& object, ObjectId parent);
    void noteKindOf(ObjectId id);
    void inherit(ObjectId id);
    /// `ids` includes all under them, parents first.
    void noteMoved(ObjectIds ids);
    void renumberChildren(ObjectId parent);

    SharedPages<Slot> m_slots; ///< Indexed by id; the first is the root.
    SharedPages<Node> m_nodes;
    SharedPages<std::uint32_t> m_rows; ///< Apart, because one edit can renumber a million siblings.
    std::set<ObjectId> m_specialObjects;
    std::vector<glm::dvec3> m_shifts;
    std::shared_ptr<const ExplosionPlan> m_explosionPlan;
    std::shared_ptr<const ItemTable> m_items;
    std::shared_ptr<const LinkedSources> m_sources;
    std::shared_ptr<const StepFigure> m_stepFigure;
    std::shared_ptr<const Workspace> m_workspace;
    std::size_t m_size = 0;
    SceneSettings m_settings;
    Revision m_revision;
    Revision m_contentRevision;
    std::vector<Move> m_lastMoves;
};

} // namespace frisket
