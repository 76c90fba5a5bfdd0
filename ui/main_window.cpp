#include "ui/main_window.h"

#include "ui/actions/commands.h"
#include "ui/actions/menus.h"
#include "ui/actions/splitter.h"
#include "ui/actions/step_editor.h"
#include "ui/compare/comparisons.h"
#include "ui/dialogs/command_lists.h"
#include "ui/dialogs/preferences_dialog.h"
#include "ui/dialogs/system_information.h"
#include "ui/editor.h"
#include "ui/files/autosave.h"
#include "ui/files/exporter.h"
#include "ui/files/scene_files.h"
#include "ui/panels/docks.h"
#include "ui/panels/property_panel.h"
#include "ui/panels/scene_tree.h"
#include "ui/theme.h"
#include "ui/viewport/picture_frame.h"
#include "ui/viewport/viewport.h"
#include "ui/viewport/viewport_input.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/prompts.h"
#include "ui/window/file_drops.h"
#include "ui/window/label_notes.h"
#include "ui/window/offers.h"
#include "ui/window/opening_view.h"
#include "ui/window/sources_dialog.h"
#include "ui/window/status_bar.h"
#include "ui/window/step_bar.h"
#include "ui/window/welcome.h"

#include <QBoxLayout>
#include <QCloseEvent>
#include <QStatusBar>

namespace frisket {

struct MainWindow::Parts {
    Parts(Editor& editor, MainWindow& window)
        : input(editor, window.viewport()), files(editor, window), autosave(editor, window, files),
          exporter(editor, window.viewport(), files), comparisons(editor, window, files, exporter), splitter(editor),
          steps(editor), actions(editor, window) {
        addToolCommands(actions, editor, window.viewport(), input);
        addFileCommands(actions, window, files, exporter, autosave);
        addEditCommands(actions, editor);
        addArrangeCommands(actions, editor, window.viewport(), input);
        addFramingCommands(actions, editor, window);
        addSelectCommands(actions, editor);
        addShapeCommands(actions, editor);
        addEffectCommands(actions, editor, input);
        addLightCommands(actions, editor, input);
        addPartCommands(actions, editor, splitter);
        addExplosionCommands(actions, editor, window.viewport());
        addLabelCommands(actions, editor);
        addViewCommands(actions, editor, window.viewport());
        addLookCommands(actions, editor);
        addStepCommands(actions, editor, steps);
        docks.emplace(window, editor, actions, steps);
    }

