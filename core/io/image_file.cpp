#include "core/io/image_file.h"

#include <QCoreApplication>
#include <QFile>
#include <QFileInfo>

namespace frisket {

Result<ImageRef> readImageFile(const QString& path) {
    constexpr qint64 mostBytes = qint64(1) << 30;
    const QFileInfo info(path);
    QFile file(path);
    if (!info.isFile() || info.size() > mostBytes || !file.open(QIODevice::ReadOnly))
        return fail(QCoreApplication::translate("Image", "\"%1\" cannot be read as an image.").arg(info.fileName()));
    return makeImage(file.readAll(), info.fileName());
}

} // namespace frisket
