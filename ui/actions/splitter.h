#pragma once

#include "core/edit/split.h"
#include "core/tasks/task_runner.h"

#include <QTimer>

namespace frisket {

struct Editor;

/// Splits the selection into parts on another thread, and suggests that when a selected object has several bodies.
class Splitter : public QObject {
    Q_OBJECT

public:
    explicit Splitter(Editor& editor);

    void splitSelection();

Q_SIGNALS:
    /// Of the one selected object; 0 when that is not known, or there is none.
    void bodiesCounted(qulonglong count);

private:
    void replaceWithParts(ObjectIds ids, const SplitMeshes& bodies);
    MeshRef selectedMesh() const;
    void suggest();
    void countBodies();

    Editor& m_editor;
    QTimer m_pause;
    TaskRunner m_counting;
    TaskRunner m_splitting;
};

} // namespace frisket
