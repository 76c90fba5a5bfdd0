#include "core/io/atomic_file.h"

#include <QCoreApplication>
#include <QDir>
#include <QSaveFile>
#include <QUuid>

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <deque>

namespace frisket {
namespace {

/// `QSaveFile` takes a write that a full disk cuts short for a success, or for an "unknown error", and
/// ignores a sync that fails. This one does neither.
class AtomicFile : public QSaveFile {
    Q_DECLARE_TR_FUNCTIONS(AtomicFile)

public:
    AtomicFile(const QString& path, const Progress& progress) : QSaveFile(path), m_progress(progress) {}

    /// Writes everything, but replaces nothing yet.
    Result<> stage(const ContentWriter& writeContent) {
        if (!open(QIODevice::WriteOnly))
            return fail(errorString());
        Result<> written = writeContent(*this);
        if (m_systemError == 0 && written && !(flush() && sync()))
            noteFailure();
        if (m_progress.isCancelled())
            return cancelled();
        return m_systemError == 0 ? std::move(written) : fail(qt_error_string(m_systemError));
    }

protected:
    qint64 writeData(const char* data, qint64 size) override {
        if (m_progress.isCancelled())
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

    const Progress& m_progress;
    int m_systemError = 0;
};

/// A file that waits for its turn under a hidden name beside its target, where it needs no descriptor.
class ClosedFile {
public:
    explicit ClosedFile(QString path) : m_target(std::move(path)) {
        constexpr int mostLinks = 40;
        for (int link = 0; link < mostLinks && QFileInfo(m_target).isSymLink(); ++link)
            m_target = QFile::symLinkTarget(m_target);
        m_hidden = QFileInfo(m_target).dir().filePath(".frisket-" + QUuid::createUuid().toString(QUuid::Id128));
    }
    Q_DISABLE_COPY_MOVE(ClosedFile)
    ~ClosedFile() { QFile::remove(m_hidden); }

    Result<> stage(const ContentWriter& writeContent, const Progress& progress) {
        const QFileInfo existing(m_target);
        if (existing.exists() && !existing.isWritable())
            return fail(qt_error_string(EACCES));
        AtomicFile file(m_hidden, progress);
        return file.stage(writeContent).and_then([&] {
            if (existing.exists())
                file.setPermissions(existing.permissions());
            return file.commit() ? Result<>() : fail(file.errorString());
        });
    }

    bool commit() {
        return std::rename(QFile::encodeName(m_hidden).constData(), QFile::encodeName(m_target).constData()) == 0;
    }

private:
    QString m_target;
    QString m_hidden;
};

/// By default a limit on file size kills the process. Without that signal it is an error like a full disk.
void surviveFileSizeLimit() {
    if (const auto handler = std::signal(SIGXFSZ, SIG_IGN); handler != SIG_DFL)
        std::signal(SIGXFSZ, handler);
}

Result<> failure(const QString& path, const QString& cause) {
    return fail(AtomicFile::tr("Cannot write \"%1\": %2.").arg(path, cause));
}

} // namespace

ContentWriter writerOf(const QByteArray& bytes) {
    return [bytes](QIODevice& device) {
        device.write(bytes);
        return Result<>();
    };
}

Result<> writeAtomically(const QString& path, const ContentWriter& write, const Progress& progress) {
    const FileContent file{path, write};
    return writeAtomically({&file, 1}, progress);
}

Result<> writeAtomically(std::span<const FileContent> files, const Progress& progress) {
    surviveFileSizeLimit();
    // An open file has no name yet, so a crash leaves nothing of it behind. But descriptors are few.
    constexpr std::size_t mostOpen = 16;
    std::deque<AtomicFile> open;
    std::deque<ClosedFile> closed;
    for (const auto& [path, write] : files) {
        // Renaming would replace a device or a pipe as readily as a file.
        if (const QFileInfo existing(path); existing.exists() && !existing.isFile())
            return failure(path, AtomicFile::tr("it is not a regular file"));
        const Result<> staged = open.size() < mostOpen ? open.emplace_back(path, progress).stage(write)
                                                       : closed.emplace_back(path).stage(write, progress);
        if (!staged)
            return failure(path, staged.error().message);
    }
    for (QSaveFile& file : open)
        if (!file.commit())
            return failure(file.fileName(), file.errorString());
    for (std::size_t index = 0; index < closed.size(); ++index)
        if (!closed[index].commit())
            return failure(files[mostOpen + index].path, qt_error_string(errno));
    return {};
}

} // namespace frisket
