#pragma once

class QWidget;

#include "ui/preferences.h"

namespace frisket {

class Preferences;

/// Changes take effect as they are made.
void showPreferences(QWidget* parent, Preferences& preferences, LengthUnit unit);

} // namespace frisket
