#pragma once

class QWidget;

namespace frisket {

struct Editor;
class Comparisons;
class SceneFiles;

/// Lays the offers to set a model's unit and up axis, to reload it and to locate it, over the foot of the viewport.
/// They block nothing and can be left unanswered. They share the grid layout of the welcome page, which must be there.
void addOffers(QWidget& viewport, Editor& editor, SceneFiles& files, Comparisons& comparisons);

} // namespace frisket
