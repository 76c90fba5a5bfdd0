#include "core/io/gltf/material_reader.h"

#include "core/io/gltf/kept_data.h"
#include "core/io/gltf/losses.h"
#include "core/scene/image.h"

#include <QBuffer>
#include <QImageReader>
#include <QUrl>
#include <glm/exponential.hpp>

#include <algorithm>

namespace frisket::gltf {
namespace {

/// Beyond any real factor, and small enough that products of two stay finite.
constexpr float largest = 1e18F;

float factor(Json json, double fallback, float low = 0, float high = 1) {
    return float(std::clamp<double>(json.number(fallback), low, high));
}

template <class Vector>
Vector factors(Json json, const Vector& fallback, float low = 0, float high = 1) {
    return glm::clamp(json.vector(fallback), low, high);
}

template <class Enum, class Code, std::size_t size>
Enum enumOf(const std::array<Code, size>& codes, const auto& code) {
    return Enum((std::find(codes.begin(), codes.end(), code) - codes.begin()) % size); // Unknown gives the first.
}

/// What is left of white light that has crossed a volume, but never so little that its hue is lost.
glm::vec3 tintOf(Json volume) {
    const double thickness = volume["thicknessFactor"].number(0);
    const double distance = volume["attenuationDistance"].number(0);
    if (thickness <= 0 || distance <= 0)
        return glm::vec3(1);
    return glm::pow(factors(volume["attenuationColor"], glm::vec3(1)),
                    glm::vec3(float(std::clamp(thickness / distance, 1e-3, 2.0))));
}

/// A scene file's images were decoded before they were saved, so their headers are enough.
ImageRef imageFromHeader(const QByteArray& bytes, const QString& name, bool hasAlpha) {
    QBuffer buffer;
    buffer.setData(bytes);
    QImageReader reader(&buffer);
    const QByteArray format = reader.format();
    if (format != "png" && format != "jpeg" && format != "webp")
        return nullptr;
    const QSize size = reader.size();
    if (size.isEmpty() || size.width() > maxImageSide || size.height() > maxImageSide)
        return nullptr;
    return std::make_shared<const Image>(
        Image{name, "image/" + QString::fromLatin1(format), bytes, {size.width(), size.height()}, hasAlpha});
}

/// The side file's name, or nothing for an image inside the model.
QString fileNameOf(Json image) {
    const Json uri = image["uri"];
    return uri.text().starts_with("data:") ? QString() : QUrl::fromPercentEncoding(uri.string().toUtf8());
}

} // namespace

MaterialReader::MaterialReader(Source& source)
    : m_source(source), m_materialTable(source.root(), "materials"), m_textureTable(source.root(), "textures"),
      m_samplerTable(source.root(), "samplers"), m_imageTable(source.root(), "images"),
      m_materials(m_materialTable.size()), m_images(m_imageTable.size()), m_plain(std::make_shared<const Material>()),
      m_white(std::make_shared<const Material>(Material{.baseColor = glm::vec4(1)})) {}

MaterialRef MaterialReader::material(Json reference, bool hasVertexColors) {
    if (reference.number(-1) < 0)
        return hasVertexColors ? m_white : m_plain;
    const std::size_t index = m_materialTable.indexOf(reference);
    if (!m_materials[index])
        m_materials[index] = std::make_shared<const Material>(readMaterial(m_materialTable[index]));
    return m_materials[index];
}

Material MaterialReader::readMaterial(Json json) {
    const Json pbr = json["pbrMetallicRoughness"];
    Material material;
    material.name = json["name"].string();
    if (const Json specular = json.extension(extension::specularGlossiness)) {
        readSpecularGlossiness(material, specular);
    } else {
        material.baseColor = factors(pbr["baseColorFactor"], glm::vec4(1));
        material.metallic = factor(pbr["metallicFactor"], 1);
        material.roughness = factor(pbr["roughnessFactor"], 1);
        material.texture(TextureSlot::BaseColor) = readTexture(pbr["baseColorTexture"]);
        material.texture(TextureSlot::MetallicRoughness) = readTexture(pbr["metallicRoughnessTexture"]);
    }
    material.emissive = factors(json["emissiveFactor"], glm::vec3(0), 0, largest) *
                        factor(json.extension(extension::emissiveStrength)["emissiveStrength"], 1, 0, largest);
    material.texture(TextureSlot::Normal) = readTexture(json["normalTexture"]);
    material.texture(TextureSlot::Emissive) = readTexture(json["emissiveTexture"]);
    material.texture(TextureSlot::Occlusion) = readTexture(json["occlusionTexture"]);
    if (json["emissiveTexture"] && !material.texture(TextureSlot::Emissive).image)
        material.emissive = glm::vec3(0); // Or the whole surface would glow.
    material.isTwoSided = json["doubleSided"].boolean(false);
    material.isUnlit = bool(json.extension(extension::unlit));
    material.alphaMode = enumOf<AlphaMode>(alphaModeNames, json["alphaMode"].text());

    const Json idle = m_source.editorData(json);
    material.alphaCutoff = factor(json["alphaCutoff"], idle["alphaCutoff"].number(0.5), 0, largest);
    material.normalScale = factor(json["normalTexture"]["scale"], idle["normalScale"].number(1), -largest, largest);
    material.occlusionStrength = factor(json["occlusionTexture"]["strength"], idle["occlusionStrength"].number(1));

    readFinishes(material, json);
    keepOtherExtensions(material, json);
    material.extras = readExtras(m_source, json);
    return material;
}

void MaterialReader::readSpecularGlossiness(Material& material, Json json) {
    const SpecularGlossiness values{factors(json["diffuseFactor"], glm::vec4(1)),
                                    factors(json["specularFactor"], glm::vec3(1)), factor(json["glossinessFactor"], 1),
                                    readTexture(json["diffuseTexture"]),
                                    readTexture(json["specularGlossinessTexture"])};
    m_specularGlossiness.convert(values, material);
    m_source.warn(Messages::tr("Specular-glossiness materials (KHR_materials_pbrSpecularGlossiness) became "
                               "metallic-roughness ones that look much the same."));
}

void MaterialReader::readFinishes(Material& material, Json json) {
    const Json sheen = json.extension(extension::sheen);
    material.sheen = {factors(sheen["sheenColorFactor"], glm::vec3(0)), factor(sheen["sheenRoughnessFactor"], 0),
                      readTexture(sheen["sheenColorTexture"]), readTexture(sheen["sheenRoughnessTexture"])};
    const Json specular = json.extension(extension::specular);
    material.specular = {factor(specular["specularFactor"], 1),
                         factors(specular["specularColorFactor"], glm::vec3(1), 0, largest),
                         readTexture(specular["specularTexture"]), readTexture(specular["specularColorTexture"])};
    const Json glass = json.extension(extension::transmission);
    material.transmission = {factor(glass["transmissionFactor"], 0), readTexture(glass["transmissionTexture"]),
                             tintOf(json.extension(extension::volume))};
}

void MaterialReader::keepOtherExtensions(Material& material, Json json) {
    for (const auto& [name, value] : json["extensions"].members()) {
        if (!canPassOn(m_source, name, value, m_textureTable.size()) || keptText(m_source, value).isEmpty())
            continue;
        KeptExtension& kept = material.keptExtensions.emplace_back(KeptExtension{std::string(name)});
        JsonWriter text;
        copyWithMarks(value, text, kept.textures);
        kept.json = text.text();
    }
}

void MaterialReader::copyWithMarks(Json value, JsonWriter& json, std::vector<Texture>& textures) {
    const auto copyMember = [&](const Json::Member& member) {
        if (!isTextureInfo(member)) {
            copyWithMarks(member.second, json.key(member.first), textures);
        } else if (Texture texture = readTexture(member.second); texture.image) {
            textures.push_back(std::move(texture));
            json.key(member.first).object([&] {
                json.raw({&KeptExtension::textureMark, 1});
                for (const auto& [key, other] : member.second.members())
                    if (key != "index" && key != "texCoord" && key != "extensions")
                        json.key(key).raw(other.serialized());
            });
        }
    };
    if (value.isObject())
        json.object([&] { std::ranges::for_each(value.members(), copyMember); });
    else if (value.isArray())
        json.array(
            [&] { std::ranges::for_each(value.items(), [&](Json item) { copyWithMarks(item, json, textures); }); });
    else
        json.raw(value.serialized());
}

Texture MaterialReader::readTexture(Json info) {
    if (info["index"].number(-1) < 0)
        return {};
    const Json json = m_textureTable.at(info["index"]);
    Texture texture;
    texture.image = image(json.extension(extension::webp)["source"]);
    if (!texture.image)
        texture.image = image(json["source"]);
    if (!texture.image)
        return {};

    if (json["sampler"].number(-1) >= 0) {
        const Json sampler = m_samplerTable.at(json["sampler"]);
        texture.wrapU = enumOf<Wrap>(wrapCodes, sampler["wrapS"].number(0));
        texture.wrapV = enumOf<Wrap>(wrapCodes, sampler["wrapT"].number(0));
        texture.isPixelated = sampler["magFilter"].number(0) == nearestFilter;
        texture.statesLinearMagnifying = sampler["magFilter"].number(0) == linearFilter;
        texture.minFilter = enumOf<MinFilter>(minFilterCodes, sampler["minFilter"].number(0));
    }
    const Json transform = info.extension(extension::textureTransform);
    texture.offset = factors(transform["offset"], glm::vec2(0), -largest, largest);
    texture.scale = factors(transform["scale"], glm::vec2(1), -largest, largest);
    texture.rotation = factor(transform["rotation"], 0, -largest, largest);
    const double uvSet = transform["texCoord"].number(info["texCoord"].number(0));
    if (uvSet > 1)
        m_source.warn(
            Messages::tr("Only two sets of texture coordinates are kept; some textures use the first instead."));
    texture.uvSet = uvSet == 1 ? 1 : 0;
    return texture;
}

ImageRef MaterialReader::image(Json reference) {
    if (reference.number(-1) < 0)
        return nullptr;
    const std::size_t index = m_imageTable.indexOf(reference);
    if (m_images[index])
        return *m_images[index];
    const Json json = m_imageTable[index];
    const auto [entry, isNew] =
        m_imagesBySource.try_emplace({json["uri"].text(), json["bufferView"].index().value_or(0)});
    m_images[index] = &entry->second;
    if (!isNew)
        return entry->second;
    const Result<ImageRef> read = readImage(json);
    if (read)
        return entry->second = *read;
    QString label = fileNameOf(json);
    if (label.isEmpty())
        label = json["name"].text().empty() ? QString::number(index) : json["name"].string();
    m_source.warn(Messages::tr("The image \"%1\" was left out: %2").arg(label, read.error().message));
    return nullptr;
}

Result<ImageRef> MaterialReader::readImage(Json json) {
    Result<QByteArray> bytes;
    const Json radiance = m_source.editorData(json)["radiance"];
    if (const Json stored = radiance ? radiance : json["bufferView"]) {
        const QByteArrayView view = m_source.view(stored).bytes;
        m_source.claimMemory(std::size_t(view.size()), 1);
        bytes = view.toByteArray();
    } else {
        bytes = m_source.readUri(json["uri"].text());
    }
    if (!bytes)
        return fail(bytes.error().message);
    const QString name = json["name"] ? json["name"].string() : fileNameOf(json).section(u'/', -1);
    if (const Json hasAlpha = m_source.editorData(json)["hasAlpha"])
        if (ImageRef image = imageFromHeader(*bytes, name, hasAlpha.boolean(true)))
            return image;
    return makeImage(std::move(*bytes), name);
}

} // namespace frisket::gltf
