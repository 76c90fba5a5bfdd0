#pragma once

#include <QString>

#include <optional>
#include <vector>

class QAction;
class QMainWindow;

/// Dialogs that list what the window's menus hold.
namespace frisket {

struct PreferenceValues;

struct MenuCommand {
    QAction* action;
    QString name;
    QString menu;    ///< The top-level one.
    QString submenu; ///< Empty if it is in none.
};

/// Each once, in the order of the menus.
std::vector<MenuCommand> commandsOf(const QMainWindow& window);
/// How well the typed words fit the command's name and menus, from 0 for best to 3. None if a word is missing.
std::optional<int> closenessOf(const MenuCommand& command, const QString& typed);

/// Finds a command by any words of its name or its menu's, and runs it.
void showCommandSearch(QMainWindow& window);

/// Every key, and what the mouse does under the chosen navigation.
void showShortcutSheet(QMainWindow& window, const PreferenceValues& preferences);

} // namespace frisket
