#include "ui/background_job.h"

#include <utility>

namespace frisket {

void BackgroundJob::start(Work work) {
    cancel();
    m_workers.remove_if([](const Worker& worker) { return worker.isDone.load(); });
    m_isRunning = true;
    Worker& worker = m_workers.emplace_back();
    worker.thread = std::jthread([this, &worker, work = std::move(work)](const std::stop_token& stop) {
        auto finish = [this, stop, sequel = work(stop)] {
            if (stop.stop_requested())
                return;
            m_isRunning = false;
            sequel();
        };
        QMetaObject::invokeMethod(this, std::move(finish), Qt::QueuedConnection);
        worker.isDone = true;
    });
}

void BackgroundJob::cancel() {
    if (std::exchange(m_isRunning, false))
        m_workers.back().thread.request_stop();
}

} // namespace frisket
