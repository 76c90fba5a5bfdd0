#include "ui/panels/docks.h"

#include "ui/actions/action_set.h"
#include "ui/editor.h"
#include "ui/panels/clash_panel.h"
#include "ui/panels/parts_panel.h"
#include "ui/panels/property_forms.h"
#include "ui/panels/property_panel.h"
#include "ui/panels/scene_tree.h"
#include "ui/panels/views_panel.h"
#include "ui/panels/warnings_panel.h"
#include "ui/panels/z_fight_panel.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QDockWidget>
#include <QLineEdit>
#include <QMainWindow>
#include <QScreen>
#include <QSettings>
#include <QUndoView>

namespace frisket {
namespace {

constexpr auto geometryKey = "window/geometry";
constexpr auto layoutKey = "window/layout";

QWidget* makeHistory(QUndoStack& stack) {
    auto* history = named(new QUndoView, "historyList", Docks::tr("History"));
    history->ensurePolished(); // Or the first row keeps a height from before the style sheet.
    history->setStack(&stack);
    history->setEmptyLabel(Docks::tr("As opened"));
    history->setUniformItemSizes(true);
    history->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return history;
}

void raiseDock(QDockWidget* dock) {
    dock->show();
    dock->raise();
}

/// Returns whether the panel, or something in it, took the focus.
bool focusInto(QWidget* panel) {
    QList<QWidget*> candidates = panel->findChildren<QWidget*>();
    candidates.prepend(panel);
    for (QWidget* widget : candidates) {
        if ((widget->focusPolicy() & Qt::TabFocus) && widget->isEnabled() && widget->isVisible()) {
            widget->setFocus(Qt::TabFocusReason);
            return true;
        }
    }
    return false;
}

} // namespace

Docks::Docks(QMainWindow& window, Editor& editor, ActionSet& actions)
    : m_window(window), m_tree(new SceneTree(editor)), m_properties(new PropertyPanel(editor, actions)),
      m_sceneDock(add("sceneDock", tr("&Scene"), makeScenePanel(m_tree), actions)),
      m_historyDock(add("historyDock", tr("&History"), makeHistory(editor.document.undoStack()), actions)),
      m_viewsDock(add("viewsDock", tr("&Views"), makeViewsPanel(editor), actions)),
      m_partsDock(add("partsDock", tr("P&arts"), makePartsPanel(editor, actions), actions)),
      m_propertiesDock(add("propertiesDock", tr("&Properties"), m_properties, actions)),
      m_zFightDock(add("zFightDock", tr("&Z-Fighting"), new ZFightPanel(editor), actions)),
      m_clashDock(add("clashDock", tr("&Clashes"), makeClashPanel(editor), actions)),
      m_warningsDock(add("warningsDock", tr("&Warnings"), makeWarningsPanel(editor.notices), actions)) {
    window.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    window.setDockOptions(QMainWindow::AllowTabbedDocks);
    addCommands(actions, editor);
    QObject::connect(&editor.notices, &Notices::warned, m_warningsDock, [dock = m_warningsDock] { raiseDock(dock); });
}

void Docks::restoreLayout() {
    const QSettings settings;
    const QSize room = m_window.screen()->availableSize();
    if (!m_window.restoreGeometry(settings.value(geometryKey).toByteArray())) {
        constexpr QSize wanted(1440, 900);
        m_window.resize(wanted.boundedTo(room * 0.92));
        if (m_window.size() != wanted)
            m_window.setWindowState(Qt::WindowMaximized);
    }
    resetLayout();
    m_window.restoreState(settings.value(layoutKey).toByteArray());
    m_warningsDock->hide(); // It has nothing to show yet.
}

void Docks::saveLayout() const {
    QSettings settings;
    settings.setValue(geometryKey, m_window.saveGeometry());
    settings.setValue(layoutKey, m_window.saveState());
}

QDockWidget* Docks::add(const QString& name, const QString& title, QWidget* panel, ActionSet& actions) {
    auto* dock = named(new QDockWidget(plainLabel(title), &m_window), name, plainLabel(title));
    dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
    dock->setWidget(panel);
    actions.adopt({name + QStringLiteral("Toggle"), title}, dock->toggleViewAction());
    return dock;
}

void Docks::addCommands(ActionSet& actions, const Editor& editor) {
    actions.add({"editRename", tr("Re&name"), {}, "F2", actions.whenSelected()}, [this, &editor] {
        if (const auto* label = editor.scene().object(editor.selection().active()).as<Label>();
            label && !label->isBalloon && hasLabelRows(editor.document)) {
            raiseDock(m_propertiesDock);
            m_properties->editLabelText();
            return;
        }
        raiseDock(m_sceneDock);
        m_tree->renameActive();
    });
    actions.add({"selectByName", tr("&Find by Name"), "search", "Ctrl+F"}, [this] {
        raiseDock(m_sceneDock);
        m_sceneDock->findChild<QLineEdit*>("sceneFilter")->setFocus(Qt::ShortcutFocusReason);
    });
    QObject::connect(actions["addBalloons"], &QAction::triggered, m_partsDock, [this] { raiseDock(m_partsDock); });
    actions.add({"findZFighting", tr("Find Z-Fi&ghting"), "z-fight"}, [this] { raiseDock(m_zFightDock); });
    actions.add({"findClashes", tr("Find Clas&hes"), "clash"}, [this] { raiseDock(m_clashDock); });
    actions.add({"windowNextPanel", tr("&Next Panel"), {}, "F6"}, [this] { focusNextPanel(); });
    actions.add({"windowResetLayout", tr("&Reset Layout")}, [this] {
        resetLayout();
        m_properties->resetSections();
    });
}

void Docks::resetLayout() {
    for (QDockWidget* dock : m_window.findChildren<QDockWidget*>())
        m_window.removeDockWidget(dock);
    m_window.addDockWidget(Qt::LeftDockWidgetArea, m_sceneDock);
    m_window.addDockWidget(Qt::LeftDockWidgetArea, m_historyDock);
    m_window.tabifyDockWidget(m_historyDock, m_viewsDock);
    m_window.tabifyDockWidget(m_viewsDock, m_partsDock);
    m_window.addDockWidget(Qt::RightDockWidgetArea, m_propertiesDock);
    m_window.addDockWidget(Qt::BottomDockWidgetArea, m_zFightDock);
    m_window.tabifyDockWidget(m_zFightDock, m_clashDock);
    m_window.tabifyDockWidget(m_zFightDock, m_warningsDock);
    for (QDockWidget* dock : {m_sceneDock, m_partsDock, m_viewsDock, m_historyDock, m_propertiesDock})
        raiseDock(dock);
    m_window.resizeDocks({m_sceneDock, m_propertiesDock}, {256, m_properties->sizeHint().width()}, Qt::Horizontal);
    m_window.resizeDocks({m_sceneDock, m_historyDock}, {m_window.height() * 11 / 20, m_window.height() * 9 / 25},
                         Qt::Vertical);
}

void Docks::focusNextPanel() {
    const QList<QWidget*> stops{m_window.centralWidget(), m_tree,       m_historyDock, m_viewsDock,   m_partsDock,
                                m_propertiesDock,         m_zFightDock, m_clashDock,   m_warningsDock};
    const QWidget* focused = m_window.focusWidget();
    const auto current = std::ranges::find_if(
        stops, [=](const QWidget* stop) { return stop == focused || stop->isAncestorOf(focused); });
    for (qsizetype step = 1; step <= stops.size(); ++step) {
        QWidget* stop = stops[(current - stops.begin() + step) % stops.size()];
        if (stop->isVisible())
            stop->raise();
        if (stop->isVisible() && focusInto(stop))
            return;
    }
}

} // namespace frisket
