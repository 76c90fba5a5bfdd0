#pragma once

#include <QObject>

#include <atomic>
#include <functional>
#include <list>
#include <thread>

namespace frisket {

/// Runs one piece of work at a time on a thread of its own. Only its destructor ever waits for one.
class BackgroundJob : public QObject {
public:
    /// Runs on the thread that owns the job, unless the work was cancelled meanwhile.
    using Sequel = std::function<void()>;
    using Work = std::function<Sequel(const std::stop_token&)>;

    /// Cancels the work before it.
    void start(Work work);
    void cancel();
    bool isRunning() const { return m_isRunning; }

private:
    struct Worker {
        std::atomic<bool> isDone = false;
        std::jthread thread;
    };

    std::list<Worker> m_workers; ///< The last is the current one; the others are still stopping.
    bool m_isRunning = false;
};

} // namespace frisket
