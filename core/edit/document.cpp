#include "core/edit/document.h"

#include "core/edit/step_details.h"
#include "core/edit/step_names.h"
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
    /// What a step exchanges.
    struct Scope {
        ObjectIds objects;
        ObjectIds transforms;
        ObjectIds explosions;
        bool hasSettings;
        bool hasTree;

        bool operator==(const Scope&) const = default;
    };

    SwapCommand(const QString& text, std::function<void()> swap, Gesture gesture = Gesture::None, Scope scope = {})
        : QUndoCommand(text), m_swap(std::move(swap)), m_gesture(gesture), m_scope(std::move(scope)) {}

    Gesture gesture() const { return m_gesture; }
    void undo() override { m_swap(); }
    void redo() override { m_swap(); }
    int id() const override { return m_gesture == Gesture::None ? -1 : 1; }

    /// This command holds the state from before the gesture, so a later one with the same scope has nothing to add.
    /// Nor has an edit of objects that the gesture added: undoing takes them out as they are by then.
    bool absorbs(Gesture gesture, const Scope& scope) const {
        return m_gesture != Gesture::None && gesture == m_gesture && !scope.hasTree &&
               (m_scope.hasTree || scope == m_scope);
    }

    bool mergeWith(const QUndoCommand* other) override {
        const auto* later = static_cast<const SwapCommand*>(other);
        return absorbs(later->m_gesture, later->m_scope);
    }

private:
    std::function<void()> m_swap;
    Gesture m_gesture;
    Scope m_scope;
};

Document::Document(QObject* parent) : QObject(parent), m_undoStack(new QUndoStack(this)) {}

Document::~Document() {
    m_undoStack->blockSignals(true); // Its destructor clears it, which would call on listeners half destroyed.
}

void Document::reset(Scene scene) {
    dropPreview();
    Q_EMIT treeAboutToChange();
    m_scene = std::move(scene);
    const bool wantsPlan = followExplosionPlan(m_scene) > 0 && planWaitingParts();
    m_selection = {};
    Q_EMIT treeChanged();
    m_undoStack->clear();
    Q_EMIT settingsChanged();
    Q_EMIT sceneChanged();
    Q_EMIT selectionChanged();
    Q_EMIT wasReset();
    if (wantsPlan)
        Q_EMIT explosionPlanWanted();
}

void Document::select(Selection selection) {
    selection.prune(m_scene);
    if (selection == m_selection)
        return;
    m_selection = std::move(selection);
    Q_EMIT selectionChanged();
}

void Document::apply(Change change, Gesture gesture) {
    if (change.changesNothingIn(m_scene))
        return;
    keepPreview();
    keepInShownStep(m_scene, change);
    SwapCommand::Scope scope{};
    if (gesture != Gesture::None)
        scope = {change.objects.ids, change.transforms.ids, change.explosions.ids,
                 change.settings && *change.settings != m_scene.settings(), change.changesTree()};
    // Naming takes time in a large selection, which the frames of a drag can spare.
    const auto* last = dynamic_cast<const SwapCommand*>(m_undoStack->command(m_undoStack->index() - 1));
    const bool willMerge = last && last->absorbs(gesture, scope) && !m_undoStack->isClean();
    const QString text = willMerge ? QString() : nameOfStep(m_scene, m_selection, change);
    if (change.changesTree() && !change.selection)
        change.selection = m_selection;
    if (change.settings == m_scene.settings())
        change.settings.reset();
    auto swap = [this, other = std::move(change)]() mutable {
        dropPreview();
        exchangeWith(other);
    };
    m_undoStack->push(new SwapCommand(text, std::move(swap), gesture, std::move(scope)));
}

Result<> Document::apply(Result<Change> change) {
    return change.map([this](Change& allowed) { apply(std::move(allowed)); });
}

void Document::preview(Change change) {
    Q_ASSERT(!change.changesTree());
    if (m_preview)
        exchange(m_scene, *m_preview);
    exchangeWith(m_preview.emplace(std::move(change)));
}

void Document::keepPreview() {
    std::optional<Change> change = std::exchange(m_preview, std::nullopt);
    if (!change)
        return;
    exchange(m_scene, *change);
    apply(std::move(*change));
    Q_EMIT previewEnded();
}

void Document::dropPreview() {
    std::optional<Change> change = std::exchange(m_preview, std::nullopt);
    if (!change)
        return;
    exchangeWith(*change);
    Q_EMIT previewEnded();
}

void Document::exchangeWith(Change& change) {
    if (change.changesTree())
        Q_EMIT treeAboutToChange();
    const bool wantsPlan = exchange(m_scene, change) && planWaitingParts();
    if (change.selection) {
        std::swap(m_selection, *change.selection);
        m_selection.prune(m_scene);
    }
    if (change.changesTree())
        Q_EMIT treeChanged();
    if (!change.objects.ids.empty())
        Q_EMIT objectsChanged(change.objects.ids);
    for (const ObjectIds* moved : {&change.transforms.ids, &change.explosions.ids})
        if (!moved->empty())
            Q_EMIT objectsMoved(*moved);
    if (change.settings)
        Q_EMIT settingsChanged();
    Q_EMIT sceneChanged();
    if (change.selection)
        Q_EMIT selectionChanged();
    if (wantsPlan)
        Q_EMIT explosionPlanWanted();
}

bool Document::planWaitingParts() {
    // A duplicate is dragged at once, and one part by itself has nothing to be taken apart from.
    if (m_planning == Planning::OnRequest && planDuplicates(m_scene) > 1)
        return true;
    updateExplosion(m_scene);
    return false;
}

void Document::completeExplosion(ExplosionPlanRef plan) {
    m_scene.setExplosionPlan(std::move(plan));
    followExplosionPlan(m_scene);
    Q_EMIT objectsMoved(m_scene.children(ObjectId::None));
    Q_EMIT sceneChanged();
}

void Document::replaceScene(const QString& text, Scene scene, Selection selection,
                            const std::function<void()>& swapAlso) {
    keepPreview();
    auto swap = [this, swapAlso, other = std::move(scene), otherSelection = std::move(selection)]() mutable {
        dropPreview();
        Q_EMIT treeAboutToChange();
        std::swap(m_scene, other);
        std::swap(m_selection, otherSelection);
        const bool wantsPlan = followExplosionPlan(m_scene) > 0 && planWaitingParts();
        Q_EMIT treeChanged();
        Q_EMIT settingsChanged();
        Q_EMIT sceneChanged();
        Q_EMIT selectionChanged();
        swapAlso();
        if (wantsPlan)
            Q_EMIT explosionPlanWanted();
    };
    m_undoStack->push(new SwapCommand(text, std::move(swap)));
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

} // namespace frisket
