#include "render/cache/texture_store.h"

#include "core/scene/color.h"
#include "core/scene/image.h"
#include "render/gl/functions.h"

#include <QImage>

#include <bit>

namespace frisket {
namespace {

constexpr GLenum textureMaxAnisotropy = 0x84FE;

/// White for an image that is missing or does not decode.
QImage pixelsOf(const ImageRef& image) {
    QImage pixels = image ? decode(*image) : QImage();
    if (pixels.isNull()) {
        pixels = QImage(1, 1, QImage::Format_RGBA8888);
        pixels.fill(Qt::white);
    }
    return pixels;
}

QImage toRgba(const QImage& pixels, QSize size) {
    return pixels.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
        .convertToFormat(QImage::Format_RGBA8888);
}

GLint toGl(Wrap wrap) {
    return wrap == Wrap::Repeat ? GL_REPEAT : (wrap == Wrap::Clamp ? GL_CLAMP_TO_EDGE : GL_MIRRORED_REPEAT);
}

} // namespace

void bindTexels(unsigned unit, const GlTexture& texture) {
    gl().glBindTextureUnit(unit, texture.name());
    gl().glBindSampler(unit, 0);
}

void writeTexels(const GlTexture& texture, QRect rect, unsigned format, const void* bytes) {
    gl().glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    gl().glTextureSubImage2D(texture.name(), 0, rect.x(), rect.y(), rect.width(), rect.height(), format,
                             GL_UNSIGNED_BYTE, bytes);
}

const TextureStore::Entry& TextureStore::entryFor(const ImageRef& image, Encoding encoding) {
    Entry& entry = m_entries[{image.get(), encoding}];
    if (!entry.source.expired())
        return entry;
    // Drivers that take 16384 a side can still refuse the gigabyte that such a square needs.
    constexpr qint64 maxTexels = qint64(8192) * 16384;
    const int maxSide = integerOf(GL_MAX_TEXTURE_SIZE);
    QImage pixels = pixelsOf(image);
    QSize size = pixels.size().boundedTo({maxSide, maxSide});
    if (qint64(size.width()) * size.height() > maxTexels)
        size /= 2;
    pixels = toRgba(pixels, size);
    const QColor mean = toRgba(pixels.scaled(64, 64), {1, 1}).pixelColor(0, 0);
    entry.source = image;
    entry.average = Color{uchar(mean.red()), uchar(mean.green()), uchar(mean.blue())}.toLinear();
    entry.texture = makeTexture("image", encoding == Encoding::Srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, size,
                                int(std::bit_width(unsigned(std::max(size.width(), size.height())))));
    writeTexels(entry.texture, pixels.rect(), GL_RGBA, pixels.constBits());
    gl().glGenerateTextureMipmap(entry.texture.name());
    return entry;
}

const GlSampler& TextureStore::samplerFor(const Texture& texture) {
    GlSampler& sampler = m_samplers[{texture.wrapU, texture.wrapV, texture.isPixelated}];
    if (!sampler) {
        GLuint name = 0;
        gl().glCreateSamplers(1, &name);
        sampler = GlSampler(name);
        gl().glSamplerParameteri(name, GL_TEXTURE_WRAP_S, toGl(texture.wrapU));
        gl().glSamplerParameteri(name, GL_TEXTURE_WRAP_T, toGl(texture.wrapV));
        gl().glSamplerParameteri(name, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        gl().glSamplerParameteri(name, GL_TEXTURE_MAG_FILTER, texture.isPixelated ? GL_NEAREST : GL_LINEAR);
        if (m_anisotropy > 1 && !texture.isPixelated)
            gl().glSamplerParameterf(name, textureMaxAnisotropy, m_anisotropy);
    }
    return sampler;
}

void TextureStore::bind(unsigned unit, const Texture& texture, Encoding encoding) {
    gl().glBindTextureUnit(unit, entryFor(texture.image, encoding).texture.name());
    gl().glBindSampler(unit, samplerFor(texture).name());
}

void TextureStore::bindCube(unsigned unit, const std::array<ImageRef, 6>& faces) {
    if (!m_cube || faces != m_cubeFaces) {
        int side = 1;
        for (const ImageRef& face : faces)
            side = std::max(side, face ? std::max(face->size.x, face->size.y) : 1);
        side = std::min(side, 4096);
        GLuint name = 0;
        gl().glCreateTextures(GL_TEXTURE_CUBE_MAP, 1, &name);
        m_cube = GlTexture(name);
        m_cubeFaces = faces;
        gl().glTextureStorage2D(name, 1, GL_SRGB8_ALPHA8, side, side);
        gl().glTextureParameteri(name, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        for (int face = 0; face < 6; ++face)
            gl().glTextureSubImage3D(name, 0, 0, 0, face, side, side, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                                     toRgba(pixelsOf(faces[face]), {side, side}).constBits());
    }
    gl().glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    bindTexels(unit, m_cube);
}

glm::vec4 TextureStore::averageColor(const ImageRef& image) {
    return entryFor(image, Encoding::Srgb).average;
}

void TextureStore::dropUnused() {
    std::erase_if(m_entries, [](const auto& entry) { return entry.second.source.expired(); });
}

} // namespace frisket
