#pragma once

class QWidget;

namespace frisket {

struct Editor;
class StepEditor;

/// The manual's page of the shown step, drawn in the background once the user has paused. A click enlarges it.
QWidget* makeStepPreview(Editor& editor, StepEditor& steps);

} // namespace frisket
