#include "ui/files/file_watch.h"

#include <utility>

namespace frisket {

FileWatch::FileWatch(TaskMonitor& monitor) : m_runner(TaskKind::FileWatch, &monitor) {
    m_timer.setInterval(500);
    connect(&m_timer, &QTimer::timeout, this, &FileWatch::poll);
}

void FileWatch::watch(const QStringList& paths, const FileStamp& known) {
    m_runner.abandon();
    m_paths = paths;
    m_known = m_lastSeen = known;
    paths.isEmpty() ? m_timer.stop() : m_timer.start();
}

void FileWatch::poll() {
    const auto compare = [this](const TaskResult<FileStamp>& found) {
        const FileStamp stamp = found.value_or(FileStamp());
        const bool rests = std::exchange(m_lastSeen, stamp) == stamp && !stamp.isEmpty();
        if (rests && std::exchange(m_known, stamp) != stamp)
            Q_EMIT changed();
    };
    if (!m_runner.isBusy())
        m_runner.start<FileStamp>(
            {}, [paths = m_paths](const Progress&) { return stampOf(paths); }, compare);
}

} // namespace frisket