    ViewportInput input;
    SceneFiles files;
    Autosave autosave;
    Exporter exporter;
    Comparisons comparisons;
    Splitter splitter;
    StepEditor steps;
    ActionSet actions;
    std::optional<Docks> docks;
};

MainWindow::MainWindow(Editor& editor) : m_editor(editor), m_viewport(new Viewport(editor, this)) {
    applyTheme(editor.preferences.values().theme);
    setObjectName("mainWindow");
    setWindowIcon(icon("logo"));
    setCentralWidget(new QWidget);
    auto* middle = new QVBoxLayout(centralWidget());
    middle->setContentsMargins({});
    middle->setSpacing(0);
    middle->addWidget(makePictureFrame(*m_viewport, editor), 1);

    m_parts = std::make_unique<Parts>(editor, *this);
    addWindowCommands();
    buildMenuBar(*this, m_parts->actions, editor, files(), m_parts->steps);
    buildToolBar(*this, m_parts->actions);
    middle->insertWidget(0, makeStepBar(*this, editor, m_parts->actions, m_parts->steps));
    setStatusBar(makeStatusBar(editor, *m_viewport, m_parts->input, m_parts->splitter));
    addWelcome(*m_viewport, editor, m_parts->actions, files());
    addOffers(*m_viewport, editor, files(), m_parts->comparisons);
    addOpeningView(*this, editor, files());
    addLabelNotes(*statusBar(), *m_viewport);
    acceptFileDrops(*m_viewport, editor, files());
    connectParts();

    m_parts->docks->restoreLayout();
    showTitle();
    m_viewport->setFocus();
}

MainWindow::~MainWindow() {
    hide(); // Widgets that lose the focus may still finish an edit, which the parts must be there to hear of.
}

SceneFiles& MainWindow::files() const {
    return m_parts->files;
}

ViewportInput& MainWindow::input() const {
    return m_parts->input;
}

Autosave& MainWindow::autosave() const {
    return m_parts->autosave;
}

void MainWindow::resizeViewport(QSize wanted) {
    setWindowState(Qt::WindowNoState);
    ensurePolished();
    layout()->activate();
    resize(size() + wanted - centralWidget()->size()); // The viewport itself has no size until it is shown.
    layout()->invalidate();
    layout()->activate();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    m_viewport->setFocus();    // What is being typed in a panel counts as a change.
    files().loader().cancel(); // Or its end would ask the same question again.
    if ((files().isModified() || files().isWriting()) && !m_mayLoseChanges) {
        event->ignore();
        files().whenSafe([this] {
            m_mayLoseChanges = true;
            close();
        });
        return;
    }
    autosave().discard();
    m_parts->docks->saveLayout();
}

void MainWindow::addWindowCommands() {
    ActionSet& actions = m_parts->actions;
    actions.add({"fileCompare", tr("Compare &With…"), {}, {}, actions.whenNotEmpty()},
                [this] { m_parts->comparisons.askForFile(); });
    actions.add({"fileSources", tr("Lin&ked Models…"), {}, {}, actions.whenNotEmpty()},
                [this] { showSources(this, m_editor, files().updater()); });
    actions.add({"editPreferences", tr("Pr&eferences…"), "preferences", "Ctrl+,"},
                [this] { showPreferences(this, m_editor.preferences, m_editor.scene().settings().unit); });
    actions.add({"windowFullScreen", tr("&Full Screen"), {}, "F11"},
                [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
    actions.add({"helpSearch", tr("&Search Commands…"), "search", "Ctrl+K; F3"}, [this] { showCommandSearch(*this); });
    actions.add({"helpShortcuts", tr("&Keys and Mouse"), "keyboard", "F1"},
                [this] { showShortcutSheet(*this, m_editor.preferences.values()); });
    const auto driver = [this] { return m_viewport->renderer() ? m_viewport->renderer()->driver() : DriverReport(); };
    actions.add({"helpSystem", tr("System &Information")}, [=, this] { showSystemInformation(this, driver()); });
    actions.add({"helpAbout", tr("&About Frisket")}, [=, this] { showAbout(this, driver().device); });
}

void MainWindow::connectParts() {
    connect(&files(), &SceneFiles::stateChanged, this, &MainWindow::showTitle);
    connect(&m_editor.preferences, &Preferences::changed, this,
            [this] { applyTheme(m_editor.preferences.values().theme); });
    const auto* banner = new Banner(m_viewport);
    connect(&m_editor.notices, &Notices::refused, banner, &Banner::showMessage);
    connect(&m_editor.notices, &Notices::withdrawn, banner, &Banner::withdraw);
    connect(&m_editor.notices, &Notices::failed, this, [this](const QString& message) { showError(this, message); });

    auto* properties = findChild<PropertyPanel*>();
    connect(&m_parts->input, &ViewportInput::clickedAt, properties,
            [=, this](QPointF position) { properties->chooseMaterialAt(*m_viewport, position); });

    const auto showMenu = [this](QPoint position, const std::vector<Hit>& hits) {
        showContextMenu(*m_viewport, m_parts->actions, m_editor, position, hits);
    };
    connect(&m_parts->input, &ViewportInput::menuRequested, this, showMenu);
    const SceneTree* tree = &m_parts->docks->tree();
    connect(tree, &QWidget::customContextMenuRequested, this,
            [=](QPoint position) { showMenu(tree->viewport()->mapToGlobal(position), {}); });
}

void MainWindow::showTitle() {
    // Doubling keeps a name's own "[*]" from being taken for the place of the modified mark.
    setWindowTitle(tr("%1[*] – Frisket").arg(QString(files().origin().title).replace("[*]", "[*][*]")));
    setWindowModified(files().isModified());
}

} // namespace frisket
