#pragma once

#include "core/io/file_stamp.h"
#include "core/io/linked_sources.h"
#include "core/io/parts_listener.h"
#include "core/tasks/task.h"

/// The files on disk behind a scene's sources. Their paths come from a scene file, so only regular files are read.
/// Looking at them may wait for a slow disk.
namespace frisket {

/// As `loadFile`, and a model becomes the one source of its scene. A scene file keeps the sources that it has.
Result<LoadedScene> loadLinked(const QString& path, const Progress& progress = {},
                               MeshQuality quality = MeshQuality::Normal, const PartsListener& parts = {});

/// Of its content. Empty if it cannot be read.
QByteArray hashOfFile(const QString& path, const Progress& progress);

/// Hashes a model's own file in the background, while the model is being read.
class SourceHasher {
public:
    explicit SourceHasher(const QString& modelPath);

    /// The model's own file, and then the others. `read` has all of them as they were when they were read.
    std::vector<SourceFile> finish(const std::map<QString, FileStamp>& read, const Progress& progress);

private:
    QString m_path;
    FileStamp m_stamp; ///< From before the hash was begun.
    Task<QByteArray> m_hash;
};

enum class SourceState : std::uint8_t { Current, Changed, Missing };

/// By the content of its files. A side file that is gone is a change.
SourceState stateOf(const LinkedSource& source, const Progress& progress = {});

/// How a scene file names a model, and the reverse.
QString pathFromScene(const QString& scenePath, const QString& modelPath);
SourcesRef withAbsolutePaths(const SourcesRef& sources, const QString& scenePath);

/// As a source has it, without looking at the disk.
QString absoluteSourcePath(const QString& path);

} // namespace frisket
