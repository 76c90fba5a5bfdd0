#pragma once

#include "core/io/source_files.h"
#include "core/tasks/task_runner.h"

#include <QTimer>

namespace frisket {

/// Tells when the files of a scene's sources have changed and then come to rest. It polls, on another thread: a shared
/// folder that another machine writes to sends no notifications, and can be slow to answer.
class SourceWatch : public QObject {
    Q_OBJECT

public:
    using Stamps = std::map<QString, FileStamp>;   ///< By the path of each file. Empty for one that is missing.
    using States = std::map<QString, SourceState>; ///< By the path of a model.

    explicit SourceWatch(TaskMonitor& monitor);

    /// Of all the sources' files.
    static Stamps stampsOf(const LinkedSources& sources);

    /// Files that it has looked at before are not reported again until they change. With no sources it rests.
    void watch(SourcesRef sources);
    /// Has all files looked at anew.
    void forget();
    /// Files in these states need no report.
    void acknowledge(const Stamps& stamps);

Q_SIGNALS:
    /// Of the models whose files it has not seen so before.
    void looked(const frisket::SourceWatch::States& states);

private:
    void poll();

    SourcesRef m_sources;
    Stamps m_known;
    Stamps m_lastSeen;
    QTimer m_timer;
    TaskRunner m_runner;
};

} // namespace frisket
