#include "core/scene/image.h"

#include "core/scene/radiance.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QImage>
#include <QImageReader>

namespace frisket {
namespace {

bool hasTranslucentPixel(const QImage& pixels) {
    if (!pixels.hasAlphaChannel())
        return false;
    const QImage alpha = pixels.convertToFormat(QImage::Format_Alpha8);
    for (int y = 0; y < alpha.height(); ++y) {
        const uchar* row = alpha.constScanLine(y);
        if (std::any_of(row, row + alpha.width(), [](uchar value) { return value != 255; }))
            return true;
    }
    return false;
}

struct Decoded {
    QImage pixels;
    QByteArray format;
};

Result<Decoded> decodeBytes(const QByteArray& bytes) {
    if (RadianceImage::isOne(bytes))
        return RadianceImage::read(bytes).map([](const RadianceImage& image) {
            return Decoded{image.toDisplay(), "vnd.radiance"};
        });
    // Qt's default of 128 MB is below one 8192-pixel texture; the size check below is the real limit.
    [[maybe_unused]] static const bool isLimitLifted = (QImageReader::setAllocationLimit(0), true);
    QBuffer buffer;
    // Qt 6.8 wants 40 bytes of a WebP file before it reads the header, and a sound image of one colour has fewer.
    constexpr qsizetype shortestWebp = 40;
    buffer.setData(bytes.startsWith("RIFF") ? bytes.leftJustified(shortestWebp, '\0') : bytes);
    buffer.open(QIODevice::ReadOnly);
    QByteArray format = QImageReader::imageFormat(&buffer);
    if (format.isEmpty() && bytes.right(18).startsWith("TRUEVISION-XFILE"))
        format = "tga"; // Its signature is at the end.
    const auto notAnImage = fail(QCoreApplication::translate("Image", "it is not an image that can be decoded"));
    if (format.isEmpty() || format.startsWith("svg"))
        return notAnImage;
    buffer.seek(0);
    QImageReader reader(&buffer, format);
    const QSize size = reader.size();
    if (size.width() > maxImageSide || size.height() > maxImageSide)
        return fail(QCoreApplication::translate("Image", "it is %1 x %2 pixels, and the limit is %3 a side")
                        .arg(size.width())
                        .arg(size.height())
                        .arg(maxImageSide));
    QImage pixels = size.isValid() ? reader.read() : QImage();
    if (pixels.isNull())
        return notAnImage;
    return Decoded{std::move(pixels), format};
}

} // namespace

Result<ImageRef> makeImage(QByteArray bytes, const QString& name) {
    const Result<Decoded> decoded = decodeBytes(bytes);
    if (!decoded)
        return fail(decoded.error().message);
    const QImage& pixels = decoded->pixels;
    return std::make_shared<const Image>(Image{name, "image/" + QString::fromLatin1(decoded->format), std::move(bytes),
                                               glm::ivec2(pixels.width(), pixels.height()),
                                               hasTranslucentPixel(pixels)});
}

ImageRef makeImage(const QImage& pixels, const QString& name) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    pixels.save(&buffer, "png");
    return std::make_shared<const Image>(Image{
        name, "image/png", buffer.data(), glm::ivec2(pixels.width(), pixels.height()), hasTranslucentPixel(pixels)});
}

QImage decodeOrWhite(const ImageRef& image, const QSize& size, Qt::TransformationMode scaling) {
    if (const QImage pixels = image ? decode(*image) : QImage(); !pixels.isNull())
        return pixels.scaled(size, Qt::IgnoreAspectRatio, scaling).convertToFormat(QImage::Format_ARGB32);
    QImage white(size, QImage::Format_ARGB32);
    white.fill(Qt::white);
    return white;
}

QImage decode(const Image& image) {
    const Result<Decoded> decoded = decodeBytes(image.bytes);
    return decoded ? decoded->pixels : QImage();
}

} // namespace frisket
