#include "core/edit/material_operations.h"

#include "core/edit/edit_text.h"

#include <QHash>

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

float peakOf(const glm::vec3& color) {
    return std::max({color.r, color.g, color.b});
}

bool hasHoles(const Material& material) {
    const ImageRef& image = material.texture(TextureSlot::BaseColor).image;
    return image && image->hasAlpha;
}

/// How much of the sheen's colour lighting.glsl adds to the base colour, on average over a ball.
float sheenWeight(const Material& material) {
    return 0.3F * material.sheen.roughness + 0.125F;
}

glm::vec3 reflectedColor(const Material& material) {
    const glm::vec3 glass = glm::mix(glm::vec3(1), material.transmission.tint, material.transmission.share);
    return glm::vec3(material.baseColor) * glass + sheenWeight(material) * material.sheen.color;
}

/// With a texture, only spots of it may glow.
bool isLamp(const Material& material) {
    return !material.texture(TextureSlot::Emissive).image &&
           peakOf(material.emissive) > peakOf(reflectedColor(material));
}

/// The tint is saved only as part of the extension that it came from.
void clearGlassTint(Material& material) {
    if (std::exchange(material.transmission.tint, glm::vec3(1)) == glm::vec3(1))
        return;
    for (KeptExtension& extension : material.keptExtensions) {
        const std::size_t open = extension.json.find('[', extension.json.find("\"attenuationColor\""));
        if (open != std::string::npos)
            extension.json.replace(open, extension.json.find(']', open) - open, "[1,1,1");
    }
}

/// Those that have an image, the leading one first.
template <class MaybeConst>
auto tiledTextures(MaybeConst& material) {
    std::vector<decltype(&material.textures[0])> textures;
    const Texture& occlusion = material.texture(TextureSlot::Occlusion);
    const bool isOcclusionBaked = occlusion.image != material.texture(TextureSlot::MetallicRoughness).image;
    forEachTexture(material, [&](auto& texture) {
        if (texture.image && (&texture != &occlusion || !isOcclusionBaked))
            textures.push_back(&texture);
    });
    return textures;
}

void setImage(Material& material, TextureSlot slot, const ImageRef& image) {
    Texture& texture = material.texture(slot);
    if (!image)
        texture = {};
    else if (const auto others = tiledTextures(material); !texture.image && !others.empty())
        texture = *others.front();
    texture.image = image;
}

} // namespace

MaterialRef MaterialSlot::in(const Scene& scene) const {
    const bool exists = object != ObjectId::None && scene.contains(object);
    return exists && part < scene.object(object).materials.size() ? scene.object(object).materials[part] : nullptr;
}

std::vector<MaterialUse> materialsOf(const Scene& scene, ObjectSpan ids) {
    std::vector<MaterialUse> uses;
    std::unordered_map<const Material*, std::size_t> byAddress;
    std::unordered_multimap<std::size_t, std::size_t> byHash;
    const auto indexOf = [&](const MaterialRef& material, MaterialSlot slot) {
        const glm::vec4& color = material->baseColor;
        const std::size_t hash = qHashMulti(0, material->name, color.r, color.g, color.b,
                                            material->texture(TextureSlot::BaseColor).image.get());
        for (auto [same, end] = byHash.equal_range(hash); same != end; ++same)
            if (*uses[same->second].material == *material)
                return same->second;
        uses.push_back({material, slot});
        return byHash.emplace(hash, uses.size() - 1)->second;
    };
    for (const ObjectId id : ids) {
        const Object& object = scene.object(id);
        for (std::size_t part = 0; part < object.materials.size(); ++part) {
            const auto [known, isNew] = byAddress.try_emplace(object.materials[part].get());
            if (isNew)
                known->second = indexOf(object.materials[part], {id, part});
            if (const Box& box = object.mesh->partBounds(part); !box.isEmpty()) {
                const glm::dmat3 world(scene.world(id));
                const glm::dvec3 size =
                    box.size() * glm::dvec3(glm::length(world[0]), glm::length(world[1]), glm::length(world[2]));
                uses[known->second].extent += size.x * size.y + size.y * size.z + size.z * size.x;
            }
        }
    }
    return uses;
}

