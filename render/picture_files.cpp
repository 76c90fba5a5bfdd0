#include "render/picture_files.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QImage>
#include <QImageWriter>
#include <QSaveFile>

#include <bit>
#include <functional>

namespace frisket {
namespace {

QByteArray formatFor(const QString& path) {
    const QByteArray suffix = QFileInfo(path).suffix().toLower().toLatin1();
    return QImageWriter::supportedImageFormats().contains(suffix) ? suffix : "png";
}

bool writeImage(QIODevice& file, const QImage& image, const QByteArray& format) {
    QImageWriter writer(&file, format);
    writer.setQuality(format == "png" ? 70 : 95); // For PNG this trades a little size for a lot of time.
    return writer.write(image);
}

QImage idImage(const IdMap& map) {
    QImage image(map.size, QImage::Format_RGB32);
    if (!image.isNull())
        std::transform(map.ids.begin(), map.ids.end(), reinterpret_cast<QRgb*>(image.bits()),
                       [](ObjectId id) { return 0xFF000000 | toIndex(id); });
    return image;
}

/// PFM has its rows from the bottom, and a negative scale for little-endian floats.
bool writeDepth(QIODevice& file, const IdMap& map) {
    const qint64 rowBytes = map.size.width() * qint64(sizeof(float));
    bool isWritten = file.write(QString::asprintf("Pf\n%d %d\n%s\n", map.size.width(), map.size.height(),
                                                  std::endian::native == std::endian::little ? "-1.0" : "1.0")
                                    .toLatin1()) > 0;
    for (std::size_t row = map.size.height(); isWritten && row-- > 0;)
        isWritten =
            file.write(reinterpret_cast<const char*>(&map.depths[row * map.size.width()]), rowBytes) == rowBytes;
    return isWritten;
}

tl::unexpected<Error> cannotWrite(const QSaveFile& file) {
    return fail(
        QCoreApplication::translate("PictureFiles", "Cannot write %1: %2").arg(file.fileName(), file.errorString()));
}

} // namespace

Result<> writePictureFiles(const PicturePaths& paths, const QImage& picture, const IdMap& map) {
    const std::pair<QString, std::function<bool(QIODevice&)>> jobs[] = {
        {paths.ids, [&](QIODevice& file) { return writeImage(file, idImage(map), "png"); }},
        {paths.depth, [&](QIODevice& file) { return writeDepth(file, map); }},
        {paths.picture, [&](QIODevice& file) { return writeImage(file, picture, formatFor(paths.picture)); }},
    };
    std::vector<std::unique_ptr<QSaveFile>> files;
    for (const auto& [path, write] : jobs) {
        if (path.isEmpty())
            continue;
        QSaveFile& file = *files.emplace_back(std::make_unique<QSaveFile>(path));
        // The flush brings out a full disk now, before any file has been replaced.
        if (!file.open(QIODevice::WriteOnly) || !write(file) || !file.flush())
            return cannotWrite(file);
    }
    for (const std::unique_ptr<QSaveFile>& file : files)
        if (!file->commit())
            return cannotWrite(*file);
    return {};
}

} // namespace frisket
