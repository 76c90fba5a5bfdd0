#include "core/tasks/task_runner.h"

#include <QPointer>

#include <algorithm>
#include <tuple>

namespace frisket {

TaskRunner* TaskMonitor::busyRunner(TaskKind kind) const {
    const auto found = std::ranges::find_if(
        m_runners, [kind](const TaskRunner* runner) { return runner->kind() == kind && runner->isBusy(); });
    return found == m_runners.end() ? nullptr : *found;
}

TaskRunner::TaskRunner(TaskKind kind, TaskMonitor* monitor) : m_kind(kind), m_monitor(monitor) {
    connect(this, &TaskRunner::woken, this, &TaskRunner::checkFirst, Qt::QueuedConnection);
    if (!monitor)
        return;
    monitor->m_runners.push_back(this);
    connect(this, &TaskRunner::changed, monitor, &TaskMonitor::changed);
    connect(this, &TaskRunner::progressed, monitor, &TaskMonitor::changed);
}

TaskRunner::~TaskRunner() {
    dropJobs();
    if (m_monitor) {
        std::erase(m_monitor->m_runners, this);
        Q_EMIT m_monitor->changed();
    }
}

void TaskRunner::cancel() {
    if (!isBusy())
        return;
    if (Job& job = m_jobs.front(); !job.isAwaited)
        finishFirst(tl::unexpected(TaskError{{}, TaskError::Cause::Cancelled}));
    else if (job.task)
        job.task.cancel();
}

void TaskRunner::abandon() {
    if (!isBusy())
        return;
    dropJobs();
    Q_EMIT changed();
}

QString TaskRunner::activity() const {
    if (m_jobs.size() < 2)
        return isBusy() ? m_jobs.front().activity : QString();
    return tr("%1, then %2 more").arg(m_jobs.front().activity, QString::number(m_jobs.size() - 1));
}

double TaskRunner::fraction() const {
    return isBusy() && m_jobs.front().task ? m_jobs.front().task.fraction() : 0;
}

void TaskRunner::startFirst() {
    if (isBusy() && !m_jobs.front().task) {
        Job& job = m_jobs.front();
        job.task = TaskHandle(m_kind, std::move(job.work), [this] { Q_EMIT woken(QPrivateSignal()); });
    }
    Q_EMIT changed();
}

void TaskRunner::checkFirst() {
    if (!isBusy() || !m_jobs.front().task)
        return;
    if (TaskHandle& task = m_jobs.front().task; task.hasEnded())
        finishFirst(task.wait());
    else
        Q_EMIT progressed();
}

void TaskRunner::finishFirst(TaskResult<> outcome) {
    const QString activity = m_jobs.front().activity;
    const Done<> done = std::move(m_jobs.front().done);
    m_jobs.pop_front();
    // The work's own errors are whole sentences already.
    if (!outcome && outcome.error().wasCancelled())
        outcome.error().message = tr("%1 was cancelled.").arg(activity);
    else if (!outcome && outcome.error().cause == TaskError::Cause::OutOfMemory)
        outcome.error().message = tr("%1 failed: %2.").arg(activity, outcome.error().message);
    const QPointer<TaskRunner> alive(this);
    done(std::move(outcome));
    if (alive)
        startFirst();
}

void TaskRunner::dropJobs() {
    for (Job& job : m_jobs) {
        if (job.task && job.isAwaited) {
            job.task.cancel();
            std::ignore = job.task.wait();
        }
    }
    m_jobs.clear();
}

} // namespace frisket
