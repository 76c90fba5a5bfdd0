#pragma once

class QWidget;

namespace frisket {

class ActionSet;
struct Editor;
class StepEditor;

/// The strip above the viewport that says which step is shown, and leads back to the whole model. It hides itself
/// while none is. The menus must have been built.
QWidget* makeStepBar(QWidget& window, Editor& editor, const ActionSet& actions, StepEditor& steps);

} // namespace frisket
