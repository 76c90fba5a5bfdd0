#pragma once

#include "core/edit/selection.h"

#include <QObject>

#include <functional>

class QUndoStack;

namespace frisket {

/// Edits with the same gesture, one after another on the same objects, merge into one undo step.
enum class Gesture : std::uint64_t { None = 0 };
Gesture newGesture();

/// Takes `removed` out with all under them, then puts `inserted` in. Moving in the tree is both.
struct TreeEdit {
    ObjectIds removed;
    std::vector<PlacedObject> inserted; ///< New objects take ids from `Scene::idLimit` upwards.
    Selection selection;                ///< Afterwards.
};

/// The open scene with its selection and history. Every change to the scene is a command on the undo stack;
/// an edit that changes nothing leaves no step. `text` names the step in the history.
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

    void editObjects(const QString& text, ObjectIds ids, const std::function<void(ObjectId, Object&)>& change,
                     Gesture gesture = Gesture::None);
    /// The quick way to move objects. Transforms are relative to the parent.
    void setTransforms(const QString& text, ObjectIds ids, std::vector<glm::dmat4> transforms,
                       Gesture gesture = Gesture::None);
    /// The same for their amounts and hand offsets in an exploded view.
    void setExplosions(const QString& text, ObjectIds ids, std::vector<Explosion> explosions,
                       Gesture gesture = Gesture::None);
    void editSettings(const QString& text, const std::function<void(SceneSettings&)>& change,
                      Gesture gesture = Gesture::None);
    /// Both at once, so that nothing sees the one without the other.
    void setObjectsAndSettings(const QString& text, ObjectIds ids, std::vector<Object> values, SceneSettings settings);
    /// Undoing it restores the selection too.
    void editTree(const QString& text, TreeEdit edit);
    /// Exchanges the whole scene. `swapAlso` runs after each exchange, for state that goes with it.
    void replaceScene(const QString& text, Scene scene, Selection selection, const std::function<void()>& swapAlso);
    /// Takes back the last step, leaving nothing to redo, if it belongs to this gesture.
    void cancel(Gesture gesture);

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

private:
    class SwapCommand;

    void push(const QString& text, std::function<void()> swap, Gesture gesture = Gesture::None, ObjectIds ids = {});

    Scene m_scene;
    Selection m_selection;
    QUndoStack* m_undoStack;
};

} // namespace frisket
