#pragma once

#include "core/scene/mesh.h"
#include "ui/background_job.h"

#include <QTimer>

namespace frisket {

struct Editor;

/// Splits the selection into parts on another thread, and suggests that when a selected object has several bodies.
class Splitter : public QObject {
    Q_OBJECT

public:
    explicit Splitter(Editor& editor);

    void splitSelection();
    void cancel();

Q_SIGNALS:
    /// 0 to 1. It comes from the working thread.
    void progressed(double fraction);
    void busyChanged(bool isBusy);
    /// Of the one selected object; 0 when that is not known, or there is none.
    void bodiesCounted(qulonglong count);

private:
    MeshRef selectedMesh() const;
    void suggest();
    void countBodies();

    Editor& m_editor;
    QTimer m_pause;
    BackgroundJob m_counting;
    BackgroundJob m_splitting;
};

} // namespace frisket
