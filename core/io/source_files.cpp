#include "core/io/source_files.h"

#include <QDir>

namespace frisket {
namespace {

/// Where it really is, since that is where ".." leads from.
QDir realFolderOf(const QString& path) {
    const QFileInfo file(path);
    const QString real = file.exists() ? file.canonicalPath() : file.absoluteDir().canonicalPath();
    return {real.isEmpty() ? file.absolutePath() : real};
}

} // namespace

std::vector<SourceFile> sourceFilesOf(const QString& modelPath, const std::map<QString, FileStamp>& read,
                                      const std::map<QString, QByteArray>& hashes, const Progress& progress) {
    qint64 bytesLeft = 4'000'000; // To hash at once, which takes under 10 ms.
    std::vector<SourceFile> files{{absoluteSourcePath(modelPath)}};
    for (const auto& [path, stamp] : read) {
        SourceFile& file = path == files.front().path ? files.front() : files.emplace_back();
        file = {path, stamp.value(0), hashes.contains(path) ? ContentHash(hashes.at(path)) : ContentHash(path, stamp)};
        if (file.size <= bytesLeft) {
            bytesLeft -= file.size;
            file.hash.value(progress);
        }
    }
    return files;
}

void completeHashes(const LinkedSource& source, const Progress& progress) {
    for (const SourceFile& file : source.files)
        file.hash.value(progress);
}

SourceState stateOf(const LinkedSource& source, const Progress& progress) {
    if (!QFileInfo(source.path()).isFile())
        return SourceState::Missing;
    for (const SourceFile& file : source.files)
        if (QFileInfo(file.path).size() != file.size || !file.hash.isOf(file.path, progress))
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
