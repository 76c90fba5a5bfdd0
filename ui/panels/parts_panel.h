#pragma once

class QWidget;

namespace frisket {

class ActionSet;
struct Editor;

/// The parts list, to read and to edit. Choosing rows selects their parts. The label and file commands must be in the
/// set already.
QWidget* makePartsPanel(Editor& editor, const ActionSet& actions);

} // namespace frisket
