#include "render/passes/material_binding.h"

#include "render/gl/programs.h"

namespace frisket {
namespace {

/// Uniform locations in `material.glsl`.
namespace location {
constexpr int emissive = 4;
constexpr int factors = 5;
constexpr int sheen = 6;
constexpr int specular = 7;
constexpr int transmission = 8;
constexpr int firstUvTransform = 9; ///< Two for each map.
} // namespace location

/// Each `TextureSlot`, then the further maps.
constexpr std::pair<const char*, Encoding> maps[] = {
    {"BASE_MAP ", Encoding::Srgb},     {"METAL_MAP ", Encoding::Linear},     {"NORMAL_MAP ", Encoding::Linear},
    {"EMISSIVE_MAP ", Encoding::Srgb}, {"OCCLUSION_MAP ", Encoding::Linear}, {"SHEEN_MAP ", Encoding::Srgb},
    {"SPECULAR_MAP ", Encoding::Srgb}, {"STRENGTH_MAP ", Encoding::Linear},  {"GLASS_MAP ", Encoding::Linear}};

} // namespace

MaterialBinding::MaterialBinding(const Material& material, const Use& use)
    : m_material(material), m_isMasked(use.isMasked), m_hasPbrFactors(use.isUsed && use.isShaded && !use.isTinted),
      m_isGlass(use.isGlass && material.transmission.share > 0) {
    const auto when = [](bool isUsed, const Texture& texture) { return isUsed && texture.image ? &texture : nullptr; };
    const bool isShaded = use.isUsed && use.isShaded;
    m_maps = {when(use.isUsed, material.texture(TextureSlot::BaseColor)),
              when(m_hasPbrFactors, material.texture(TextureSlot::MetallicRoughness)),
              when(isShaded && !use.isLinesOrPoints, material.texture(TextureSlot::Normal)),
              when(m_hasPbrFactors, material.texture(TextureSlot::Emissive)),
              when(isShaded, material.texture(TextureSlot::Occlusion)),
              when(m_hasPbrFactors, material.sheen.colorMap),
              when(m_hasPbrFactors, material.specular.colorMap),
              when(m_hasPbrFactors, material.specular.strengthMap),
              when(m_isGlass, material.transmission.shareMap)};
}

std::string MaterialBinding::defines() const {
    std::string defines = std::string(m_hasPbrFactors ? "PBR_FACTORS " : "") + (m_isGlass ? "GLASS " : "");
    for (std::size_t slot = 0; slot < m_maps.size(); ++slot)
        defines += m_maps[slot] ? maps[slot].first : "";
    return defines;
}

void MaterialBinding::bind(TextureStore& textures) const {
    const Material& material = m_material;
    if (m_hasPbrFactors) {
        setUniform(location::emissive, glm::vec4(material.emissive, 0));
        setUniform(location::sheen, glm::vec4(material.sheen.color, material.sheen.roughness));
        setUniform(location::specular, glm::vec4(material.specular.color, material.specular.strength));
    }
    if (m_isGlass)
        setUniform(location::transmission, glm::vec4(material.transmission.tint, material.transmission.share));
    if (m_isMasked || hasNormalMap() || m_maps[std::size_t(TextureSlot::Occlusion)])
        setUniform(location::factors,
                   glm::vec4(material.alphaCutoff, material.normalScale, material.occlusionStrength, 0));
    for (unsigned slot = 0; slot < m_maps.size(); ++slot) {
        if (!m_maps[slot])
            continue;
        const Texture& map = *m_maps[slot];
        textures.bind(slot < textureSlotCount ? unit::firstMap + slot : unit::firstFurtherMap + slot - textureSlotCount,
                      map, maps[slot].second);
        const glm::vec2 turn(std::cos(map.rotation), std::sin(map.rotation));
        const int first = location::firstUvTransform + 2 * int(slot);
        setUniform(first, glm::vec4(turn.x * map.scale.x, turn.y * map.scale.y, map.offset.x, map.uvSet));
        setUniform(first + 1, glm::vec4(-turn.y * map.scale.x, turn.x * map.scale.y, map.offset.y, 0));
    }
}

} // namespace frisket
