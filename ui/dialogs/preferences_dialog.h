#pragma once

class QWidget;

namespace frisket {

class Preferences;

/// Changes take effect as they are made.
void showPreferences(QWidget* parent, Preferences& preferences);

} // namespace frisket
