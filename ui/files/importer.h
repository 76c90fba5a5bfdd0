#pragma once

#include "core/edit/standing.h"
#include "core/io/load.h"

#include <QCoreApplication>

class QWidget;

namespace frisket {

struct Editor;
class Loader;
class OpenedModel;

/// Adds models to the open scene, as one undo step. Files that are imported together keep their places relative to
/// each other. The camera moves only if they would be out of sight.
class Importer {
    Q_DECLARE_TR_FUNCTIONS(Importer)

public:
    Importer(Editor& editor, QWidget& window, Loader& loader, const OpenedModel& opened);

    /// Where the files have them, with no question. Those that state no unit are taken to be in what the user last
    /// said of their format, or in the scene's exports'.
    void importInPlace(const QStringList& paths);
    /// Stands them on the ground in view, with a dialog that shows their size.
    void ask(const QStringList& paths);
    /// Stands them on a place in the viewport. The dialog comes only if their unit, up axis or size is in doubt, and
    /// needs no answer: the next edit closes it.
    void drop(const QStringList& paths, const Screen& screen, const PointedPlace& place);

private:
    class Job;

    void read(const std::shared_ptr<Job>& job, const std::function<void()>& then);
    void showDialog(const std::shared_ptr<Job>& job);

    Editor& m_editor;
    QWidget& m_window;
    Loader& m_loader;
    const OpenedModel& m_opened;
};

} // namespace frisket
