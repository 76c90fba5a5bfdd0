#pragma once

#include <QDir>

#include <optional>

namespace frisket::importer {

/// Values on disk, a file for each key, within a limit of size: the least recently used go first.
///
/// Any number of programs may use one folder at once, without locks, since an entry appears whole or not at all. No
/// failure is an error: what cannot be written is not kept, and what does not match its checksum is not found.
class CacheFolder {
public:
    struct Usage {
        qsizetype entries = 0;
        qint64 bytes = 0;
    };

    CacheFolder(const QString& path, qint64 mostBytes) : m_folder(path), m_mostBytes(mostBytes) {}

    /// Keys are hashes of 32 bytes.
    std::optional<QByteArray> find(const QByteArray& key) const;
    /// The value is the pieces, one after the other.
    void store(const QByteArray& key, std::initializer_list<QByteArrayView> pieces) const;
    Usage usage() const;
    /// Removes entries, and no other files. Returns whether they now fit.
    bool trimTo(qint64 bytes) const;

private:
    QString pathOf(const QByteArray& key) const;
    /// The most recently used first, with those that are being written or were left half-written.
    QFileInfoList entries() const;

    QDir m_folder;
    qint64 m_mostBytes;
};

} // namespace frisket::importer
