#pragma once

#include "core/io/file_stamp.h"
#include "core/io/linked_sources.h"
#include "core/io/parts_listener.h"

/// The files on disk behind a scene's sources. Their paths come from a scene file, so only regular files are read.
/// Looking at them may wait for a slow disk.
namespace frisket {

/// As `loadFile`, and a model becomes the one source of its scene. A scene file keeps the sources that it has.
Result<LoadedScene> loadLinked(const QString& path, const Progress& progress = {},
                               MeshQuality quality = MeshQuality::Normal, const PartsListener& parts = {});

/// The model's own file, and then the others. `read` has all of them as they were when they were read, and `hashes`
/// those that are hashed already. The hashes of large files are left for later.
std::vector<SourceFile> sourceFilesOf(const QString& modelPath, const std::map<QString, FileStamp>& read,
                                      const std::map<QString, QByteArray>& hashes, const Progress& progress);
/// It should come soon after reading: until then, a file that is only touched counts as changed.
void completeHashes(const LinkedSource& source, const Progress& progress);

enum class SourceState : std::uint8_t { Current, Changed, Missing };

/// By the content of its files. A side file that is gone is a change.
SourceState stateOf(const LinkedSource& source, const Progress& progress = {});

/// How a scene file names a model, and the reverse.
QString pathFromScene(const QString& scenePath, const QString& modelPath);
SourcesRef withAbsolutePaths(const SourcesRef& sources, const QString& scenePath);

/// As a source has it, without looking at the disk.
QString absoluteSourcePath(const QString& path);

} // namespace frisket
