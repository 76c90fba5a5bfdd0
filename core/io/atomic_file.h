#pragma once

#include "core/progress.h"

#include <functional>
#include <span>

class QIODevice;

namespace frisket {

/// Writes a file's content. Its errors give the cause only; those of the device are noticed without its help.
using ContentWriter = std::function<Result<>(QIODevice&)>;

ContentWriter writerOf(const QByteArray& bytes);

struct FileContent {
    QString path;
    ContentWriter write;
};

/// Replaces the file in one step, or if that fails or is cancelled leaves it as it was. Errors name the file.
Result<> writeAtomically(const QString& path, const ContentWriter& write, const Progress& progress = {});

/// The same for files that belong together: none is replaced until all are written.
Result<> writeAtomically(std::span<const FileContent> files, const Progress& progress = {});

} // namespace frisket
