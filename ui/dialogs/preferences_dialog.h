#pragma once

#include "ui/preferences.h"

class QMainWindow;

namespace frisket {

/// Changes take effect as they are made.
void showPreferences(QMainWindow* window, Preferences& preferences, LengthUnit unit);

} // namespace frisket
