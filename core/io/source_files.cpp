#include "core/io/source_files.h"

#include <QCryptographicHash>
#include <QDir>
#include <QScopeGuard>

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

namespace {

/// Where it really is, since that is where ".." leads from.
QDir realFolderOf(const QString& path) {
    const QFileInfo file(path);
    const QString real = file.exists() ? file.canonicalPath() : file.absoluteDir().canonicalPath();
    return {real.isEmpty() ? file.absolutePath() : real};
}

} // namespace

SourceHasher::SourceHasher(const QString& modelPath)
    : m_path(absoluteSourcePath(modelPath)), m_stamp(stampOf({m_path})),
      m_hash(TaskKind::FileWatch,
             [path = m_path](const Progress& progress) -> Result<QByteArray> { return hashOfFile(path, progress); }) {}

std::vector<SourceFile> SourceHasher::finish(const std::map<QString, FileStamp>& read, const Progress& progress) {
    std::vector<SourceFile> files{{m_path}};
    for (const auto& [path, stamp] : read) {
        const QByteArray hash = path == m_path && stamp == m_stamp
                                    ? m_hash.take({.stop = progress.stop}).value_or(QByteArray())
                                    : hashOfFile(path, progress);
        SourceFile& file = path == files.front().path ? files.front() : files.emplace_back();
        file = {path, stamp.value(0), stampOf({path}) == stamp ? hash : QByteArray()};
    }
    return files;
}

SourceState stateOf(const LinkedSource& source, const Progress& progress) {
    if (!QFileInfo(source.path()).isFile())
        return SourceState::Missing;
    for (const SourceFile& file : source.files)
        if (file.hash.isEmpty() || QFileInfo(file.path).size() != file.size ||
            hashOfFile(file.path, progress) != file.hash)
            return SourceState::Changed;
    return SourceState::Current;
}

QString pathFromScene(const QString& scenePath, const QString& modelPath) {
    // A model under the scene's folder stays so, even by way of a link, and so moves with that folder.
    const QFileInfo scene(scenePath);
    const QDir folder = realFolderOf(scenePath);
    for (const QDir& from : {folder, scene.isSymLink() ? folder : scene.absoluteDir()})
        if (QString relative = from.relativeFilePath(modelPath); !relative.startsWith(u"../"))
            return relative;
    const QFileInfo model(modelPath);
    const QString real = model.absoluteDir().canonicalPath();
    return folder.relativeFilePath(real.isEmpty() ? modelPath : QDir(real).filePath(model.fileName()));
}

SourcesRef withAbsolutePaths(const SourcesRef& sources, const QString& scenePath) {
    if (!sources)
        return nullptr;
    const QString folder = realFolderOf(scenePath).path();
    LinkedSources resolved = *sources;
    for (LinkedSource& source : resolved.all)
        for (SourceFile& file : source.files)
            file.path = QDir::cleanPath(file.path.startsWith(u'/') ? file.path : folder + u'/' + file.path);
    return shareSources(std::move(resolved));
}

QString absoluteSourcePath(const QString& path) {
    return QDir::cleanPath(QFileInfo(path).absoluteFilePath());
}

} // namespace frisket
