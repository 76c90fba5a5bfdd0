#include "core/tasks/task.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <thread>

#include <unistd.h>

namespace frisket {

struct TaskHandle::State {
    TaskKind kind{};
    TaskWork<> work; ///< Belongs to whoever takes the task out of its queue.
    std::stop_source stop;
    std::atomic<double> fraction = 0;
    // Guarded by the scheduler's mutex.
    std::function<void()> notify;
    std::optional<TaskResult<>> outcome;
};

namespace {

using namespace std::chrono_literals;
using State = TaskHandle::State;
using Cause = TaskError::Cause;

TaskResult<> failure(const QString& message, Cause cause) {
    return tl::unexpected(TaskError{message, cause});
}

TaskResult<> cancellation() {
    return failure(cancelled().value().message, Cause::Cancelled);
}

TaskResult<> outOfMemory() {
    return failure(QCoreApplication::translate("Task", "there is not enough memory"), Cause::OutOfMemory);
}

/// Hashing runs while a file is read and the window is made, and takes what time those two leave.
void setPriorityFor(TaskKind kind) {
    constexpr int niceness = 10;
    if (kind == TaskKind::FileWatch)
        std::ignore = ::nice(niceness); // On Linux, it is the calling thread's alone.
}

/// Starts a thread when there is work for one, and lets it end when there is none.
class Scheduler {
public:
    /// Never destroyed, so that handles in static objects can still use it.
    static Scheduler& instance() {
        static Scheduler& scheduler = *new Scheduler;
        return scheduler;
    }

    void submit(const std::shared_ptr<State>& task) {
        const std::lock_guard lock(mutex);
        Queue& queue = m_queues[task->kind];
        queue.waiting.push_back(task);
        if (queue.threads == threadLimit(task->kind))
            return;
        try {
            std::thread([this, &queue, kind = task->kind] {
                setPriorityFor(kind);
                serve(queue);
            }).detach();
            ++queue.threads;
        } catch (const std::exception&) { // There is no room for another stack.
            if (queue.threads == 0) {
                queue.waiting.pop_back();
                end(*task, outOfMemory());
            }
        }
    }

    void cancel(const std::shared_ptr<State>& task) {
        task->stop.request_stop();
        const std::lock_guard lock(mutex);
        if (std::erase(m_queues[task->kind].waiting, task) > 0)
            end(*task, cancellation());
    }

    /// With the mutex held.
    bool isIdle() const {
        return std::ranges::all_of(m_queues, [](const auto& entry) { return entry.second.threads == 0; });
    }

    std::mutex mutex;
    std::condition_variable ended; ///< A task, or a thread.

private:
    struct Queue {
        std::deque<std::shared_ptr<State>> waiting;
        int threads = 0;
    };

    Scheduler() { qAddPostRoutine(waitForAllTasks); }

    void serve(Queue& queue) {
        std::unique_lock lock(mutex);
        while (!queue.waiting.empty()) {
            const std::shared_ptr<State> task = std::move(queue.waiting.front());
            queue.waiting.pop_front();
            lock.unlock();
            TaskResult<> outcome = run(*task);
            lock.lock();
            end(*task, std::move(outcome));
        }
        --queue.threads;
        // Qt and the driver keep data for each thread, which must be gone before the program is.
        std::notify_all_at_thread_exit(ended, std::move(lock));
    }

    /// The work is destroyed here too, outside the lock and off the owner's thread.
    TaskResult<> run(State& task) try {
        const TaskWork<> work = std::exchange(task.work, {});
        const Result<> result = work({[&](double fraction) { report(task, fraction); }, task.stop.get_token()});
        if (result)
            return {};
        return task.stop.stop_requested() ? cancellation() : failure(result.error().message, Cause::Failed);
    } catch (const std::bad_alloc&) {
        return outOfMemory();
    } catch (const std::exception& error) {
        return failure(QString::fromLocal8Bit(error.what()), Cause::Failed);
    }

    void report(State& task, double fraction) {
        constexpr double smallestStep = 0.001; // Work may report far more often than its owner should wake.
        if (std::abs(fraction - task.fraction) < smallestStep)
            return;
        task.fraction = fraction;
        const std::lock_guard lock(mutex);
        if (task.notify)
            task.notify();
    }

    void end(State& task, TaskResult<> outcome) {
        task.outcome = std::move(outcome);
        if (task.notify)
            task.notify();
        ended.notify_all();
    }

    std::map<TaskKind, Queue> m_queues;
};

} // namespace

int threadLimit(TaskKind kind) {
    switch (kind) {
    case TaskKind::Load: // The first file's reading, the load that waits for it, and one that replaces that.
        return 3;
    case TaskKind::FileWatch: // These have steps that cannot stop. A small request need not wait for one of them.
    case TaskKind::Explosion:
    case TaskKind::Measure:
    case TaskKind::MeshAnalysis:
    case TaskKind::MeshDetail:
    case TaskKind::Features:
        return 2;
    default: // Writes keep their order, and a search frees its memory before the next begins.
        return 1;
    }
}

TaskHandle::TaskHandle(TaskKind kind, TaskWork<> work, std::function<void()> notify)
    : m_state(std::make_shared<State>()) {
    m_state->kind = kind;
    m_state->work = std::move(work);
    m_state->notify = std::move(notify);
    Scheduler::instance().submit(m_state);
}

TaskHandle& TaskHandle::operator=(TaskHandle&& other) noexcept {
    TaskHandle replaced(std::move(other));
    std::swap(m_state, replaced.m_state);
    return *this;
}

TaskHandle::~TaskHandle() {
    if (!m_state)
        return;
    {
        const std::lock_guard lock(Scheduler::instance().mutex);
        m_state->notify = {};
    }
    cancel();
}

bool TaskHandle::hasEnded() const {
    const std::lock_guard lock(Scheduler::instance().mutex);
    return m_state->outcome.has_value();
}

double TaskHandle::fraction() const {
    return m_state->fraction;
}

void TaskHandle::cancel() {
    Scheduler::instance().cancel(m_state);
}

TaskResult<> TaskHandle::wait(const Progress& progress) {
    Scheduler& scheduler = Scheduler::instance();
    for (;;) {
        if (!progress.reach(fraction()))
            cancel();
        std::unique_lock lock(scheduler.mutex);
        if (scheduler.ended.wait_for(lock, 50ms, [this] { return m_state->outcome.has_value(); }))
            return *m_state->outcome;
    }
}

void waitForAllTasks() {
    Scheduler& scheduler = Scheduler::instance();
    std::unique_lock lock(scheduler.mutex);
    scheduler.ended.wait(lock, [&] { return scheduler.isIdle(); });
}

void exitIfTasksRemain(int exitCode) {
    Scheduler& scheduler = Scheduler::instance();
    std::unique_lock lock(scheduler.mutex);
    // Most cancelled work stops within this time, and Qt can then hand the clipboard over as it shuts down.
    if (scheduler.ended.wait_for(lock, 100ms, [&] { return scheduler.isIdle(); }))
        return;
    std::fflush(nullptr);
    std::_Exit(exitCode);
}

} // namespace frisket
