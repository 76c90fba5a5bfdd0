#include "render/picture_files.h"

#include "core/io/atomic_file.h"

#include <QFileInfo>
#include <QImage>
#include <QImageWriter>

#include <bit>

namespace frisket {
namespace {

QByteArray formatFor(const QString& path) {
    const QByteArray suffix = QFileInfo(path).suffix().toLower().toLatin1();
    return QImageWriter::supportedImageFormats().contains(suffix) ? suffix : "png";
}

Result<> writeImage(QIODevice& file, const QImage& image, const QByteArray& format) {
    QImageWriter writer(&file, format);
    writer.setQuality(format == "png" ? 70 : 95); // For PNG this trades a little size for a lot of time.
    return writer.write(image) ? Result<>() : fail(writer.errorString());
}

QImage idImage(const IdMap& map) {
    QImage image(map.size, QImage::Format_RGB32);
    if (!image.isNull())
        std::transform(map.ids.begin(), map.ids.end(), reinterpret_cast<QRgb*>(image.bits()),
                       [](ObjectId id) { return 0xFF000000 | toIndex(id); });
    return image;
}

/// PFM has its rows from the bottom, and a negative scale for little-endian floats.
Result<> writeDepth(QIODevice& file, const IdMap& map) {
    const char* scale = std::endian::native == std::endian::little ? "-1.0" : "1.0";
    file.write(QString::asprintf("Pf\n%d %d\n%s\n", map.size.width(), map.size.height(), scale).toLatin1());
    const qint64 rowBytes = map.size.width() * qint64(sizeof(float));
    for (std::size_t row = map.size.height(); row-- > 0;)
        file.write(reinterpret_cast<const char*>(&map.depths[row * map.size.width()]), rowBytes);
    return {};
}

} // namespace

Result<> writePictureFiles(const PicturePaths& paths, const QImage& picture, const IdMap& map) {
    std::vector<FileContent> files{
        {paths.ids, [&](QIODevice& file) { return writeImage(file, idImage(map), "png"); }},
        {paths.depth, [&](QIODevice& file) { return writeDepth(file, map); }},
        {paths.picture, [&](QIODevice& file) { return writeImage(file, picture, formatFor(paths.picture)); }},
    };
    std::erase_if(files, [](const FileContent& file) { return file.path.isEmpty(); });
    return writeAtomically(files);
}

} // namespace frisket
