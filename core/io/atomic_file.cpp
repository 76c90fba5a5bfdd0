#include "core/io/atomic_file.h"

#include "core/progress.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QSaveFile>

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <deque>

namespace frisket {
namespace {

/// `QSaveFile` takes a write that a full disk cuts short for a success, or for an "unknown error", and
/// ignores a sync that fails. This one does neither.
class AtomicFile : public QSaveFile {
    Q_DECLARE_TR_FUNCTIONS(AtomicFile)

public:
    AtomicFile(const QString& path, std::stop_token stop) : QSaveFile(path), m_stop(std::move(stop)) {}

    /// Writes everything, but replaces nothing yet.
    Result<> stage(const ContentWriter& writeContent) {
        // Renaming would replace a device or a pipe as readily as a file.
        if (const QFileInfo existing(fileName()); existing.exists() && !existing.isFile())
            return fail(tr("it is not a regular file"));
        if (!open(QIODevice::WriteOnly))
            return fail(errorString());
        Result<> written = writeContent(*this);
        if (m_systemError == 0 && written && !(flush() && sync()))
            noteFailure();
        if (m_stop.stop_requested())
            return cancelled();
        return m_systemError == 0 ? std::move(written) : fail(qt_error_string(m_systemError));
    }

protected:
    qint64 writeData(const char* data, qint64 size) override {
        if (m_stop.stop_requested())
            m_systemError = ECANCELED;
        if (m_systemError == 0 && QSaveFile::writeData(data, size) != size)
            noteFailure();
        return m_systemError == 0 ? size : -1;
    }

private:
    /// Network disks tell of being full only here. Some file systems cannot sync at all, which is no failure.
    bool sync() {
        while (::fsync(handle()) != 0)
            if (errno != EINTR)
                return errno == EINVAL || errno == ENOSYS || errno == ENOTSUP;
        return true;
    }

    void noteFailure() { m_systemError = errno != 0 ? errno : EIO; }

    std::stop_token m_stop;
    int m_systemError = 0;
};

/// By default a limit on file size kills the process. Without that signal it is an error like a full disk.
void surviveFileSizeLimit() {
    if (const auto handler = std::signal(SIGXFSZ, SIG_IGN); handler != SIG_DFL)
        std::signal(SIGXFSZ, handler);
}

Result<> failure(const QSaveFile& file, const QString& cause) {
    return fail(AtomicFile::tr("Cannot write \"%1\": %2.").arg(file.fileName(), cause));
}

} // namespace

ContentWriter writerOf(const QByteArray& bytes) {
    return [bytes](QIODevice& device) {
        device.write(bytes);
        return Result<>();
    };
}

Result<> writeAtomically(const QString& path, const ContentWriter& write, const std::stop_token& stop) {
    const FileContent file{path, write};
    return writeAtomically({&file, 1}, stop);
}

Result<> writeAtomically(std::span<const FileContent> files, const std::stop_token& stop) {
    surviveFileSizeLimit();
    std::deque<AtomicFile> staged;
    for (const FileContent& content : files)
        if (const Result<> written = staged.emplace_back(content.path, stop).stage(content.write); !written)
            return failure(staged.back(), written.error().message);
    for (QSaveFile& file : staged)
        if (!file.commit())
            return failure(file, file.errorString());
    return {};
}

} // namespace frisket
