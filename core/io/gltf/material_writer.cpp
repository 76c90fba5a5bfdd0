#include "core/io/gltf/material_writer.h"

#include "core/io/gltf/kept_data.h"
#include "core/scene/image.h"
#include "core/scene/radiance.h"

#include <QImage>
#include <glm/common.hpp>

#include <algorithm>

namespace frisket::gltf {
namespace {

bool isWebp(const Image& image) {
    return image.mimeType == u"image/webp";
}

/// glTF's emissive colour ends at 1. Dividing by a power of two loses nothing.
float emissiveStrength(const glm::vec3& emissive) {
    const float peak = std::max({emissive.r, emissive.g, emissive.b});
    return peak > 1 ? std::exp2(std::floor(std::log2(peak)) + 1) : 1;
}

} // namespace

std::size_t MaterialWriter::material(const MaterialRef& material) {
    return remembered(m_materialIndices, material.get(),
                      [&] { return m_materials.add([&](JsonWriter& json) { writeMaterial(json, *material); }); });
}

void MaterialWriter::writeMaterial(JsonWriter& json, const Material& material) {
    json.fieldUnless("name", material.name, QString());
    json.key("pbrMetallicRoughness").object([&] {
        json.field("baseColorFactor", glm::clamp(material.baseColor, 0.0F, 1.0F));
        json.field("metallicFactor", std::clamp(material.metallic, 0.0F, 1.0F));
        json.field("roughnessFactor", std::clamp(material.roughness, 0.0F, 1.0F));
        writeTextureInfo(json, "baseColorTexture", material, TextureSlot::BaseColor);
        writeTextureInfo(json, "metallicRoughnessTexture", material, TextureSlot::MetallicRoughness);
    });
    writeTextureInfo(json, "normalTexture", material, TextureSlot::Normal);
    writeTextureInfo(json, "emissiveTexture", material, TextureSlot::Emissive);
    writeTextureInfo(json, "occlusionTexture", material, TextureSlot::Occlusion);
    const float strength = emissiveStrength(material.emissive);
    json.fieldUnless("emissiveFactor", glm::clamp(material.emissive / strength, 0.0F, 1.0F), glm::vec3(0));
    json.fieldUnless("alphaMode", alphaModeNames[std::size_t(material.alphaMode)], alphaModeNames[0]);
    if (material.alphaMode == AlphaMode::Mask)
        json.field("alphaCutoff", std::max(material.alphaCutoff, 0.0F));
    json.fieldUnless("doubleSided", material.isTwoSided, false);
    writeExtras(json, material.extras);

    json.optionalObject("extensions", [&] {
        if (material.isUnlit)
            m_output.writeExtension(json, extension::unlit, [] {});
        if (strength != 1)
            m_output.writeExtension(json, extension::emissiveStrength,
                                    [&] { json.field("emissiveStrength", strength); });
        writeFinishes(json, material);
        for (const KeptExtension& kept : material.keptExtensions)
            writeKept(json, kept);
        // glTF has a place for these only while they take effect.
        m_output.writeEditorData(json, [&] {
            if (material.alphaMode != AlphaMode::Mask)
                json.fieldUnless("alphaCutoff", material.alphaCutoff, 0.5F);
            if (!material.texture(TextureSlot::Normal).image)
                json.fieldUnless("normalScale", material.normalScale, 1.0F);
            if (!material.texture(TextureSlot::Occlusion).image)
                json.fieldUnless("occlusionStrength", material.occlusionStrength, 1.0F);
        });
    });
}

void MaterialWriter::writeFinishes(JsonWriter& json, const Material& material) {
    if (const Sheen& sheen = material.sheen; sheen != Sheen{})
        m_output.writeExtension(json, extension::sheen, [&] {
            json.field("sheenColorFactor", glm::clamp(sheen.color, 0.0F, 1.0F));
            json.field("sheenRoughnessFactor", std::clamp(sheen.roughness, 0.0F, 1.0F));
            writeTextureInfo(json, "sheenColorTexture", sheen.colorMap);
            writeTextureInfo(json, "sheenRoughnessTexture", sheen.roughnessMap);
        });
    if (const Specular& specular = material.specular; specular != Specular{})
        m_output.writeExtension(json, extension::specular, [&] {
            json.fieldUnless("specularFactor", std::clamp(specular.strength, 0.0F, 1.0F), 1.0F);
            json.fieldUnless("specularColorFactor", glm::max(specular.color, 0.0F), glm::vec3(1));
            writeTextureInfo(json, "specularTexture", specular.strengthMap);
            writeTextureInfo(json, "specularColorTexture", specular.colorMap);
        });
    if (const Transmission& glass = material.transmission; glass != Transmission{})
        m_output.writeExtension(json, extension::transmission, [&] {
            json.field("transmissionFactor", std::clamp(glass.share, 0.0F, 1.0F));
            writeTextureInfo(json, "transmissionTexture", glass.shareMap);
        });
}

void MaterialWriter::writeKept(JsonWriter& json, const KeptExtension& kept) {
    m_output.use(kept.name);
    json.key(kept.name);
    std::string_view rest = kept.json;
    for (const Texture& used : kept.textures) {
        const std::size_t mark = rest.find(KeptExtension::textureMark);
        json.append(rest.substr(0, mark));
        writeTextureMembers(json, used);
        rest.remove_prefix(mark + 1);
    }
    json.append(rest);
}

void MaterialWriter::writeTextureInfo(JsonWriter& json, std::string_view name, const Material& material,
                                      TextureSlot slot) {
    if (!material.texture(slot).image)
        return;
    json.key(name).object([&] {
        writeTextureMembers(json, material.texture(slot));
        if (slot == TextureSlot::Normal)
            json.fieldUnless("scale", material.normalScale, 1.0F);
        if (slot == TextureSlot::Occlusion)
            json.fieldUnless("strength", std::clamp(material.occlusionStrength, 0.0F, 1.0F), 1.0F);
    });
}

void MaterialWriter::writeTextureInfo(JsonWriter& json, std::string_view name, const Texture& used) {
    if (used.image)
        json.key(name).object([&] { writeTextureMembers(json, used); });
}

void MaterialWriter::writeTextureMembers(JsonWriter& json, const Texture& used) {
    json.field("index", texture(used));
    json.fieldUnless("texCoord", used.uvSet, 0);
    if (used.offset == glm::vec2(0) && used.scale == glm::vec2(1) && used.rotation == 0)
        return;
    json.key("extensions").object([&] {
        m_output.writeExtension(json, extension::textureTransform, [&] {
            json.field("offset", used.offset);
            json.field("scale", used.scale);
            json.field("rotation", used.rotation);
        });
    });
}

std::size_t MaterialWriter::texture(const Texture& texture) {
    const int magFilter = texture.isPixelated ? nearestFilter : texture.statesLinearMagnifying ? linearFilter : 0;
    const Sampler sampler{texture.wrapU, texture.wrapV, magFilter, texture.minFilter};
    const auto writeSampler = [&](JsonWriter& json) {
        json.field("wrapS", wrapCodes[std::size_t(texture.wrapU)]);
        json.field("wrapT", wrapCodes[std::size_t(texture.wrapV)]);
        json.fieldUnless("magFilter", magFilter, 0);
        json.fieldUnless("minFilter", minFilterCodes[std::size_t(texture.minFilter)], 0);
    };
    const auto writeTexture = [&](JsonWriter& json) {
        json.field("sampler", remembered(m_samplerIndices, sampler, [&] { return m_samplers.add(writeSampler); }));
        if (!isWebp(*texture.image)) {
            json.field("source", image(texture.image));
            return;
        }
        if (m_output.purpose() == Purpose::Handover)
            m_output.require(extension::webp);
        else
            json.field("source", image(asPng(texture.image)));
        json.key("extensions").object([&] {
            m_output.writeExtension(json, extension::webp, [&] { json.field("source", image(texture.image)); });
        });
    };
    return remembered(m_textureIndices, {texture.image.get(), sampler}, [&] { return m_textures.add(writeTexture); });
}

const ImageRef& MaterialWriter::asPng(const ImageRef& image) {
    return remembered(m_converted, image.get(), [&] {
        QImage pixels = decode(*image);
        if (pixels.isNull()) { // Damaged in the scene file that it came from, which must not stop a save.
            pixels = QImage(1, 1, QImage::Format_RGB32);
            pixels.fill(Qt::white);
        }
        return makeImage(pixels, image->name);
    });
}

std::size_t MaterialWriter::image(const ImageRef& image) {
    const bool isAllowed = image->mimeType == u"image/png" || image->mimeType == u"image/jpeg" || isWebp(*image);
    const Image& stored = isAllowed ? *image : *asPng(image);
    if (isWebp(stored))
        m_output.use(extension::webp);
    const auto writeImage = [&](JsonWriter& json) {
        json.fieldUnless("name", stored.name, QString());
        json.field("mimeType", stored.mimeType);
        json.field("bufferView", m_output.addView(stored.bytes, Output::Target::None));
        const auto writeOwn = [&] {
            json.field("hasAlpha", stored.hasAlpha);
            if (RadianceImage::isOne(image->bytes)) // The PNG that glTF needs cannot hold its light.
                json.field("radiance", m_output.addView(image->bytes, Output::Target::None));
        };
        json.optionalObject("extensions", [&] { m_output.writeEditorData(json, writeOwn); });
    };
    return remembered(m_imageIndices, &stored, [&] { return m_images.add(writeImage); });
}

void MaterialWriter::writeTables(JsonWriter& json) const {
    m_materials.writeTo(json, "materials");
    m_textures.writeTo(json, "textures");
    m_samplers.writeTo(json, "samplers");
    m_images.writeTo(json, "images");
}

} // namespace frisket::gltf
