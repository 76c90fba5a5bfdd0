#include "core/edit/document.h"

#include "core/geometry/explosion.h"

#include <QUndoStack>

#include <utility>

namespace frisket {

Gesture newGesture() {
    return Gesture(nextRevision());
}

/// Every edit exchanges some state with the scene's, so undoing and redoing are the same act.
class Document::SwapCommand : public QUndoCommand {
public:
    SwapCommand(const QString& text, std::function<void()> swap, Gesture gesture, ObjectIds ids)
        : QUndoCommand(text), m_swap(std::move(swap)), m_gesture(gesture), m_ids(std::move(ids)) {}

    Gesture gesture() const { return m_gesture; }
    void undo() override { m_swap(); }
    void redo() override { m_swap(); }
    int id() const override { return m_gesture == Gesture::None ? -1 : 1; }

    /// This command holds the state from before the gesture, so the later one has nothing to add.
    bool mergeWith(const QUndoCommand* other) override {
        const auto* later = static_cast<const SwapCommand*>(other);
        return later->m_gesture == m_gesture && later->m_ids == m_ids &&
               later->m_swap.target_type() == m_swap.target_type();
    }

private:
    std::function<void()> m_swap;
    Gesture m_gesture;
    ObjectIds m_ids;
};

Document::Document(QObject* parent) : QObject(parent), m_undoStack(new QUndoStack(this)) {}

Document::~Document() {
    m_undoStack->blockSignals(true); // Its destructor clears it, which would call on listeners half destroyed.
}

void Document::reset(Scene scene) {
    Q_EMIT treeAboutToChange();
    m_scene = std::move(scene);
    updateExplosion(m_scene);
    m_selection = {};
    Q_EMIT treeChanged();
    m_undoStack->clear();
    Q_EMIT settingsChanged();
    Q_EMIT sceneChanged();
    Q_EMIT selectionChanged();
    Q_EMIT wasReset();
}

void Document::select(Selection selection) {
    selection.prune(m_scene);
    if (selection == m_selection)
        return;
    m_selection = std::move(selection);
    Q_EMIT selectionChanged();
}

void Document::editObjects(const QString& text, ObjectIds ids, const std::function<void(ObjectId, Object&)>& change,
                           Gesture gesture) {
    std::vector<Object> values;
    values.reserve(ids.size());
    bool differs = false;
    for (const ObjectId id : ids) {
        change(id, values.emplace_back(m_scene.object(id)));
        differs = differs || values.back() != m_scene.object(id);
    }
    if (!differs)
        return;
    auto swap = [this, ids, values = std::move(values)]() mutable {
        m_scene.swapObjects(ids, values);
        const auto explodesAlike = [this](ObjectId id, const Object& before) {
            return m_scene.object(id).explosion == before.explosion &&
                   m_scene.object(id).comesApart() == before.comesApart();
        };
        if (!std::ranges::equal(ids, values, explodesAlike))
            updateExplosion(m_scene);
        Q_EMIT objectsChanged(ids);
        Q_EMIT sceneChanged();
    };
    push(text, std::move(swap), gesture, std::move(ids));
}

void Document::setTransforms(const QString& text, ObjectIds ids, std::vector<glm::dmat4> transforms, Gesture gesture) {
    const auto isCurrent = [this](ObjectId id, const glm::dmat4& value) {
        return m_scene.object(id).transform == value;
    };
    if (std::equal(ids.begin(), ids.end(), transforms.begin(), transforms.end(), isCurrent))
        return;
    auto swap = [this, ids, values = std::move(transforms)]() mutable {
        m_scene.swapTransforms(ids, values);
        Q_EMIT objectsMoved(ids);
        Q_EMIT sceneChanged();
    };
    push(text, std::move(swap), gesture, std::move(ids));
}

void Document::setExplosions(const QString& text, ObjectIds ids, std::vector<Explosion> explosions, Gesture gesture) {
    if (std::ranges::equal(ids, explosions, {}, [this](ObjectId id) { return m_scene.object(id).explosion; }))
        return;
    auto swap = [this, ids, values = std::move(explosions)]() mutable {
        m_scene.swapExplosions(ids, values);
        updateExplosion(m_scene);
        Q_EMIT objectsMoved(ids);
        Q_EMIT sceneChanged();
    };
    push(text, std::move(swap), gesture, std::move(ids));
}

void Document::editSettings(const QString& text, const std::function<void(SceneSettings&)>& change, Gesture gesture) {
    SceneSettings settings = m_scene.settings();
    change(settings);
    if (settings == m_scene.settings())
        return;
    auto swap = [this, other = std::move(settings)]() mutable {
        m_scene.setSettings(std::exchange(other, m_scene.settings()));
        if (other.explode != m_scene.settings().explode)
            updateExplosion(m_scene);
        Q_EMIT settingsChanged();
        Q_EMIT sceneChanged();
    };
    push(text, std::move(swap), gesture);
}

void Document::setObjectsAndSettings(const QString& text, ObjectIds ids, std::vector<Object> values,
                                     SceneSettings settings) {
    if (ids.empty() && settings == m_scene.settings())
        return;
    push(text, [this, ids = std::move(ids), values = std::move(values), other = std::move(settings)]() mutable {
        m_scene.swapObjects(ids, values);
        m_scene.setSettings(std::exchange(other, m_scene.settings()));
        updateExplosion(m_scene);
        if (!ids.empty())
            Q_EMIT objectsChanged(ids);
        Q_EMIT settingsChanged();
        Q_EMIT sceneChanged();
    });
}

void Document::editTree(const QString& text, TreeEdit edit) {
    if (edit.removed.empty() && edit.inserted.empty())
        return;
    push(text, [this, pending = std::move(edit)]() mutable {
        TreeEdit inverse;
        for (const PlacedObject& placed : pending.inserted)
            inverse.removed.push_back(placed.id);
        Q_EMIT treeAboutToChange();
        inverse.inserted = m_scene.remove(pending.removed);
        m_scene.insert(std::move(pending.inserted));
        updateExplosion(m_scene);
        inverse.selection = std::exchange(m_selection, std::move(pending.selection));
        m_selection.prune(m_scene);
        pending = std::move(inverse);
        Q_EMIT treeChanged();
        Q_EMIT sceneChanged();
        Q_EMIT selectionChanged();
    });
}

void Document::replaceScene(const QString& text, Scene scene, Selection selection,
                            const std::function<void()>& swapAlso) {
    updateExplosion(scene, Replan::Always);
    push(text, [this, swapAlso, other = std::move(scene), otherSelection = std::move(selection)]() mutable {
        Q_EMIT treeAboutToChange();
        std::swap(m_scene, other);
        std::swap(m_selection, otherSelection);
        Q_EMIT treeChanged();
        Q_EMIT settingsChanged();
        Q_EMIT sceneChanged();
        Q_EMIT selectionChanged();
        swapAlso();
    });
}

void Document::cancel(Gesture gesture) {
    while (gesture != Gesture::None && m_undoStack->index() > 0) {
        // The stack offers no other way to drop a step than to undo one that is marked obsolete, which it skips.
        auto* last =
            dynamic_cast<SwapCommand*>(const_cast<QUndoCommand*>(m_undoStack->command(m_undoStack->index() - 1)));
        if (!last || last->gesture() != gesture)
            return;
        last->undo();
        last->setObsolete(true);
        m_undoStack->undo();
    }
}

void Document::push(const QString& text, std::function<void()> swap, Gesture gesture, ObjectIds ids) {
    m_undoStack->push(new SwapCommand(text, std::move(swap), gesture, std::move(ids)));
}

} // namespace frisket
