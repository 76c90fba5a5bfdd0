#pragma once

#include "core/io/file_stamp.h"
#include "core/progress.h"

#include <memory>

namespace frisket {

/// BLAKE2b of 256 bits. Empty if the file cannot be read.
QByteArray hashOfFile(const QString& path, const Progress& progress);

/// The hash of what a file held when it was read. It can be left for later, so that a first picture need not wait for
/// it. Copies share the work, and may be on different threads.
class ContentHash {
public:
    ContentHash() = default;
    explicit ContentHash(QByteArray known);
    /// `stamp` is from before the file was read.
    ContentHash(QString path, FileStamp stamp);

    /// Reads the file the first time. Empty if that has changed by then, or if `progress` cancels this call.
    QByteArray value(const Progress& progress = {}) const;
    /// Whether the file at `path` has this content now.
    bool isOf(const QString& path, const Progress& progress) const;

    bool operator==(const ContentHash& other) const { return m_state == other.m_state || value() == other.value(); }

private:
    struct State;

    std::shared_ptr<State> m_state;
};

} // namespace frisket
