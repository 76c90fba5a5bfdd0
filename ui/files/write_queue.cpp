#include "ui/files/write_queue.h"

#include "ui/notices.h"

#include <QFileInfo>

#include <algorithm>

namespace frisket {

void WriteQueue::add(const QString& activity, const QString& path, Work work) {
    if (isBusy())
        m_jobs.remove_if([&](const Job& job) { return job.path == path && &job != &m_jobs.front(); });
    m_jobs.push_back({path.isEmpty() ? activity : activity.arg(QFileInfo(path).fileName()), path, std::move(work)});
    if (m_jobs.size() == 1)
        startFirst();
    Q_EMIT changed();
}

QString WriteQueue::activity() const {
    if (m_jobs.size() < 2)
        return isBusy() ? m_jobs.front().activity : QString();
    return tr("%1, then %2 more").arg(m_jobs.front().activity, QString::number(m_jobs.size() - 1));
}

void WriteQueue::startFirst() {
    Q_EMIT progressed(0);
    m_thread = std::jthread([this, &job = m_jobs.front()](const std::stop_token& stop) {
        Outcome outcome;
        try {
            outcome = job.work({[this](double fraction) { Q_EMIT progressed(fraction); }, stop});
        } catch (const std::bad_alloc&) {
            outcome = fail(tr("%1 failed: there is not enough memory.").arg(job.activity));
        }
        QMetaObject::invokeMethod(
            this, [this, outcome = std::move(outcome)] { finishFirst(outcome); }, Qt::QueuedConnection);
    });
}

void WriteQueue::finishFirst(const Outcome& outcome) {
    const bool wasStopped = m_thread.get_stop_token().stop_requested();
    const Ending ending = outcome ? Ending::Written : wasStopped ? Ending::Cancelled : Ending::Failed;
    m_thread.join();
    const Job job = std::move(m_jobs.front());
    m_jobs.pop_front();
    if (isBusy())
        startFirst();
    Q_EMIT changed();

    if (ending == Ending::Failed)
        Q_EMIT m_notices.failed(outcome.error().message);
    else if (ending == Ending::Cancelled)
        Q_EMIT m_notices.refused(
            (QFileInfo::exists(job.path) ? tr("%1 was cancelled. The file is as it was.") : tr("%1 was cancelled."))
                .arg(job.activity));
    else if (*outcome)
        (*outcome)();
    Q_EMIT ended(ending);
}

} // namespace frisket
