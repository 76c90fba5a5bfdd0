#pragma once

class QStatusBar;

namespace frisket {

struct Editor;
class Loader;
class Splitter;
class Viewport;
class ViewportInput;

/// What the mouse does now, what is under it, and the progress of a load with its Cancel button.
QStatusBar* makeStatusBar(const Editor& editor, const Viewport& viewport, const ViewportInput& input, Loader& loader,
                          Splitter& splitter);

} // namespace frisket
