#pragma once

class QWidget;

namespace frisket {

class ActionSet;
struct Editor;
class StepEditor;

/// The steps of the build, and the shown one's warnings, words and page. The step commands must be in the set already.
QWidget* makeStepsPanel(Editor& editor, const ActionSet& actions, StepEditor& steps);

} // namespace frisket
