#include "render/cache/sky_light.h"

#include "core/scene/image.h"
#include "core/scene/radiance.h"
#include "render/cache/texture_store.h"
#include "render/gl/functions.h"

#include <QImage>
#include <glm/gtc/constants.hpp>

#include <algorithm>

namespace frisket {
namespace {

constexpr int sharpestSide = 128;

/// Linear colours, in rows from the top.
struct FloatImage {
    int width = 1;
    int height = 1;
    std::vector<glm::vec3> texels{glm::vec3(1)};

    glm::vec3 at(float u, float v) const {
        return texels[std::size_t(std::clamp(int(v * float(height)), 0, height - 1)) * width +
                      std::clamp(int(u * float(width)), 0, width - 1)];
    }
};

/// Averaged down, so that a small sun keeps its share of the light.
template <class ColorAt>
FloatImage downsampled(QSize from, QSize limit, ColorAt colorAt) {
    const QSize to = from.boundedTo(limit);
    FloatImage picture{to.width(), to.height(), std::vector<glm::vec3>(std::size_t(to.width()) * to.height())};
    std::vector<float> counts(picture.texels.size());
    for (int y = 0; y < from.height(); ++y) {
        for (int x = 0; x < from.width(); ++x) {
            const std::size_t at =
                std::size_t(y * to.height() / from.height()) * to.width() + x * to.width() / from.width();
            picture.texels[at] += (colorAt(x, y) - picture.texels[at]) / ++counts[at];
        }
    }
    return picture;
}

FloatImage floatImageOf(const ImageRef& image, QSize limit) {
    if (image && RadianceImage::isOne(image->bytes))
        if (const Result<RadianceImage> read = RadianceImage::read(image->bytes))
            return downsampled(read->size(), limit, [&](int x, int y) { return read->at(x, y); });
    QImage pixels = image ? decode(*image) : QImage();
    if (pixels.isNull())
        return {};
    pixels = pixels.scaled(pixels.size().boundedTo(limit), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    return downsampled(pixels.size(), limit, [&](int x, int y) {
        const QRgb rgb = pixels.pixel(x, y);
        return glm::vec3(Color{uchar(qRed(rgb)), uchar(qGreen(rgb)), uchar(qBlue(rgb))}.toLinear());
    });
}

/// Six square faces, one below the other, laid out as OpenGL's.
struct Cubemap {
    explicit Cubemap(int texelsASide) : side(texelsASide), texels(std::size_t(6) * side * side) {}

    int faceOf(std::size_t index) const { return int(index / (std::size_t(side) * side)); }
    /// From 0 to 1 within the face.
    glm::vec2 placeOf(std::size_t index) const {
        return (glm::vec2(index % side, index / side % side) + 0.5F) / float(side);
    }
    /// To the texel's centre on a cube of side 2.
    glm::vec3 towards(std::size_t index) const {
        const glm::vec2 at = 2.0F * placeOf(index) - 1.0F;
        const glm::vec3 directions[] = {{1, -at.y, -at.x}, {-1, -at.y, at.x}, {at.x, 1, at.y},
                                        {at.x, -1, -at.y}, {at.x, -at.y, 1},  {-at.x, -at.y, -1}};
        return directions[faceOf(index)];
    }
    Cubemap halved() const {
        Cubemap half(side / 2);
        for (std::size_t index = 0; index < texels.size(); ++index)
            half.texels[index / side / 2 * half.side + index % side / 2] += 0.25F * texels[index];
        return half;
    }

    int side;
    std::vector<glm::vec3> texels;
};

Cubemap cubemapOf(const Sky& sky) {
    std::vector<FloatImage> pictures;
    if (sky.kind == SkyKind::Panorama)
        pictures.push_back(floatImageOf(sky.panorama, {4 * sharpestSide, 2 * sharpestSide}));
    else
        for (const ImageRef& face : sky.faces)
            pictures.push_back(floatImageOf(face, {sharpestSide, sharpestSide}));
    Cubemap cube(2 * sharpestSide); // Finer than the pictures, so that none of their texels is missed.
    for (std::size_t index = 0; index < cube.texels.size(); ++index) {
        const glm::vec3 direction = glm::normalize(cube.towards(index));
        cube.texels[index] = sky.kind == SkyKind::Panorama
                                 ? pictures[0].at(0.5F + std::atan2(direction.x, -direction.z) / glm::two_pi<float>(),
                                                  std::acos(direction.y) / glm::pi<float>())
                                 : pictures[cube.faceOf(index)].at(cube.placeOf(index).x, cube.placeOf(index).y);
    }
    return cube.halved();
}

/// With a lobe of the cosine to this power.
Cubemap blurred(const Cubemap& source, int side, float power) {
    std::vector<glm::vec4> directions; // With each texel's solid angle, to scale.
    for (std::size_t index = 0; index < source.texels.size(); ++index) {
        const glm::vec3 direction = source.towards(index);
        directions.emplace_back(glm::normalize(direction), std::pow(glm::length(direction), -3.0F));
    }
    const float least = std::pow(1e-4F, 1 / power);
    Cubemap result(side);
    for (std::size_t index = 0; index < result.texels.size(); ++index) {
        const glm::vec4 axis(glm::normalize(result.towards(index)), 0);
        glm::vec4 sum(0);
        for (std::size_t from = 0; from < directions.size(); ++from)
            if (const float cosine = glm::dot(axis, directions[from]); cosine > least)
                sum += std::pow(cosine, power) * directions[from].w * glm::vec4(source.texels[from], 1);
        result.texels[index] = sum / sum.w;
    }
    return result;
}

/// `skyLevelFor` in `lighting.glsl` says which roughness each level stands for.
GlTexture upload(const Sky& sky) {
    std::vector<Cubemap> levels{cubemapOf(sky)};
    levels.push_back(levels.back().halved());
    const Cubemap fine = levels.back().halved();
    const Cubemap coarse = fine.halved();
    levels.push_back(blurred(fine, fine.side, 150));
    levels.push_back(blurred(coarse, coarse.side, 14));
    levels.push_back(blurred(coarse, coarse.side / 2, 1));

    GLuint name = 0;
    gl().glCreateTextures(GL_TEXTURE_CUBE_MAP, 1, &name);
    gl().glTextureStorage2D(name, GLsizei(levels.size()), GL_RGBA32F, sharpestSide, sharpestSide);
    gl().glTextureParameteri(name, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    GLint level = 0;
    for (const Cubemap& cube : levels)
        gl().glTextureSubImage3D(name, level++, 0, 0, 0, cube.side, cube.side, 6, GL_RGB, GL_FLOAT, cube.texels.data());
    return GlTexture(name);
}

} // namespace

bool SkyLight::bind(unsigned unit, const Sky& sky) {
    if (!sky.hasPictures())
        return false;
    if (!m_cube || sky != m_sky) {
        m_sky = sky;
        m_cube = upload(sky);
    }
    gl().glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    bindTexels(unit, m_cube);
    return true;
}

} // namespace frisket
