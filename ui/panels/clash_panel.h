#pragma once

class QWidget;

namespace frisket {

struct Editor;

/// Lists the pairs of solids that overlap. Choosing one selects and frames it, and points into the overlap.
QWidget* makeClashPanel(Editor& editor);

} // namespace frisket
