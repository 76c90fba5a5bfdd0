#pragma once

class QMainWindow;

/// Dialogs that list what the window's menus hold.
namespace frisket {

struct PreferenceValues;

/// Finds a command by any words of its name or its menu's, and runs it.
void showCommandSearch(QMainWindow& window);

/// Every key, and what the mouse does under the chosen navigation.
void showShortcutSheet(QMainWindow& window, const PreferenceValues& preferences);

} // namespace frisket
