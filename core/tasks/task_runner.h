#pragma once

#include "core/tasks/task.h"

#include <QObject>

#include <list>
#include <vector>

namespace frisket {

class TaskRunner;

/// Knows the runners of one window, for its status bar. It must outlive them.
class TaskMonitor : public QObject {
    Q_OBJECT

public:
    /// Null if no task of the kind is under way.
    TaskRunner* busyRunner(TaskKind kind) const;

Q_SIGNALS:
    /// A task has been added, has advanced or has ended.
    void changed();

private:
    friend TaskRunner;
    std::vector<TaskRunner*> m_runners;
};

/// Runs one task at a time, and calls back with its result on the owner's thread, through the event loop.
/// `activity` is what the status bar and the errors call a task, such as "Saving engine.frisket".
class TaskRunner final : public QObject {
    Q_OBJECT

public:
    template <class T = void>
    using Done = std::function<void(TaskResult<T>)>;

    TaskRunner(TaskKind kind, TaskMonitor* monitor);
    /// Abandons all tasks.
    ~TaskRunner() override;

    /// Abandons the earlier tasks, so only the latest counts.
    template <class T>
    void start(const QString& activity, TaskWork<T> work, Done<T> done) {
        dropJobs();
        add<T>({.activity = activity}, std::move(work), std::move(done));
    }

    /// For work that changes something outside the program. It starts once the earlier tasks have called back, and
    /// replaces one with the same `target` that still waits. Abandoning it blocks until it has stopped.
    template <class T>
    void enqueue(const QString& activity, const QString& target, TaskWork<T> work, Done<T> done) {
        m_jobs.remove_if([&](const Job& job) { return !job.task && job.target == target; });
        add<T>({.activity = activity, .target = target, .isAwaited = true}, std::move(work), std::move(done));
    }

    /// What a Cancel button does: the task under way calls back with an error, unless it was too late to stop it.
    void cancel();
    /// Cancels all tasks, and none calls back.
    void abandon();

    TaskKind kind() const { return m_kind; }
    bool isBusy() const { return !m_jobs.empty(); }
    /// What is under way, and how many wait.
    QString activity() const;
    /// 0 to 1, of the task under way.
    double fraction() const;

Q_SIGNALS:
    /// A task has been added, or has ended and called back.
    void changed();
    void progressed();
    /// From the task's thread. It carries no data, which all passes under the scheduler's lock.
    void woken(QPrivateSignal);

private:
    struct Job {
        QString activity;
        QString target;
        bool isAwaited = false;
        TaskWork<> work;
        Done<> done;
        TaskHandle task; ///< Empty until it is the job's turn.
    };

    template <class T>
    void add(Job job, TaskWork<T> work, Done<T> done) {
        const ResultSlot<T> slot;
        job.work = slot.filledBy(std::move(work));
        job.done = [slot, done = std::move(done)](const TaskResult<>& outcome) { done(slot.take(outcome)); };
        m_jobs.push_back(std::move(job));
        startFirst();
    }

    void startFirst();
    void checkFirst();
    void finishFirst(TaskResult<> outcome);
    void dropJobs();

    TaskKind m_kind;
    TaskMonitor* m_monitor;
    std::list<Job> m_jobs;
};

} // namespace frisket
