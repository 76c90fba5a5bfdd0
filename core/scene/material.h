#pragma once

#include <QByteArray>
#include <QString>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <array>
#include <cstdint>
#include <memory>

namespace frisket {

/// An image file's bytes, kept as they came so that saving loses nothing. `core/scene/image.h` makes and decodes them.
struct Image {
    QString name;
    QString mimeType;
    QByteArray bytes;
    glm::ivec2 size{0};
    bool hasAlpha = false; ///< Some pixel is not opaque.
};
using ImageRef = std::shared_ptr<const Image>;

enum class Wrap : std::uint8_t { Repeat, Clamp, Mirror };

/// Texture coordinates are glTF's: (0, 0) is the image's top left. The transform is KHR_texture_transform's.
struct Texture {
    ImageRef image; ///< Null for an unused slot.
    Wrap wrapU = Wrap::Repeat;
    Wrap wrapV = Wrap::Repeat;
    bool isPixelated = false; ///< Magnified with the nearest texel.
    int uvSet = 0;            ///< 0 or 1.
    glm::vec2 offset{0};
    glm::vec2 scale{1};
    float rotation = 0; ///< Radians.

    bool operator==(const Texture&) const = default;
};

enum class TextureSlot : std::uint8_t { BaseColor, MetallicRoughness, Normal, Emissive, Occlusion };
constexpr std::size_t textureSlotCount = 5;

enum class AlphaMode : std::uint8_t { Opaque, Mask, Blend };

/// glTF's metallic-roughness material. Colours are linear.
struct Material {
    QString name;
    glm::vec4 baseColor{0.6F, 0.6F, 0.6F, 1.0F};
    glm::vec3 emissive{0};
    float metallic = 0;
    float roughness = 0.5F;
    float normalScale = 1;
    float occlusionStrength = 1;
    AlphaMode alphaMode = AlphaMode::Opaque;
    float alphaCutoff = 0.5F;
    bool isTwoSided = false;
    bool isUnlit = false;
    std::array<Texture, textureSlotCount> textures;

    Texture& texture(TextureSlot slot) { return textures[std::size_t(slot)]; }
    const Texture& texture(TextureSlot slot) const { return textures[std::size_t(slot)]; }

    bool operator==(const Material&) const = default;
};
using MaterialRef = std::shared_ptr<const Material>;

} // namespace frisket
