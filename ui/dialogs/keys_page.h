#pragma once

class QMainWindow;
class QWidget;

namespace frisket {

class Preferences;

/// The page of the preferences that lists the window's commands, and changes their keys.
QWidget* makeKeysPage(const QMainWindow& window, Preferences& preferences);

} // namespace frisket
