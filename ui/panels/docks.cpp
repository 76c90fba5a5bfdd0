#include "ui/panels/docks.h"

#include "ui/actions/action_set.h"
#include "ui/actions/step_editor.h"
#include "ui/editor.h"
#include "ui/panels/clash_panel.h"
#include "ui/panels/parts_panel.h"
#include "ui/panels/property_forms.h"
#include "ui/panels/property_panel.h"
#include "ui/panels/scene_model.h"
#include "ui/panels/scene_tree.h"
#include "ui/panels/steps_panel.h"
#include "ui/panels/views_panel.h"
#include "ui/panels/warnings_panel.h"
#include "ui/panels/z_fight_panel.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QApplication>
#include <QDockWidget>
#include <QLayout>
#include <QLineEdit>
#include <QMainWindow>
#include <QScreen>
#include <QSettings>
#include <QUndoView>

#include <algorithm>

namespace frisket {
namespace {

constexpr auto geometryKey = "window/geometry";
constexpr auto layoutKey = "window/layout";
/// In layouts of version 0, the History, Views and Parts panels began as tabs of one place. Version 1 had no Steps.
constexpr int layoutVersion = 2;

/// In logical pixels. The side panels get narrower, as far as they can, before the viewport gets less than this.
constexpr int leastViewportWidth = 560;
constexpr int leftPanelWidth = 256;
constexpr int leastLeftPanelWidth = 168;
constexpr int leastRightPanelWidth = 292;

QWidget* makeHistory(QUndoStack& stack) {
    auto* history = named(new QUndoView, "historyList", Docks::tr("History"));
    history->ensurePolished(); // Or the first row keeps a height from before the style sheet.
    history->setStack(&stack);
    history->setEmptyLabel(Docks::tr("As opened"));
    history->setUniformItemSizes(true);
    history->setMinimumHeight(2 * history->fontMetrics().height());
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

Docks::Docks(QMainWindow& window, Editor& editor, ActionSet& actions, StepEditor& steps)
    : m_window(window), m_tree(new SceneTree(editor)),
      m_sceneDock(add("sceneDock", tr("&Scene"), makeScenePanel(m_tree), actions)),
      m_historyDock(add("historyDock", tr("&History"), makeHistory(editor.document.undoStack()), actions)),
      m_viewsDock(add("viewsDock", tr("&Views"), makeViewsPanel(editor), actions)),
      m_partsDock(add("partsDock", tr("P&arts"), makePartsPanel(editor, actions), actions)),
      m_propertiesDock(add("propertiesDock", tr("&Properties"), nullptr, actions)),
      m_properties(new PropertyPanel(editor, actions, m_propertiesDock)),
      m_stepsDock(add("stepsDock", tr("S&teps"), makeStepsPanel(editor, actions, steps), actions)),
      m_zFightDock(add("zFightDock", tr("&Z-Fighting"), new ZFightPanel(editor), actions)),
      m_clashDock(add("clashDock", tr("&Clashes"), makeClashPanel(editor), actions)),
      m_warningsDock(add("warningsDock", tr("&Warnings"), makeWarningsPanel(editor), actions)) {
    m_propertiesDock->setWidget(m_properties);
    window.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    window.setDockOptions(QMainWindow::AllowTabbedDocks);
    addCommands(actions, editor);
    QObject::connect(&editor.notices, &Notices::warned, this, &Docks::showWarnings);
    QObject::connect(&steps, &StepEditor::panelWanted, this, [this] { raiseDock(m_stepsDock); });
    QObject::connect(m_stepsDock->toggleViewAction(), &QAction::triggered, m_stepsDock, &QWidget::raise);
    window.installEventFilter(this);
    m_partsDock->installEventFilter(this);
}

bool Docks::eventFilter(QObject* watched, QEvent* event) {
    if (watched == &m_window && (event->type() == QEvent::Resize || event->type() == QEvent::Show))
        makeRoomForViewport();
    // The panel starts closed, and scripts ask for it by raising it.
    if (watched == m_partsDock && event->type() == QEvent::ZOrderChange && m_window.isVisible())
        m_partsDock->show();
    return false;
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
    const QByteArray layout = settings.value(layoutKey).toByteArray();
    if (!m_window.restoreState(layout, layoutVersion)) {
        if (!m_window.restoreState(layout, 1) && m_window.restoreState(layout))
            separateViewsAndParts();
        closeStepsBehindProperties();
    }
    m_warningsDock->hide(); // It has nothing to show yet.
}

void Docks::saveLayout() const {
    QSettings settings;
    settings.setValue(geometryKey, m_window.saveGeometry());
    settings.setValue(layoutKey, m_window.saveState(layoutVersion));
}

QDockWidget* Docks::add(const QString& name, const QString& title, QWidget* panel, ActionSet& actions) {
    auto* dock = named(new QDockWidget(plainLabel(title), &m_window), name, plainLabel(title));
    dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
    dock->setWidget(panel);
    actions.adopt({name + QStringLiteral("Toggle"), title}, dock->toggleViewAction());
    return dock;
}

void Docks::addCommands(ActionSet& actions, Editor& editor) {
    actions.add({"editRename", tr("Re&name"), {}, "F2", actions.whenSelected()}, [this, &editor] {
        if (const auto* label = editor.scene().object(editor.selection().active()).as<Label>();
            label && !label->isBalloon && hasLabelRows(editor.document)) {
            const bool coversSteps = !m_stepsDock->visibleRegion().isEmpty();
            raiseDock(m_propertiesDock);
            m_properties->editLabelText();
            // The steps come back once the text is typed, unless the user goes on to another property.
            const auto uncover = [this] {
                if (const QWidget* focused = QApplication::focusWidget();
                    focused && !m_propertiesDock->isAncestorOf(focused))
                    m_stepsDock->raise();
            };
            if (coversSteps)
                QObject::connect(qApp, &QApplication::focusChanged, this, uncover,
                                 Qt::ConnectionType(Qt::QueuedConnection | Qt::SingleShotConnection));
            return;
        }
        if (isUnlistedBalloon(editor.scene(), editor.selection().active())) {
            Q_EMIT editor.notices.refused(tr("A balloon shows its part's number, and has no name to change."));
            return;
        }
        raiseDock(m_sceneDock);
        m_tree->renameActive();
    });
    actions.add({"selectByName", tr("&Find by Name"), "search", "Ctrl+F"}, [this] {
        raiseDock(m_sceneDock);
        m_sceneDock->findChild<QLineEdit*>("sceneFilter")->setFocus(Qt::ShortcutFocusReason);
    });
    // Not raised: where the user has made it a tab, the one in front stays there.
    QObject::connect(actions["addBalloons"], &QAction::triggered, m_partsDock, &QWidget::show);
    actions.add({"findZFighting", tr("Find Z-Fi&ghting"), "z-fight"}, [this] { raiseDock(m_zFightDock); });
    actions.add({"findClashes", tr("Find Clas&hes"), "clash"}, [this] { raiseDock(m_clashDock); });
    actions.add({"windowNextPanel", tr("&Next Panel"), {}, "F6"}, [this] { focusNextPanel(); });
    actions.add({"windowResetLayout", tr("&Reset Layout")}, [this] {
        resetLayout();
        m_properties->resetSections();
    });
}

void Docks::showWarnings() {
    const bool isTabInUse = std::ranges::any_of(m_window.tabifiedDockWidgets(m_warningsDock), &QWidget::underMouse);
    const bool wasClosed = m_warningsDock->isHidden();
    m_warningsDock->show();
    if (wasClosed)
        makeRoomForWarnings();
    if (!isTabInUse)
        m_warningsDock->raise();
}

/// Beside the parts list they get half of the room, or become a tab in front of it if that is too narrow to read.
void Docks::makeRoomForWarnings() {
    constexpr int readableWidth = 420;
    const Qt::DockWidgetArea area = m_window.dockWidgetArea(m_warningsDock);
    if (!m_partsDock->isVisible() || area != Qt::BottomDockWidgetArea || m_window.dockWidgetArea(m_partsDock) != area ||
        m_window.tabifiedDockWidgets(m_partsDock).contains(m_warningsDock))
        return;
    const int half = m_window.centralWidget()->width() / 2;
    if (half >= std::max(readableWidth, m_partsDock->minimumSizeHint().width()))
        m_window.resizeDocks({m_partsDock, m_warningsDock}, {half, half}, Qt::Horizontal);
    else
        m_window.tabifyDockWidget(m_partsDock, m_warningsDock);
}

void Docks::resetLayout() {
    for (QDockWidget* dock : m_window.findChildren<QDockWidget*>())
        m_window.removeDockWidget(dock);
    for (QDockWidget* dock : {m_sceneDock, m_viewsDock, m_historyDock})
        m_window.addDockWidget(Qt::LeftDockWidgetArea, dock);
    m_window.addDockWidget(Qt::RightDockWidgetArea, m_propertiesDock);
    closeStepsBehindProperties();
    m_window.addDockWidget(Qt::BottomDockWidgetArea, m_partsDock);
    m_window.addDockWidget(Qt::BottomDockWidgetArea, m_zFightDock);
    m_window.tabifyDockWidget(m_zFightDock, m_clashDock);
    m_window.tabifyDockWidget(m_zFightDock, m_warningsDock);
    for (QDockWidget* dock : {m_sceneDock, m_viewsDock, m_historyDock, m_propertiesDock})
        raiseDock(dock);
    m_window.resizeDocks({m_sceneDock, m_propertiesDock}, {leftPanelWidth, m_properties->sizeHint().width()},
                         Qt::Horizontal);
    shareLeftColumn();
    m_lentWidths = {};
    makeRoomForViewport();
}

/// All else in the layout stays as the user left it.
void Docks::separateViewsAndParts() {
    const Qt::DockWidgetArea side = m_window.dockWidgetArea(m_viewsDock);
    const auto moveTo = [this](Qt::DockWidgetArea area, QDockWidget* dock, bool isOpen) {
        m_window.removeDockWidget(dock);
        m_window.addDockWidget(area, dock);
        dock->setHidden(!isOpen);
    };
    const Qt::DockWidgetArea partsSide = m_window.dockWidgetArea(m_partsDock);
    if (partsSide == side || partsSide == m_window.dockWidgetArea(m_historyDock))
        moveTo(Qt::BottomDockWidgetArea, m_partsDock, false);
    for (QDockWidget* dock : {m_viewsDock, m_historyDock})
        if (m_window.dockWidgetArea(dock) == side)
            moveTo(side, dock, !dock->isHidden());
    if (side == Qt::LeftDockWidgetArea && m_window.dockWidgetArea(m_historyDock) == side)
        shareLeftColumn();
}

void Docks::closeStepsBehindProperties() {
    m_window.removeDockWidget(m_stepsDock);
    m_window.tabifyDockWidget(m_propertiesDock, m_stepsDock);
}

void Docks::shareLeftColumn() {
    const int height = m_window.height();
    m_window.resizeDocks({m_sceneDock, m_viewsDock, m_historyDock},
                         {height * 44 / 100, height * 30 / 100, height * 14 / 100}, Qt::Vertical);
}

/// The side panels lend their width to a narrow viewport, and get it back when the window widens.
void Docks::makeRoomForViewport() {
    if (!m_window.isVisible())
        return;
    const std::array sides{std::pair(Qt::LeftDockWidgetArea, leastLeftPanelWidth),
                           std::pair(Qt::RightDockWidgetArea, leastRightPanelWidth)};
    for (const std::size_t index : {1, 0}) { // The right one first: it has the least to give.
        const auto& [side, leastWidth] = sides[index];
        QList<QDockWidget*> docks = m_window.findChildren<QDockWidget*>();
        docks.removeIf([this, area = side](QDockWidget* dock) {
            return dock->isHidden() || dock->x() < 0 ||
                   m_window.dockWidgetArea(dock) != area; // A tab behind is at x < 0.
        });
        if (docks.isEmpty())
            continue;
        m_window.layout()->activate();
        const int width = docks.first()->width();
        const int lacking = leastViewportWidth - m_window.centralWidget()->width();
        const int loan = std::clamp(lacking, -m_lentWidths[index], std::max(0, width - leastWidth));
        if (loan == 0)
            continue;
        m_window.resizeDocks({docks.first()}, {width - loan}, Qt::Horizontal);
        m_window.layout()->activate();
        m_lentWidths[index] = std::max(0, m_lentWidths[index] + width - docks.first()->width());
    }
}

void Docks::focusNextPanel() {
    const QList<QWidget*> stops{m_window.findChild<QWidget*>("viewport")->parentWidget(),
                                m_tree,
                                m_viewsDock,
                                m_historyDock,
                                m_partsDock,
                                m_propertiesDock,
                                m_stepsDock,
                                m_zFightDock,
                                m_clashDock,
                                m_warningsDock};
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
