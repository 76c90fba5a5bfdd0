#pragma once

#include "ui/files/editor_launch.h"

namespace frisket {

/// Shows the window and runs the event loop. Returns the exit code.
int runEditor(EditorLaunch launch);

} // namespace frisket
