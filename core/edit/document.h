#pragma once

#include "core/edit/change.h"

#include <QObject>

class QUndoStack;

namespace frisket {

/// Changes with the same gesture, one after another on the same objects, merge into one undo step.
enum class Gesture : std::uint64_t { None = 0 };
Gesture newGesture();

/// Who plans an explosion when a change calls for it.
enum class Planning : std::uint8_t {
    AtOnce,
    OnRequest, ///< Whoever hears `explosionPlanWanted`. Until then the new parts go with their parents.
};

/// The open scene with its selection and history. Every change to the scene is a command on the undo stack;
/// one that changes nothing leaves no step.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    const Scene& scene() const { return m_scene; }
    const Selection& selection() const { return m_selection; }
    QUndoStack& undoStack() { return *m_undoStack; }

    /// Starts on another scene, with no selection or history.
    void reset(Scene scene);
    /// Selecting is not a step in the history.
    void select(Selection selection);

    /// Undoing a change to the tree restores the selection too.
    void apply(Change change, Gesture gesture = Gesture::None);
    /// Passes on a refusal.
    Result<> apply(Result<Change> change);
    /// Exchanges the whole scene. `swapAlso` runs after each exchange, for state that goes with it.
    void replaceScene(const QString& text, Scene scene, Selection selection, const std::function<void()>& swapAlso);
    /// Takes back the last step, leaving nothing to redo, if it belongs to this gesture.
    void cancel(Gesture gesture);

    /// Shows a change to objects in place of the last preview, outside the history, as a playing animation does.
    /// An edit keeps the preview as a step before its own. Undoing and redoing drop it.
    void preview(Change change);
    /// Makes the preview, if there is one, a step in the history.
    void keepPreview();

    void setPlanning(Planning planning) { m_planning = planning; }
    /// Answers `explosionPlanWanted`. The plan becomes part of the last step.
    void completeExplosion(std::shared_ptr<const ExplosionPlan> plan);

    /// Stores the numbers that the parts have now, once the user has seen them. It is no step in the history.
    void keepItemNumbers(std::shared_ptr<const ItemTable> items) { m_scene.setItems(std::move(items)); }

Q_SIGNALS:
    /// Around any change to which objects there are or where they hang, `reset` included.
    void treeAboutToChange();
    void treeChanged();
    /// Properties of these objects changed. Their children may have inherited something.
    void objectsChanged(const frisket::ObjectIds& ids);
    /// Only the transforms or the explosions of these objects changed.
    void objectsMoved(const frisket::ObjectIds& ids);
    void settingsChanged();
    /// Follows each of the four above.
    void sceneChanged();
    void selectionChanged();
    void wasReset();
    /// Follows `sceneChanged`.
    void explosionPlanWanted();
    /// The preview was kept or dropped.
    void previewEnded();

private:
    class SwapCommand;

    void exchangeWith(Change& change);
    void dropPreview();
    /// Returns whether parts still wait.
    bool planWaitingParts();

    Scene m_scene;
    Selection m_selection;
    QUndoStack* m_undoStack;
    Planning m_planning = Planning::AtOnce;
    std::optional<Change> m_preview; ///< What takes it back.
};

} // namespace frisket
