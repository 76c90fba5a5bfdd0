#include "ui/window/opening_view.h"

#include "core/edit/merge.h"
#include "core/geometry/measure.h"
#include "ui/editor.h"
#include "ui/files/scene_files.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"
#include "ui/viewport/viewport_input.h"
#include "ui/widgets/controls.h"

#include <QActionGroup>
#include <QDockWidget>
#include <QLabel>
#include <QMainWindow>
#include <QPointer>
#include <QToolBar>
#include <QUndoStack>
#include <QVBoxLayout>

namespace frisket {
namespace {

/// Leaves every drag to the camera.
class LookingTool : public Tool {
public:
    explicit LookingTool(std::function<void()> cancel) : m_cancel(std::move(cancel)) {}

    void hover(const Pointer&, const std::optional<Hit>&) override {}
    void click(const Pointer&) override {}
    std::function<void()> commandFor(QKeyCombination key) override {
        return key == QKeyCombination(Qt::Key_Escape) ? m_cancel : nullptr;
    }
    ToolHint hint(Qt::KeyboardModifiers) const override { return {}; }

private:
    std::function<void()> m_cancel;
};

/// While this lives, the commands and panels of the scene that is out of sight cannot be used.
class CommandLock {
public:
    explicit CommandLock(QMainWindow& window) {
        const QStringList stillUsable{"fileNew", "fileOpen", "fileQuit", "windowFullScreen"};
        m_commands.setExclusionPolicy(QActionGroup::ExclusionPolicy::None);
        m_commands.setEnabled(false);
        for (QAction* action : window.actions())
            if (!action->actionGroup() && !stillUsable.contains(action->objectName()))
                m_commands.addAction(action);
        for (QWidget* child : window.findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
            if (child->isEnabled() && (qobject_cast<QDockWidget*>(child) || qobject_cast<QToolBar*>(child))) {
                child->setEnabled(false);
                m_panels.emplace_back(child);
            }
        }
    }
    Q_DISABLE_COPY_MOVE(CommandLock)
    ~CommandLock() {
        m_commands.setEnabled(true);
        for (QAction* action : m_commands.actions())
            m_commands.removeAction(action);
        for (QWidget* panel : m_panels)
            if (panel)
                panel->setEnabled(true);
    }

private:
    QActionGroup m_commands{nullptr};
    std::vector<QPointer<QWidget>> m_panels;
};

class OpeningView : public QWidget {
public:
    OpeningView(QMainWindow& window, const Scene& first, const std::function<void()>& cancel)
        : QWidget(window.centralWidget()), m_formerFocus(window.focusWidget()), m_lock(std::in_place, window),
          m_viewport(named(new Viewport(m_editor, this), "openingViewport", Text::tr("Parts read so far"))),
          m_input(std::make_unique<ViewportInput>(m_editor, *m_viewport)), m_note(makeNote("openingNote")) {
        setObjectName("openingView");
        setAutoFillBackground(true);
        m_input->useTool(std::make_unique<LookingTool>(cancel));
        m_note->setContentsMargins(8, 6, 8, 6);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(0);
        layout->addWidget(m_note);
        layout->addWidget(m_viewport, 1);

        Scene empty;
        empty.setSettings(first.settings());
        m_editor.document.reset(std::move(empty));
        connect(&m_editor.view, &ViewState::cameraChanged, this, [this] { m_hasUsersCamera = true; });
        parentWidget()->installEventFilter(this);
        setGeometry(parentWidget()->rect());
        show();
        m_viewport->setFocus();
    }

    /// The viewport must go before the editor that it shows.
    ~OpeningView() override {
        m_input.reset();
        delete m_viewport;
    }

    void add(const Scene& parts) {
        if (Result<Change> merged = mergeScene(m_editor.scene(), parts))
            m_editor.document.apply(std::move(*merged));
        m_editor.document.select({});
        m_editor.document.undoStack().clear();
        m_viewport->setDetail(Detail::Moving); // Refining a picture that is soon outdated would slow the reading.
        m_note->setText(
            Text::tr("Still reading. Parts so far: %L1. The scene that you had is unchanged, and Esc returns to it.")
                .arg(m_editor.scene().size()));
        if (m_hasUsersCamera)
            return;
        m_editor.view.setCamera(Camera().framing(shownBounds(m_editor.scene()), m_editor.view.aspect()));
        m_hasUsersCamera = false;
    }

    /// None unless the user has moved it.
    std::optional<Camera> usersCamera() const {
        return m_hasUsersCamera ? std::optional(m_editor.view.camera()) : std::nullopt;
    }

    /// It may be in the middle of one of its own events.
    void dismiss() {
        m_lock.reset();
        if (m_formerFocus)
            m_formerFocus->setFocus();
        hide();
        deleteLater();
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() == QEvent::Resize)
            setGeometry(parentWidget()->rect());
        return false;
    }

private:
    Editor m_editor;
    QPointer<QWidget> m_formerFocus;
    std::optional<CommandLock> m_lock;
    Viewport* m_viewport;
    std::unique_ptr<ViewportInput> m_input;
    QLabel* m_note;
    bool m_hasUsersCamera = false;
};

} // namespace

void addOpeningView(QMainWindow& window, Editor& editor, SceneFiles& files) {
    const auto view = std::make_shared<QPointer<OpeningView>>();
    QObject::connect(&files, &SceneFiles::partsArrived, &window, [view, &window, &files](const Scene& parts) {
        if (!*view)
            *view = new OpeningView(window, parts, [&files] { files.loader().cancel(); });
        (*view)->add(parts);
    });
    // The question about unsaved work comes between the view's end and the new scene.
    const auto lastCamera = std::make_shared<std::optional<Camera>>();
    QObject::connect(&files, &SceneFiles::framed, &window, [view, lastCamera, &editor] {
        if (const std::optional<Camera> camera = *view ? (*view)->usersCamera() : *lastCamera)
            editor.view.setCamera(*camera);
    });
    // A load has begun or ended, or another has taken its place.
    QObject::connect(&files.loader(), &Loader::busyChanged, &window, [view, lastCamera, &files] {
        const QPointer<OpeningView> shown = std::exchange(*view, nullptr);
        *lastCamera = shown && !files.loader().isBusy() ? shown->usersCamera() : std::nullopt;
        if (shown)
            shown->dismiss();
    });
}

} // namespace frisket
