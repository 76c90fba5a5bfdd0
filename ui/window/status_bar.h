#pragma once

class QStatusBar;

namespace frisket {

struct Editor;
class SceneFiles;
class Splitter;
class Viewport;
class ViewportInput;

/// What the mouse does now, what is under it, and the progress of long work with its Cancel buttons.
QStatusBar* makeStatusBar(const Editor& editor, const Viewport& viewport, const ViewportInput& input, SceneFiles& files,
                          Splitter& splitter);

} // namespace frisket
