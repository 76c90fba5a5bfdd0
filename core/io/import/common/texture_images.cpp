#include "core/io/import/common/texture_images.h"

#include "core/io/import/common/legacy_images.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"
#include "core/scene/image.h"

#include <QImage>
#include <assimp/texture.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace frisket::importer {
namespace {

template <class Map, class Make>
typename Map::mapped_type cached(Map& map, const typename Map::key_type& key, Make make) {
    const auto found = map.find(key);
    return found != map.end() ? found->second : map.emplace(key, make()).first->second;
}

/// An image of `mix(firstPixel, secondPixel)`, as large as the larger. A null image counts as white.
template <class Mix>
ImageRef combine(const ImageRef& first, const ImageRef& second, Mix mix) {
    const glm::ivec2 largest = glm::max(first ? first->size : glm::ivec2(1), second ? second->size : glm::ivec2(1));
    QImage result = decodeOrWhite(first, {largest.x, largest.y}, Qt::SmoothTransformation);
    const QImage other = decodeOrWhite(second, {largest.x, largest.y}, Qt::SmoothTransformation);
    if (result.isNull() || other.isNull())
        throw std::bad_alloc();
    for (int y = 0; y < largest.y; ++y) {
        auto* row = reinterpret_cast<QRgb*>(result.scanLine(y));
        std::transform(row, row + largest.x, reinterpret_cast<const QRgb*>(other.constScanLine(y)), row, mix);
    }
    return makeImage(result, (first ? first : second)->name);
}

/// The share of an image's pixels that pass a test, judged from a grid of them.
template <class Test>
double shareOf(const Image& image, Test test) {
    constexpr int side = 128;
    const QImage samples = decode(image).scaled(side, side).convertToFormat(QImage::Format_ARGB32);
    const auto* pixels = reinterpret_cast<const QRgb*>(samples.constBits());
    return double(std::count_if(pixels, pixels + samples.width() * samples.height(), test)) / (side * side);
}

} // namespace

ImageRef TextureImages::decoded(const Result<QByteArray>& bytes, const QString& name) {
    const Result<ImageRef> image = bytes.and_then([&](const QByteArray& data) { return makeImage(data, name); });
    if (image)
        return *image;
    QImage pixels = bytes ? decodePhotoshop(*bytes) : QImage();
    if (bytes && pixels.isNull() && name.endsWith(u"tga", Qt::CaseInsensitive))
        pixels = decodeTga(*bytes);
    if (!pixels.isNull())
        return makeImage(pixels, name);
    m_job.warnings << tr("The texture “%1” was left out: %2.").arg(name, image.error().message);
    return nullptr;
}

ImageRef TextureImages::fromFile(const QString& written, const SideFiles::Path& from) {
    const std::optional<SideFiles::Path> path = m_job.sideFiles.find(written, from);
    if (!path) {
        m_job.warnings << tr("The texture “%1” was not found.").arg(written);
        return nullptr;
    }
    return cached(m_files, path->lexically_normal(), [&] {
        return decoded(
            m_job.open(*path).map([](const LocalFile& file) { return byteView(file.bytes()).toByteArray(); }),
            decodeText(path->filename().native()));
    });
}

ImageRef TextureImages::fromModel(const aiTexture& embedded) {
    return cached(m_embedded, &embedded, [&]() -> ImageRef {
        QString name = decodeText(embedded.mFilename.C_Str()).replace(u'\\', u'/').section(u'/', -1);
        if (!embedded.pcData)
            return nullptr;
        if (embedded.mHeight == 0) { // Then the data is a file, and the width its size.
            name = name.isEmpty() ? "embedded." + decodeText(embedded.achFormatHint) : name;
            return decoded(QByteArray(reinterpret_cast<const char*>(embedded.pcData), embedded.mWidth), name);
        }
        if (std::max(embedded.mWidth, embedded.mHeight) > maxImageSide || embedded.mWidth == 0)
            return decoded(fail(tr("its size is beyond the limit of %1 pixels a side").arg(maxImageSide)), name);
        return makeImage(QImage(reinterpret_cast<const uchar*>(embedded.pcData), int(embedded.mWidth),
                                int(embedded.mHeight), QImage::Format_ARGB32),
                         name);
    });
}

ImageRef TextureImages::withOpacity(const ImageRef& color, const ImageRef& opacity) {
    if (color == opacity) // Exporters name the colour image again to say that its alpha counts.
        return color;
    return cached(m_withOpacity, {color, opacity}, [&] {
        return combine(color, opacity, [&](QRgb base, QRgb mask) {
            return qRgba(qRed(base), qGreen(base), qBlue(base), opacity->hasAlpha ? qAlpha(mask) : qGray(mask));
        });
    });
}

ImageRef TextureImages::packed(const ImageRef& metallic, const ImageRef& roughness) {
    if (metallic == roughness)
        return metallic;
    return cached(m_packed, {metallic, roughness}, [&] {
        return combine(metallic, roughness,
                       [](QRgb metal, QRgb rough) { return qRgb(255, qGreen(rough), qBlue(metal)); });
    });
}

ImageRef TextureImages::inverted(const ImageRef& image) {
    return cached(m_inverted, image,
                  [&] { return combine(image, nullptr, [](QRgb pixel, QRgb) { return pixel ^ RGB_MASK; }); });
}

AlphaMode TextureImages::alphaModeOf(const ImageRef& image) {
    if (!image || !image->hasAlpha)
        return AlphaMode::Opaque;
    return cached(m_alphaModes, image, [&] {
        const double clear = shareOf(*image, [](QRgb pixel) { return qAlpha(pixel) < 16; });
        const double partial = shareOf(*image, [](QRgb pixel) { return qAlpha(pixel) >= 16 && qAlpha(pixel) < 240; });
        if (clear == 1) // The channel is unused: nobody means a surface to vanish.
            return AlphaMode::Opaque;
        // A cut-out is half clear only along its edges.
        return partial <= 0.01 || (partial < 0.2 && partial < clear) ? AlphaMode::Mask : AlphaMode::Blend;
    });
}

bool TextureImages::isNormalMap(const ImageRef& image) {
    return cached(m_normalMaps, image, [&] {
        return shareOf(*image, [](QRgb pixel) {
                   const glm::vec3 normal = glm::vec3(qRed(pixel), qGreen(pixel), qBlue(pixel)) / 127.5F - 1.0F;
                   return normal.z > 0.4F && std::abs(glm::length(normal) - 1) < 0.2F && qBlue(pixel) != qRed(pixel);
               }) > 0.5;
    });
}

} // namespace frisket::importer
