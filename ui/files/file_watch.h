#pragma once

#include "core/io/file_stamp.h"
#include "core/tasks/task_runner.h"

#include <QTimer>

namespace frisket {

/// Tells when files have changed and then come to rest. It polls, on another thread: a shared folder that another
/// machine writes to sends no notifications, and can be slow to answer.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(TaskMonitor& monitor);

    /// `known` is the state that is no change. With no paths it rests.
    void watch(const QStringList& paths, const FileStamp& known);
    /// Has the last change reported once more.
    void remindLater() { m_known.clear(); }

Q_SIGNALS:
    void changed();

private:
    void poll();

    QStringList m_paths;
    FileStamp m_known;
    FileStamp m_lastSeen;
    QTimer m_timer;
    TaskRunner m_runner;
};

} // namespace frisket
