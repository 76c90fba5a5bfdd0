#include "ui/files/file_watch.h"

#include <QDateTime>
#include <QFileInfo>

#include <utility>

namespace frisket {

FileWatch::Stamp FileWatch::stampOf(const QStringList& paths) {
    Stamp stamp;
    for (const QString& path : paths) {
        const QFileInfo file(path);
        if (!file.isFile())
            return {};
        stamp << file.size() << file.lastModified().toMSecsSinceEpoch();
    }
    return stamp;
}

FileWatch::FileWatch() {
    m_timer.setInterval(500);
    connect(&m_timer, &QTimer::timeout, this, &FileWatch::poll);
}

void FileWatch::watch(const QStringList& paths, const Stamp& known) {
    m_job.cancel();
    m_paths = paths;
    m_known = m_lastSeen = known;
    paths.isEmpty() ? m_timer.stop() : m_timer.start();
}

void FileWatch::poll() {
    if (m_job.isRunning())
        return;
    m_job.start([this, paths = m_paths](const std::stop_token&) {
        return [this, stamp = stampOf(paths)] {
            const bool rests = std::exchange(m_lastSeen, stamp) == stamp && !stamp.isEmpty();
            if (rests && std::exchange(m_known, stamp) != stamp)
                Q_EMIT changed();
        };
    });
}

} // namespace frisket
