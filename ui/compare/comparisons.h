#pragma once

#include "ui/compare/comparison_window.h"

#include <QPointer>

namespace frisket {

class SceneFiles;

/// Opens comparisons, one at a time, in a window of their own. They work on copies, and never change the open scene.
class Comparisons {
    Q_DECLARE_TR_FUNCTIONS(Comparisons)

public:
    Comparisons(Editor& editor, QWidget& window, SceneFiles& files, Exporter& exporter);
    ~Comparisons();

    /// Takes the open scene as the old revision, and asks for the new one.
    void askForFile();
    /// One that offers an update blocks the main window, so that the scene stays as it was compared.
    void show(ComparisonRequest request);

private:
    void compareWith(const QString& path);

    Editor& m_editor;
    QWidget& m_window;
    SceneFiles& m_files;
    Exporter& m_exporter;
    TaskRunner m_reading;
    QPointer<ComparisonWindow> m_shown;
};

} // namespace frisket
