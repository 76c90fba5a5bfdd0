#pragma once

#include <QCoreApplication>

#include <array>

class QDockWidget;
class QMainWindow;

namespace frisket {

class ActionSet;
struct Editor;
class PropertyPanel;
class SceneTree;
class StepEditor;

/// Puts the panels around the window's viewport, and adds the commands that show, reach and rearrange them.
class Docks : public QObject {
    Q_DECLARE_TR_FUNCTIONS(Docks)

public:
    /// The effect, label and step commands must be in the set already.
    Docks(QMainWindow& window, Editor& editor, ActionSet& actions, StepEditor& steps);

    SceneTree& tree() const { return *m_tree; }

    /// The window's size and where its panels are, as the last editor to close left them.
    void restoreLayout();
    void saveLayout() const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QDockWidget* add(const QString& name, const QString& title, QWidget* panel, ActionSet& actions);
    void addCommands(ActionSet& actions, Editor& editor);
    void showWarnings();
    void makeRoomForWarnings();
    void resetLayout();
    void separateViewsAndParts();
    void closeStepsBehindProperties();
    void shareLeftColumn();
    void makeRoomForViewport();
    void focusNextPanel();

    QMainWindow& m_window;
    SceneTree* m_tree;
    QDockWidget* m_sceneDock;
    QDockWidget* m_historyDock;
    QDockWidget* m_viewsDock;
    QDockWidget* m_partsDock;
    QDockWidget* m_propertiesDock;
    PropertyPanel* m_properties;
    QDockWidget* m_stepsDock;
    QDockWidget* m_zFightDock;
    QDockWidget* m_clashDock;
    QDockWidget* m_warningsDock;
    std::array<int, 2> m_lentWidths{}; ///< What the left and the right panels have given up to the viewport.
};

} // namespace frisket
