#pragma once

namespace frisket {

struct Editor;
class SceneFiles;
class Viewport;

/// Makes the window open the files that are dropped on it. They are imported instead with Shift, or on a target that
/// shows over the viewport during the drag: on Wayland, the window under a drag is not told of the keys.
void acceptFileDrops(Viewport& viewport, Editor& editor, SceneFiles& files);

} // namespace frisket
