#pragma once

#include "core/result.h"

#include <functional>
#include <span>
#include <stop_token>

class QIODevice;

namespace frisket {

/// Writes a file's content. Its errors give the cause only; those of the device are noticed without its help.
using ContentWriter = std::function<Result<>(QIODevice&)>;

ContentWriter writerOf(const QByteArray& bytes);

struct FileContent {
    QString path;
    ContentWriter write;
};

/// Replaces the file in one step, or on any failure or a stop leaves it as it was. Errors name the file.
Result<> writeAtomically(const QString& path, const ContentWriter& write, const std::stop_token& stop = {});

/// The same for files that belong together: none is replaced until all are written.
Result<> writeAtomically(std::span<const FileContent> files, const std::stop_token& stop = {});

} // namespace frisket
