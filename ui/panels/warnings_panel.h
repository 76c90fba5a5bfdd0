#pragma once

class QWidget;

namespace frisket {

struct Editor;

/// Collects the warnings of every file that is read or written, the latest file first.
QWidget* makeWarningsPanel(const Editor& editor);

} // namespace frisket
