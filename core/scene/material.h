#pragma once

#include "core/scene/provenance.h"

#include <QByteArray>
#include <QString>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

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

/// How a file asks for a texture to be shrunk: between texels, then between mipmap levels.
enum class MinFilter : std::uint8_t {
    Unstated,
    Nearest,
    Linear,
    NearestMipNearest,
    LinearMipNearest,
    NearestMipLinear,
    LinearMipLinear
};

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
    MinFilter minFilter = MinFilter::Unstated;
    bool statesLinearMagnifying = false; ///< The file asks for what is the default here.

    bool operator==(const Texture&) const = default;
};

enum class TextureSlot : std::uint8_t { BaseColor, MetallicRoughness, Normal, Emissive, Occlusion };
constexpr std::size_t textureSlotCount = 5;

enum class AlphaMode : std::uint8_t { Opaque, Mask, Blend };

/// The glow of cloth at grazing angles. Black for none.
struct Sheen {
    glm::vec3 color{0};
    float roughness = 0;
    Texture colorMap;     ///< sRGB.
    Texture roughnessMap; ///< In alpha.

    bool operator==(const Sheen&) const = default;
};

/// Scales and tints what the non-metallic share of a surface reflects.
struct Specular {
    float strength = 1;
    glm::vec3 color{1};  ///< Can exceed 1.
    Texture strengthMap; ///< In alpha.
    Texture colorMap;    ///< sRGB.

    bool operator==(const Specular&) const = default;
};

/// Glass, whatever the alpha mode: this share of the diffuse light is replaced by what lies behind, times the base
/// colour and the tint. Metal lets nothing through.
struct Transmission {
    float share = 0;
    Texture shareMap;  ///< In red, linear.
    glm::vec3 tint{1}; ///< Worked out from a kept KHR_materials_volume, and not saved apart from that.

    bool operator==(const Transmission&) const = default;
};

/// A glTF material extension that is not drawn, kept to be written out again.
struct KeptExtension {
    static constexpr char textureMark = '\0';

    std::string name;
    std::string json;              ///< An object, with a `textureMark` for the members that refer to each texture.
    std::vector<Texture> textures; ///< In the marks' order. All have images.

    bool operator==(const KeptExtension&) const = default;
};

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
    Sheen sheen;
    Specular specular;
    Transmission transmission;
    std::vector<KeptExtension> keptExtensions;
    Extras extras;

    /// Whether what lies behind can show through, by blending or as glass.
    bool isTranslucent() const { return alphaMode == AlphaMode::Blend || transmission.share > 0; }

    Texture& texture(TextureSlot slot) { return textures[std::size_t(slot)]; }
    const Texture& texture(TextureSlot slot) const { return textures[std::size_t(slot)]; }

    bool operator==(const Material&) const = default;
};
using MaterialRef = std::shared_ptr<const Material>;

/// Calls `visit(texture)` for every place of a `Material`, const or not, that can hold one.
void forEachTexture(auto& material, const auto& visit) {
    for (auto& texture : material.textures)
        visit(texture);
    for (auto* texture : {&material.sheen.colorMap, &material.sheen.roughnessMap, &material.specular.strengthMap,
                          &material.specular.colorMap, &material.transmission.shareMap})
        visit(*texture);
    for (auto& extension : material.keptExtensions)
        for (auto& texture : extension.textures)
            visit(texture);
}

} // namespace frisket
