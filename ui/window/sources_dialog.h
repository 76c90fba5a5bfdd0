#pragma once

class QString;
class QWidget;

namespace frisket {

struct Editor;
class Updater;

/// Lists the scene's sources, to replace or unlink one, or to link another.
void showSources(QWidget* parent, Editor& editor, Updater& updater);

/// Asks for the file that the source with this path is to be read from. With no path, for one to link.
void askForSource(QWidget* parent, Updater& updater, const QString& path);

} // namespace frisket