Change editMaterials(const Scene& scene, const QString& text, ObjectSpan ids,
                     const std::function<void(Material&)>& change, const MaterialRef& only) {
    std::unordered_map<const Material*, MaterialRef> replacements;
    QString warning;
    const auto replace = [&](ObjectId, Object& object) {
        for (std::size_t part = 0; part < object.materials.size(); ++part) {
            MaterialRef& material = object.materials[part];
            MaterialRef& replacement = replacements[material.get()];
            if (!replacement) {
                Material changed = *material;
                if (!only || changed == *only)
                    change(changed);
                replacement = changed == *material ? material : std::make_shared<const Material>(std::move(changed));
            }
            if (replacement != material && warning.isEmpty() && object.mesh->parts()[part].uvs[0].empty() &&
                tiledTextures(*replacement).size() > tiledTextures(*material).size())
                warning = Edits::tr("\"%1\" has no texture coordinates, so a texture shows on it as one colour.")
                              .arg(object.name);
            material = replacement;
        }
    };
    Change edit = editObjects(scene, text, ids, replace);
    edit.warning = warning;
    return edit;
}

glm::vec3 seenColor(const Material& material) {
    if (material.isUnlit)
        return material.baseColor;
    return isLamp(material) ? material.emissive / emissionStrength(material)
                            : glm::min(reflectedColor(material), glm::vec3(1));
}

void setSeenColor(Material& material, const glm::vec3& color) {
    glm::vec3 base = color;
    if (!material.isUnlit) {
        // Too dark to tell from black, but it keeps the shares for the next colour.
        const glm::vec3 kept = peakOf(color) > 0 ? color : glm::vec3(1e-5F);
        if (isLamp(material)) {
            const float share = peakOf(reflectedColor(material)) / peakOf(material.emissive);
            material.emissive = kept * emissionStrength(material);
            base = kept * share;
        }
        if (const float sheen = peakOf(material.sheen.color); sheen > 0) {
            base = peakOf(base) > 0 ? base : kept;
            const float weight = sheenWeight(material);
            const float share = sheen / (peakOf(material.baseColor) + weight * sheen);
            material.sheen.color = base * std::min(share, 1 / peakOf(base));
            base = glm::max(base - weight * material.sheen.color, 0.0F);
        }
        if (glm::vec3& highlight = material.specular.color; highlight != glm::vec3(highlight.r))
            highlight = kept * (peakOf(highlight) / peakOf(kept));
        clearGlassTint(material);
    }
    material.baseColor = {base, material.baseColor.a};
}

void setOpacity(Material& material, float opacity) {
    if (material.baseColor.a == opacity)
        return;
    material.baseColor.a = opacity;
    if (opacity < 1)
        material.alphaMode = AlphaMode::Blend;
    else
        material.alphaMode = hasHoles(material) ? AlphaMode::Mask : AlphaMode::Opaque;
}

void setBaseTexture(Material& material, const ImageRef& image) {
    // The colour multiplies the texture, which should first be seen as it is.
    if (image && !material.texture(TextureSlot::BaseColor).image) {
        if (!isLamp(material))
            setSeenColor(material, glm::vec3(1));
        material.baseColor = {1, 1, 1, material.baseColor.a};
        material.sheen.color *= 0.25F; // It is added to the texture, which it must not wash out.
    }
    setImage(material, TextureSlot::BaseColor, image);
    if (material.baseColor.a >= 1)
        material.alphaMode = hasHoles(material) ? AlphaMode::Mask : AlphaMode::Opaque;
}

void setNormalMap(Material& material, const ImageRef& image) {
    setImage(material, TextureSlot::Normal, image);
}

float emissionStrength(const Material& material) {
    return std::max(1.0F, peakOf(material.emissive));
}

std::optional<glm::vec2> tilingOf(const Material& material) {
    const auto textures = tiledTextures(material);
    return textures.empty() ? std::nullopt : std::optional(textures.front()->scale);
}

void setTiling(Material& material, int axis, float repeats) {
    const float before = tilingOf(material).value_or(glm::vec2(1))[axis];
    for (Texture* texture : tiledTextures(material)) {
        float& scale = texture->scale[axis];
        scale = before == 0 || scale == before ? repeats : scale * repeats / before;
        if (Wrap& wrap = axis == 0 ? texture->wrapU : texture->wrapV; wrap == Wrap::Clamp && std::abs(scale) > 1)
            wrap = Wrap::Repeat;
    }
}

} // namespace frisket
