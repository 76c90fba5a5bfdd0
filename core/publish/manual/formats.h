#pragma once

#include "core/io/atomic_file.h"
#include "core/publish/manual/manual.h"

/// The writers of the formats. The same manual gives the same bytes.
namespace frisket {

/// Gives notes for the user. Errors give the cause only.
Result<QStringList> writePdfManual(QIODevice& file, const Manual& manual, const Progress& progress);

/// One page that needs no other file.
QByteArray htmlOf(const Manual& manual);

/// The file at `path`, and its pictures beside it. The manual must outlive them.
std::vector<FileContent> markdownFilesOf(const Manual& manual, const QString& path);
/// The pictures that the Markdown manual now at `path` shows, if it is one of Frisket's.
QStringList picturesOfMarkdownAt(const QString& path);

/// The assembled product, with one animation that plays the steps.
Scene animatedBuildOf(const Scene& scene, const QString& name);

} // namespace frisket
