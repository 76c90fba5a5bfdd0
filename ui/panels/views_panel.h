#pragma once

class QWidget;

namespace frisket {

struct Editor;

/// Adds the present camera to the scene's named views.
void saveNamedView(Editor& editor);

/// Lists the scene's named views: to look through, rename, update and delete.
QWidget* makeViewsPanel(Editor& editor);

} // namespace frisket
