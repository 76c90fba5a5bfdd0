#include "core/io/content_hash.h"

#include <QCryptographicHash>
#include <QScopeGuard>

#include <mutex>
#include <optional>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace frisket {

// It is not mapped, since another program may be cutting it short.
QByteArray hashOfFile(const QString& path, const Progress& progress) {
    if (!QFileInfo(path).isFile()) // Opening alone can set a device going.
        return {};
    const int descriptor = ::open(QFile::encodeName(path).constData(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0)
        return {};
    const auto closer = qScopeGuard([&] { ::close(descriptor); });
    struct stat status {};
    if (::fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        return {};
    QCryptographicHash hash(QCryptographicHash::Blake2b_256);
    QByteArray block(1 << 20, Qt::Uninitialized);
    // No further than its stated size, as some of the system's own files never end.
    for (qint64 left = status.st_size; left > 0;) {
        const ssize_t count = ::read(descriptor, block.data(), std::size_t(std::min<qint64>(left, block.size())));
        if (count <= 0 || progress.isCancelled())
            return {};
        hash.addData(QByteArrayView(block).first(count));
        left -= count;
    }
    return hash.result();
}

struct ContentHash::State {
    std::mutex mutex;
    std::optional<QByteArray> hash;
    QString path;
    FileStamp stamp;

    /// Whether this call has read the file.
    bool complete(const Progress& progress) {
        const std::scoped_lock lock(mutex);
        if (hash)
            return false;
        const QByteArray found = stampOf({path}) == stamp ? hashOfFile(path, progress) : QByteArray();
        if (!progress.isCancelled())
            hash = stampOf({path}) == stamp ? found : QByteArray();
        return true;
    }

    QByteArray known() {
        const std::scoped_lock lock(mutex);
        return hash.value_or(QByteArray());
    }
};

ContentHash::ContentHash(QByteArray known) : m_state(std::make_shared<State>()) {
    m_state->hash = std::move(known);
}

ContentHash::ContentHash(QString path, FileStamp stamp) : m_state(std::make_shared<State>()) {
    m_state->path = std::move(path);
    m_state->stamp = std::move(stamp);
}

QByteArray ContentHash::value(const Progress& progress) const {
    if (!m_state)
        return {};
    m_state->complete(progress);
    return m_state->known();
}

bool ContentHash::isOf(const QString& path, const Progress& progress) const {
    if (!m_state)
        return false;
    const bool isFresh = m_state->complete(progress) && path == m_state->path;
    const QByteArray hash = m_state->known();
    return !hash.isEmpty() && (isFresh || hashOfFile(path, progress) == hash);
}

} // namespace frisket
