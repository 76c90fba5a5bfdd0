#include "core/io/gltf/specular_glossiness.h"

#include "core/scene/color.h"
#include "core/scene/image.h"

#include <QImage>
#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace frisket::gltf {
namespace {

/// Made maps are no larger, since each is encoded while the file opens.
constexpr int largestMadeSide = 2048;

/// A metal is what reflects strongly and has little diffuse colour; its colour is then the specular one.
float metalness(const glm::vec3& diffuse, const glm::vec3& specular) {
    constexpr float plastic = 0.04F;
    constexpr float gemstone = 0.1F;
    const auto brightness = [](const glm::vec3& color) { return std::max({color.r, color.g, color.b}); };
    const float reflection = brightness(specular);
    if (reflection <= plastic)
        return 0;
    return std::max(0.0F, 1 - brightness(diffuse) / reflection) *
           std::min(1.0F, (reflection - plastic) / (gemstone - plastic));
}

/// Tables, because a power for each channel of each pixel takes seconds.
class SrgbTables {
public:
    SrgbTables() {
        for (std::size_t level = 0; level < m_linear.size(); ++level)
            m_linear[level] = Color{std::uint8_t(level), 0, 0}.toLinear().r;
        for (std::size_t step = 0; step < m_levels.size(); ++step)
            m_levels[step] = Color::fromLinear(glm::vec4(float(step) / float(m_levels.size() - 1))).r;
    }

    glm::vec3 decoded(QRgb pixel) const {
        return {m_linear[std::size_t(qRed(pixel))], m_linear[std::size_t(qGreen(pixel))],
                m_linear[std::size_t(qBlue(pixel))]};
    }
    QRgb encoded(const glm::vec3& color, int alpha) const {
        const glm::uvec3 steps(color * float(m_levels.size() - 1) + 0.5F);
        return qRgba(m_levels[steps.r], m_levels[steps.g], m_levels[steps.b], alpha);
    }

private:
    std::array<float, 256> m_linear{};
    std::array<std::uint8_t, 8192> m_levels{};
};

/// White if there is no image.
SpecularGlossinessConverter::Maps makeMaps(const SpecularGlossiness& from, const ImageRef& diffuseImage) {
    static const SrgbTables srgb;
    const ImageRef& specularImage = from.specularMap.image;
    const glm::ivec2 sides = glm::min(glm::max(specularImage->size, diffuseImage ? diffuseImage->size : glm::ivec2(1)),
                                      glm::ivec2(largestMadeSide));
    // Smooth scaling multiplies by alpha, which would lose the specular colour wherever glossiness is 0.
    QImage colors = decodeOrWhite(diffuseImage, {sides.x, sides.y}, Qt::FastTransformation);
    QImage finishes = decodeOrWhite(specularImage, {sides.x, sides.y}, Qt::FastTransformation);
    if (colors.isNull() || finishes.isNull())
        throw std::bad_alloc();
    bool hasMetal = false;
    for (int y = 0; y < sides.y; ++y) {
        auto* color = reinterpret_cast<QRgb*>(colors.scanLine(y));
        auto* finish = reinterpret_cast<QRgb*>(finishes.scanLine(y));
        for (int x = 0; x < sides.x; ++x) {
            const glm::vec3 diffuse = glm::vec3(from.diffuse) * srgb.decoded(color[x]);
            const glm::vec3 specular = from.specular * srgb.decoded(finish[x]);
            const float metallic = metalness(diffuse, specular);
            hasMetal = hasMetal || metallic > 0.25F;
            color[x] = srgb.encoded(glm::mix(diffuse, specular, metallic), qAlpha(color[x]));
            finish[x] = qRgb(255, 255 - qRound(from.glossiness * float(qAlpha(finish[x]))), qRound(255 * metallic));
        }
    }
    return {hasMetal ? makeImage(colors, (diffuseImage ? diffuseImage : specularImage)->name) : nullptr,
            makeImage(finishes.convertToFormat(QImage::Format_RGB32), specularImage->name)};
}

bool liesAlike(const Texture& a, const Texture& b) {
    return a.uvSet == b.uvSet && a.offset == b.offset && a.scale == b.scale && a.rotation == b.rotation;
}

} // namespace

void SpecularGlossinessConverter::convert(const SpecularGlossiness& from, Material& material) {
    Texture& baseMap = material.texture(TextureSlot::BaseColor);
    baseMap = from.diffuseMap;
    material.baseColor = from.diffuse;
    if (!from.specularMap.image) {
        material.metallic = metalness(from.diffuse, from.specular);
        material.roughness = 1 - from.glossiness;
        material.baseColor = {glm::mix(glm::vec3(from.diffuse), from.specular, material.metallic), from.diffuse.a};
        return;
    }
    // Maps that lie differently on the surface cannot be mixed pixel by pixel.
    const bool canMix = !from.diffuseMap.image || liesAlike(from.diffuseMap, from.specularMap);
    const ImageRef diffuseImage = canMix ? from.diffuseMap.image : nullptr;
    const std::array factors{from.diffuse.r,  from.diffuse.g,  from.diffuse.b, from.specular.r,
                             from.specular.g, from.specular.b, from.glossiness};
    Maps& maps = m_made[{diffuseImage.get(), from.specularMap.image.get(), factors}];
    if (!maps.metallicRoughness)
        maps = makeMaps(from, diffuseImage);

    Texture& finishMap = material.texture(TextureSlot::MetallicRoughness);
    finishMap = from.specularMap;
    finishMap.image = maps.metallicRoughness;
    material.roughness = 1;
    material.metallic = canMix && maps.baseColor ? 1 : 0;
    if (material.metallic > 0) {
        baseMap = diffuseImage ? from.diffuseMap : from.specularMap;
        baseMap.image = maps.baseColor;
        material.baseColor = {1, 1, 1, from.diffuse.a};
    }
}

} // namespace frisket::gltf
