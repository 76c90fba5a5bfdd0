#pragma once

class QMainWindow;

namespace frisket {

struct Editor;
class SceneFiles;

/// While a large STEP file opens, its parts appear in a view that covers the window's middle. They are a scene in an
/// editor of its own, so nothing can edit or save them, and the open scene is still there if the reading comes to
/// nothing.
void addOpeningView(QMainWindow& window, Editor& editor, SceneFiles& files);

} // namespace frisket
