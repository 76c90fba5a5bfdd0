#pragma once

class QWidget;

namespace frisket {

class Notices;

/// Collects the warnings of every file that is read or written, the latest file first.
QWidget* makeWarningsPanel(const Notices& notices);

} // namespace frisket
