#pragma once

class QWidget;

namespace frisket {

struct Editor;

/// Makes an array of the selection, which follows the dialog as it is filled in. It leaves one step, or none.
void askForArray(QWidget* parent, Editor& editor);

} // namespace frisket
