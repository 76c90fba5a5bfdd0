#pragma once

#include "ui/background_job.h"

#include <QStringList>
#include <QTimer>

namespace frisket {

/// Tells when files have changed and then come to rest. It polls, on another thread: a shared folder that another
/// machine writes to sends no notifications, and can be slow to answer.
class FileWatch : public QObject {
    Q_OBJECT

public:
    /// Each file's size and times. Empty if one is missing.
    using Stamp = QList<qint64>;
    static Stamp stampOf(const QStringList& paths);

    FileWatch();

    /// `known` is the state that is no change. With no paths it rests.
    void watch(const QStringList& paths, const Stamp& known);
    /// Has the last change reported once more.
    void remindLater() { m_known.clear(); }

Q_SIGNALS:
    void changed();

private:
    void poll();

    QStringList m_paths;
    Stamp m_known;
    Stamp m_lastSeen;
    QTimer m_timer;
    BackgroundJob m_job;
};

} // namespace frisket
