#pragma once

#include "render/picking/picks.h"

class QMainWindow;
class QMenu;
class QPoint;
class QWidget;

/// Where the commands appear.
namespace frisket {

class ActionSet;
struct Editor;
class SceneFiles;
class StepEditor;
class Viewport;

void buildMenuBar(QMainWindow& window, const ActionSet& actions, Editor& editor, SceneFiles& files, StepEditor& steps);
void buildStepsMenu(QMenu* menu, const ActionSet& actions, Editor& editor, StepEditor& steps);
/// After the menu bar, some of whose menus it shows.
void buildToolBar(QMainWindow& window, const ActionSet& actions);

/// Lists the things that `hits` belong to, above the commands for the nearest of them or else for the selection.
void showContextMenu(Viewport& viewport, const ActionSet& actions, Editor& editor, QPoint globalPosition,
                     const std::vector<Hit>& hits);

} // namespace frisket
