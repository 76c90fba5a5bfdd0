#pragma once

#include <QDateTime>
#include <QFileInfo>
#include <QStringList>

namespace frisket {

/// The size and the time of last change of each of some files, to tell later whether they have changed.
using FileStamp = QList<qint64>;

/// Empty if a file is missing.
inline FileStamp stampOf(const QStringList& paths) {
    FileStamp stamp;
    for (const QString& path : paths) {
        const QFileInfo file(path);
        if (!file.isFile())
            return {};
        stamp << file.size() << file.lastModified().toMSecsSinceEpoch();
    }
    return stamp;
}

} // namespace frisket
