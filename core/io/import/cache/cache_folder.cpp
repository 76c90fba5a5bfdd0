#include "core/io/import/cache/cache_folder.h"

#include <QRegularExpression>
#include <QTemporaryFile>
#include <QtEndian>

#include <zlib.h>

#include <cstdio>

#include <sys/resource.h>
#include <sys/stat.h>

namespace frisket::importer {
namespace {

/// It follows the value. It covers the key too, so that an entry does not pass under another's name.
using EntryChecksum = quint32_le;

EntryChecksum entryChecksum(const QByteArray& key, std::initializer_list<QByteArrayView> pieces) {
    uLong sum = ::crc32_z(0, reinterpret_cast<const Bytef*>(key.data()), std::size_t(key.size()));
    for (const QByteArrayView piece : pieces)
        if (!piece.isEmpty()) // A null one would start the sum afresh.
            sum = ::crc32_z(sum, reinterpret_cast<const Bytef*>(piece.data()), std::size_t(piece.size()));
    return EntryChecksum(quint32(sum));
}

/// Writing past this limit would end the process.
bool fitsFileSizeLimit(qint64 bytes) {
    rlimit limit{};
    return ::getrlimit(RLIMIT_FSIZE, &limit) == 0 && rlim_t(bytes) <= limit.rlim_cur;
}

} // namespace

std::optional<QByteArray> CacheFolder::find(const QByteArray& key) const {
    QFile file(pathOf(key));
    if (!QFileInfo(file).isFile() || !file.open(QIODevice::ReadOnly) || file.size() > m_mostBytes)
        return std::nullopt;
    QByteArray value = file.read(file.size());
    const qsizetype size = value.size() - qsizetype(sizeof(EntryChecksum));
    if (size < 0 ||
        qFromLittleEndian<quint32>(value.constData() + size) != entryChecksum(key, {QByteArrayView(value).first(size)}))
        return std::nullopt;
    ::futimens(file.handle(), nullptr); // Many disks keep no time of reading.
    value.truncate(size);
    return value;
}

void CacheFolder::store(const QByteArray& key, std::initializer_list<QByteArrayView> pieces) const {
    const EntryChecksum checksum = entryChecksum(key, pieces);
    qint64 size = sizeof checksum;
    for (const QByteArrayView piece : pieces)
        size += piece.size();
    if (size > m_mostBytes || !fitsFileSizeLimit(size))
        return;
    // Only its owner can read such a file. It is not synced, as the checksum shows what a power cut has left.
    QTemporaryFile file(pathOf(key) + ".XXXXXX");
    if (!m_folder.mkpath(m_folder.absolutePath()) || !file.open())
        return;
    for (const QByteArrayView piece : pieces)
        file.write(piece.data(), piece.size());
    file.write(reinterpret_cast<const char*>(&checksum), sizeof checksum);
    if (file.flush() && file.size() == size &&
        std::rename(QFile::encodeName(file.fileName()).constData(), QFile::encodeName(pathOf(key)).constData()) == 0)
        file.setAutoRemove(false);
    trimTo(m_mostBytes);
}

CacheFolder::Usage CacheFolder::usage() const {
    Usage usage;
    for (const QFileInfo& entry : entries())
        usage = {usage.entries + 1, usage.bytes + entry.size()};
    return usage;
}

bool CacheFolder::trimTo(qint64 bytes) const {
    bool fits = true;
    for (const QFileInfo& entry : entries())
        if ((bytes -= std::max<qint64>(entry.size(), 1)) < 0 && !QFile::remove(entry.filePath()))
            fits = fits && !QFileInfo::exists(entry.filePath()); // Another program may have been quicker.
    return fits;
}

QString CacheFolder::pathOf(const QByteArray& key) const {
    return m_folder.filePath(QString::fromLatin1(key.toHex()));
}

QFileInfoList CacheFolder::entries() const {
    static const QRegularExpression ownName(QStringLiteral(R"(^[0-9a-f]{64}(\.\w{6})?$)"));
    QFileInfoList files = m_folder.entryInfoList(QDir::Files | QDir::System, QDir::Time);
    files.removeIf([](const QFileInfo& file) { return !file.fileName().contains(ownName); });
    return files;
}

} // namespace frisket::importer
