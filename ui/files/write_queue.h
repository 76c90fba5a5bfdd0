#pragma once

#include "core/progress.h"

#include <QObject>

#include <list>
#include <thread>

namespace frisket {

class Notices;

/// Writes files one after another on another thread, and tells the user of those that fail or are cancelled.
/// Destroying it cancels them all, and waits for the one under way to stop.
class WriteQueue : public QObject {
    Q_OBJECT

public:
    /// What to do on the window's thread once the file is written. It may be empty.
    using Outcome = Result<std::function<void()>>;
    /// Works from copies alone. It is destroyed on the window's thread.
    using Work = std::function<Outcome(const Progress&)>;
    enum class Ending : std::uint8_t { Written, Cancelled, Failed };

    explicit WriteQueue(Notices& notices) : m_notices(notices) {}

    /// `activity` is for the status bar, with %1 for the file's name. Work that still waits to write the same path is
    /// dropped. Without a path, the work is for the clipboard.
    void add(const QString& activity, const QString& path, Work work);
    /// Stops the one under way, unless it has replaced its file already.
    void cancel() { m_thread.request_stop(); }
    bool isBusy() const { return !m_jobs.empty(); }
    /// What is under way, and how many wait.
    QString activity() const;

Q_SIGNALS:
    /// The activity, or whether there is one.
    void changed();
    /// 0 to 1, of the one under way. It comes from the writing thread.
    void progressed(double fraction);
    /// `isBusy` no longer counts the one that ended.
    void ended(frisket::WriteQueue::Ending ending);

private:
    struct Job {
        QString activity;
        QString path;
        Work work;
    };

    void startFirst();
    void finishFirst(const Outcome& outcome);

    Notices& m_notices;
    std::list<Job> m_jobs; ///< The first is under way.
    std::jthread m_thread;
};

} // namespace frisket
