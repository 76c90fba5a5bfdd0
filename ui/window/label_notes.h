#pragma once

class QStatusBar;

namespace frisket {

class Viewport;

/// Says which labels the viewport cannot draw. It is in the status bar, so that it covers nothing of the figure.
void addLabelNotes(QStatusBar& bar, const Viewport& viewport);

} // namespace frisket
