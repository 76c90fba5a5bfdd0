#include "render/cache/sky_light.h"

#include "core/scene/image.h"
#include "core/scene/radiance.h"
#include "render/cache/texture_store.h"
#include "render/gl/functions.h"

#include <QImage>
#include <glm/gtc/constants.hpp>
#include <glm/trigonometric.hpp>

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

double luminanceOf(const glm::dvec3& color) {
    return glm::dot(color, {0.2126, 0.7152, 0.0722});
}

/// Calls `visit(texel, direction, solidAngle)` for each texel.
void forEachTexel(Cubemap& cube, const auto& visit) {
    for (std::size_t index = 0; index < cube.texels.size(); ++index) {
        const glm::dvec3 towards = cube.towards(index);
        const double length = glm::length(towards);
        visit(cube.texels[index], towards / length, 4 / (length * length * length * cube.side * cube.side));
    }
}

double meanLuminanceOf(Cubemap& cube) {
    double sum = 0;
    forEachTexel(cube,
                 [&](const glm::vec3& texel, const glm::dvec3&, double angle) { sum += luminanceOf(texel) * angle; });
    return sum / (2 * glm::two_pi<double>());
}

/// Finds the sun, and takes its light out of the cube.
std::optional<SkySun> takeSun(Cubemap& cube) {
    const double widest = std::cos(glm::radians(12.0));
    const auto brightest =
        std::ranges::max_element(cube.texels, {}, [](const glm::vec3& texel) { return luminanceOf(texel); });
    const glm::dvec3 peak = glm::normalize(cube.towards(std::size_t(brightest - cube.texels.begin())));
    const double mean = meanLuminanceOf(cube);
    // An ordinary picture cuts its sun off at white. It is known by being the only white, and its light is guessed.
    const bool isCutOff = luminanceOf(*brightest) < 1.01;
    const double threshold = isCutOff ? std::max(0.93 * luminanceOf(*brightest), 0.8) : 3 * mean;
    const auto excessOf = [&](const glm::vec3& texel, const glm::dvec3& direction) {
        const bool isSun = luminanceOf(texel) > threshold && (isCutOff || glm::dot(direction, peak) > widest);
        return isSun ? glm::dvec3(texel) * (1 - threshold / luminanceOf(texel)) : glm::dvec3(0);
    };
    glm::dvec3 light(0);
    glm::dvec3 middle(0);
    forEachTexel(cube, [&](const glm::vec3& texel, const glm::dvec3& direction, double angle) {
        const glm::dvec3 share = excessOf(texel, direction) * angle / glm::pi<double>();
        light += share;
        middle += luminanceOf(share) * direction;
    });
    if (!(luminanceOf(light) > (isCutOff ? 0 : 0.15 * mean)))
        return std::nullopt;
    // The mean of a disc's directions is shorter than one by a quarter of its radius squared.
    const double radius = 2 * std::sqrt(std::max(1 - glm::length(middle) / luminanceOf(light), 0.0));
    if (std::cos(radius) < widest || (isCutOff && middle.y <= 0))
        return std::nullopt;
    forEachTexel(cube,
                 [&](glm::vec3& texel, const glm::dvec3& direction, double) { texel -= excessOf(texel, direction); });
    const double blur = 90.0 / cube.side; // Degrees that the texels have added.
    return SkySun{glm::normalize(middle), isCutOff ? light * (0.7 / luminanceOf(light)) : light,
                  std::max(2 * glm::degrees(radius) - blur, 0.53)};
}

/// `skyLevelFor` in `lighting.glsl` says which roughness each level stands for.
GlTexture upload(Cubemap sharpest) {
    std::vector<Cubemap> levels{std::move(sharpest)};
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

bool SkyLight::prepare(const Sky& sky, Sun sun) {
    if (!sky.hasPictures())
        return false;
    if (m_cube && sky.kind == m_sky.kind && sky.panorama == m_sky.panorama && sky.faces == m_sky.faces && sun == m_use)
        return true;
    m_sky = sky;
    m_use = sun;
    Cubemap cube = cubemapOf(sky);
    if (sun == Sun::Apart) {
        constexpr double brightest = 1.25;
        m_sun = takeSun(cube);
        m_exposure = brightest / std::max(meanLuminanceOf(cube) + (m_sun ? luminanceOf(m_sun->light) : 0), brightest);
    }
    m_cube = upload(std::move(cube));
    return true;
}

bool SkyLight::bind(unsigned unit, const Sky& sky, Sun sun) {
    if (!prepare(sky, sun))
        return false;
    gl().glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    bindTexels(unit, m_cube);
    return true;
}

} // namespace frisket
