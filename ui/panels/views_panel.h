#pragma once

class QWidget;

namespace frisket {

struct Editor;

/// Lists the scene's named views: to look through, rename, update and delete.
QWidget* makeViewsPanel(Editor& editor);

} // namespace frisket
