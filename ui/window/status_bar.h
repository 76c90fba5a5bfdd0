#pragma once

class QStatusBar;

namespace frisket {

struct Editor;
class Splitter;
class Viewport;
class ViewportInput;

/// What the mouse does now, what is under it, and the progress of long work with its Cancel buttons.
QStatusBar* makeStatusBar(const Editor& editor, const Viewport& viewport, const ViewportInput& input,
                          Splitter& splitter);

} // namespace frisket
