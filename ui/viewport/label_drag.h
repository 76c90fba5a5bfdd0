#pragma once

#include "ui/viewport/interaction.h"

namespace frisket {

struct Editor;
class Viewport;

/// Moves the label whose plate is at `start`, with the other selected ones if it is selected. Null if there is none.
std::unique_ptr<Interaction> dragLabel(Editor& editor, Viewport& viewport, QPointF start);

} // namespace frisket
