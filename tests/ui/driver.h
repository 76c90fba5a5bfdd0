#pragma once

#include "ui/editor.h"
#include "ui/main_window.h"
#include "ui/viewport/viewport.h"

#include <QDialog>

class QUndoStack;

namespace frisket::test {

/// A `main` for programs that open the window: settings and recovery files go to a folder that is thrown away.
int runAsNewUser(int argc, char** argv, const std::function<int()>& body);

/// Works the real main window as a user does. Input enters through the window system's queue, so that focus,
/// shortcuts, modal dialogs and widgets that cover others all take part.
class Driver {
public:
    /// Logical pixels to a scene unit under `showScene`'s camera.
    static constexpr int pixelsPerUnit = 100;

    void openWindow();
    /// Without asking or tidying up, as a kill would.
    void dropWindow();

    Editor& editor() const { return *m_editor; }
    MainWindow& window() const { return *m_window; }
    Viewport& viewport() const { return m_window->viewport(); }
    const Scene& scene() const { return m_editor->scene(); }
    QUndoStack& history() const { return m_editor->document.undoStack(); }

    /// Opens a scene, seen along -z through an orthographic camera that looks at the origin.
    void showScene(Scene scene);
    /// The viewport's pixel at a point of the world.
    QPoint at(double x, double y, double z = 0) const;
    ObjectId idOf(const QString& name) const;
    const Object& object(const QString& name) const { return scene().object(idOf(name)); }
    glm::dvec3 positionOf(const QString& name) const { return scene().world(idOf(name))[3]; }
    /// The selected objects' names with spaces between them, the active one last.
    QString selected() const;

    /// By object name. It ends the program if there is none.
    template <class Kind = QWidget>
    Kind* find(const QString& name) const {
        return static_cast<Kind*>(findObject(name, Kind::staticMetaObject));
    }
    QString textOf(const QString& name) const;
    /// Waits for the modal dialog of this name; null if it does not come.
    QDialog* waitForDialog(const QString& name) const;

    /// Positions are the viewport's.
    void moveTo(QPoint position, Qt::KeyboardModifiers modifiers = {}) const;
    void press(QPoint position, Qt::KeyboardModifiers modifiers = {}, Qt::MouseButton button = Qt::LeftButton) const;
    void release(QPoint position, Qt::KeyboardModifiers modifiers = {}, Qt::MouseButton button = Qt::LeftButton) const;
    void click(QPoint position, Qt::KeyboardModifiers modifiers = {}, Qt::MouseButton button = Qt::LeftButton) const;
    void doubleClick(QPoint position) const;
    void drag(const QList<QPoint>& path, Qt::KeyboardModifiers modifiers = {},
              Qt::MouseButton button = Qt::LeftButton) const;
    void scroll(QPoint position, QPoint angle, Qt::KeyboardModifiers modifiers = {}) const;
    void clickIn(QWidget* widget, QPoint position, Qt::KeyboardModifiers modifiers = {}) const;

    /// Such as "Ctrl+Z" or "G, X". They go to the dialog or the popup, if one is open.
    void keys(const QString& sequence) const;
    void type(const QString& text) const;
    /// Fails the test if the action is disabled.
    void trigger(const QString& action) const;
    /// These scroll to the control, and fail the test if it is hidden or disabled.
    void push(const QString& button) const;
    void enter(const QString& field, const QString& text) const;
    void choose(const QString& comboBox, const QString& text) const;
    /// Answers the file dialog that is open, and waits for any loading that follows.
    void chooseFiles(const QStringList& paths) const;
    void waitForLoad() const;
    /// Every step waits for the saves, exports and planning of explosions that are under way, unless this is turned
    /// off.
    void setWaitsForWrites(bool waits) { m_waitsForWrites = waits; }
    void waitForWrites() const;
    /// Until the window's tasks of this kind have ended and called back. One that only starts after a pause, as a
    /// search does after an edit, is not waited for until it has started.
    void waitForTasks(TaskKind kind) const;

    /// Lets the window catch up, and the picture gather its samples.
    void settle() const;
    /// The settled viewport in device pixels.
    QImage frame() const;
    QColor colorAt(QPoint position) const;

private:
    void catchUp() const;
    QObject* findObject(const QString& name, const QMetaObject& kind) const;
    QWidget* reach(const QString& name) const;
    QWindow* keyboardWindow() const;
    QPoint inWindow(QPoint position) const { return viewport().mapTo(m_window.get(), position); }

    std::unique_ptr<Editor> m_editor;
    std::unique_ptr<MainWindow> m_window;
    bool m_waitsForWrites = true;
};

} // namespace frisket::test
