#include "core/io/import/assimp/convert_material.h"

#include "core/io/import/common/classic_material.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"
#include "core/scene/color.h"

#include <QRegularExpression>
#include <assimp/scene.h>

namespace frisket::importer {

/// An Assimp material, read as finite values.
class MaterialConverter::Source {
public:
    std::optional<float> number(const char* key, unsigned type, unsigned index) const {
        float value = 0;
        const bool isPresent = material.Get(key, type, index, value) == aiReturn_SUCCESS && std::isfinite(value);
        return isPresent ? std::optional(value) : std::nullopt;
    }

    std::optional<int> integer(const char* key, unsigned type, unsigned index) const {
        int value = 0;
        return material.Get(key, type, index, value) == aiReturn_SUCCESS ? std::optional(value) : std::nullopt;
    }

    std::optional<glm::vec3> color(const char* key, unsigned type, unsigned index) const {
        aiColor4D value;
        if (material.Get(key, type, index, value) != aiReturn_SUCCESS || !std::isfinite(value.r + value.g + value.b))
            return std::nullopt;
        return glm::clamp(glm::vec3(value.r, value.g, value.b), 0.0F, 1.0F);
    }

    QString name() const {
        aiString text;
        material.Get(AI_MATKEY_NAME, text);
        return decodeText(text.C_Str());
    }

    /// The key and the path of each texture.
    std::vector<std::pair<QString, std::string>> textures() const {
        std::vector<std::pair<QString, std::string>> all;
        for (const aiMaterialProperty* property : std::span(material.mProperties, material.mNumProperties)) {
            const QString key = decodeText(property->mKey.C_Str());
            aiString path;
            if ((key == u"$tex.file" || key.endsWith(u"|file")) &&
                material.Get(property->mKey.C_Str(), property->mSemantic, property->mIndex, path) == aiReturn_SUCCESS &&
                path.length > 0 && !QByteArrayView(path.C_Str()).startsWith("$texture_dummy"))
                all.emplace_back(key, path.C_Str());
        }
        return all;
    }

    const aiScene& scene;
    const aiMaterial& material;
};

namespace {

Wrap toWrap(aiTextureMapMode mode) {
    return mode == aiTextureMapMode_Mirror                                    ? Wrap::Mirror
           : mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal ? Wrap::Clamp
                                                                              : Wrap::Repeat;
}

} // namespace

Material MaterialConverter::plain(const QString& texturePath) {
    Material material;
    material.isTwoSided = true;
    if (const ImageRef image = texturePath.isEmpty() ? nullptr : m_images.fromFile(texturePath, {})) {
        material.texture(TextureSlot::BaseColor).image = image;
        material.baseColor = glm::vec4(1);
        material.alphaMode = m_images.alphaModeOf(image);
    }
    return material;
}

Material MaterialConverter::convert(const aiScene& scene, unsigned index) {
    Material material = plain({});
    if (index >= scene.mNumMaterials || !scene.mMaterials[index])
        return material;
    const Source source{scene, *scene.mMaterials[index]};
    const QString name = m_rules.mtl ? m_rules.mtl->names.value(source.name().toInt()) : source.name();
    const bool isStandIn = m_rules.mtl ? name.isEmpty() : name == QLatin1String(AI_DEFAULT_MATERIAL_NAME);
    if (isStandIn && source.material.GetTextureCount(aiTextureType_DIFFUSE) == 0)
        return material;
    material.name = isStandIn ? QString() : name;

    const auto linear = [&](const glm::vec3& color) {
        return m_rules.hasLinearColors ? color
                                       : glm::vec3(srgbToLinear(color.r), srgbToLinear(color.g), srgbToLinear(color.b));
    };
    const std::optional<glm::vec3> diffuse = source.color(AI_MATKEY_COLOR_DIFFUSE);
    const glm::vec3 color =
        source.color(AI_MATKEY_BASE_COLOR).value_or(diffuse ? linear(*diffuse) : glm::vec3(material.baseColor));
    float opacity = std::clamp(source.number(AI_MATKEY_OPACITY).value_or(1), 0.0F, 1.0F);
    if (opacity == 0) { // Exporters disagree on which end of the scale is clear.
        opacity = 1;
        if (m_rules.mtl)
            m_job.warnings << tr("The material “%1” is wholly transparent in the file; it is shown opaque.").arg(name);
    }
    material.baseColor = {color, opacity};
    material.emissive = linear(source.color(AI_MATKEY_COLOR_EMISSIVE).value_or(glm::vec3(0)));
    material.metallic = std::clamp(source.number(AI_MATKEY_METALLIC_FACTOR).value_or(0), 0.0F, 1.0F);
    material.roughness = roughnessOf(source.number(AI_MATKEY_SHININESS).value_or(0),
                                     source.color(AI_MATKEY_COLOR_SPECULAR).value_or(glm::vec3(0)));
    // Assimp makes up a roughness for classic FBX materials, but no metalness.
    if (source.number(AI_MATKEY_METALLIC_FACTOR))
        material.roughness =
            std::clamp(source.number(AI_MATKEY_ROUGHNESS_FACTOR).value_or(material.roughness), 0.0F, 1.0F);
    material.isTwoSided = !m_rules.statesSidedness || source.integer(AI_MATKEY_TWOSIDED).value_or(1) != 0;
    convertTextures(source, material);
    material.alphaMode =
        opacity < 1 ? AlphaMode::Blend : m_images.alphaModeOf(material.texture(TextureSlot::BaseColor).image);
    return material;
}

void MaterialConverter::convertTextures(const Source& source, Material& material) {
    Texture& base = material.texture(TextureSlot::BaseColor);
    base =
        textureOf(source, {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE}, "diffuse(?!.?rough)|base.?colou?r|albedo");
    // Only in MTL does the colour tint the texture; elsewhere, and when black, it is a stand-in for it.
    if (base.image && (!m_rules.mtl || glm::vec3(material.baseColor) == glm::vec3(0)))
        material.baseColor = {1, 1, 1, material.baseColor.a};
    if (const Texture opacity = textureOf(source, {aiTextureType_OPACITY}, "opacity|cutout"); opacity.image) {
        const ImageRef image = m_images.withOpacity(base.image, opacity.image);
        base = base.image ? base : opacity;
        base.image = image;
    }

    Texture normal =
        textureOf(source, {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA, aiTextureType_HEIGHT}, "bump|normal");
    if (normal.image && m_images.isNormalMap(normal.image)) {
        material.texture(TextureSlot::Normal) = normal;
        aiString path;
        if (m_rules.mtl && (source.material.GetTexture(aiTextureType_NORMALS, 0, &path) == aiReturn_SUCCESS))
            material.normalScale = m_rules.mtl->textures.at(QByteArray(path.C_Str()).toUInt()).bumpScale;
    } else if (normal.image) {
        m_job.warnings << tr("The bump map “%1” was not kept: only normal maps are shown.").arg(normal.image->name);
    }

    Texture& emissive = material.texture(TextureSlot::Emissive);
    emissive = textureOf(source, {aiTextureType_EMISSION_COLOR, aiTextureType_EMISSIVE}, "emit|emissi|self.?illum");
    if (emissive.image && material.emissive == glm::vec3(0))
        material.emissive = glm::vec3(1);
    material.texture(TextureSlot::Occlusion) = textureOf(source, {aiTextureType_AMBIENT_OCCLUSION});

    const Texture metallic = textureOf(source, {aiTextureType_METALNESS}, "metal");
    Texture roughness = textureOf(source, {aiTextureType_DIFFUSE_ROUGHNESS}, "(?<!diffuse_|diff_|trans_)roughness");
    if (!roughness.image && (roughness = textureOf(source, {}, "(?<!refraction)glossiness")).image)
        roughness.image = m_images.inverted(roughness.image);
    for (const auto& [key, path] : source.textures())
        if (!m_rules.mtl && !path.starts_with('*'))
            m_namedTextures << decodeText(path);
    if (metallic.image || roughness.image) {
        Texture& both = material.texture(TextureSlot::MetallicRoughness);
        both = roughness.image ? roughness : metallic;
        both.image = m_images.packed(metallic.image, roughness.image);
        material.metallic = metallic.image ? 1 : material.metallic;
        material.roughness = roughness.image ? 1 : material.roughness;
    }
}

ImageRef MaterialConverter::imageAt(const Source& source, const char* path) {
    const aiTexture* embedded = source.scene.GetEmbeddedTexture(path);
    m_job.noteTexture(decodeText(path));
    if (embedded)
        m_job.noteTexture(decodeText(embedded->mFilename.C_Str()));
    return embedded ? m_images.fromModel(*embedded) : m_images.fromFile(decodeText(path), {});
}

Texture MaterialConverter::textureOf(const Source& source, std::initializer_list<int> types, const char* rawName) {
    for (const int type : types) {
        aiString path;
        unsigned uvSet = 0;
        std::array<aiTextureMapMode, 3> wraps{};
        const aiReturn found =
            source.material.GetTexture(aiTextureType(type), 0, &path, nullptr, &uvSet, nullptr, nullptr, wraps.data());
        if (found != aiReturn_SUCCESS || path.length == 0 || QByteArrayView(path.C_Str()).startsWith("$texture_dummy"))
            continue;
        Texture texture;
        if (m_rules.mtl) {
            const TextureReference& reference = m_rules.mtl->textures.at(QByteArray(path.C_Str()).toUInt());
            texture.image = m_images.fromFile(reference.path, reference.from);
            texture.wrapU = texture.wrapV = reference.isClamped ? Wrap::Clamp : Wrap::Repeat;
            texture.scale = reference.scale;
            texture.offset = {reference.offset.x, 1 - reference.scale.y - reference.offset.y}; // v is flipped.
        } else {
            texture.image = imageAt(source, path.C_Str());
            texture.wrapU = toWrap(wraps[0]);
            texture.wrapV = toWrap(wraps[1]);
            texture.uvSet = uvSet == 1 ? 1 : 0;
        }
        if (texture.image)
            return texture;
    }
    for (const auto& [key, path] : source.textures()) {
        const QString slot = key.section(u'|', -2, -2).toLower();
        if (rawName && key.count(u'|') > 1 && !slot.contains(u"coat") && slot.contains(QRegularExpression(rawName)))
            return {imageAt(source, path.c_str())};
    }
    return {};
}

MaterialRef MaterialConverter::fittedTo(const MeshPart& part, Material material) {
    for (Texture& texture : material.textures)
        texture.uvSet = part.uvs[1].empty() ? 0 : texture.uvSet;
    const auto isPainted = [](const glm::vec4& color) { return glm::vec3(color) != glm::vec3(1); };
    if (std::ranges::any_of(part.colors, isPainted))
        material.baseColor = {1, 1, 1, material.baseColor.a};
    if (std::ranges::any_of(part.colors, [](const glm::vec4& color) { return color.a < 0.99F; }))
        material.alphaMode = AlphaMode::Blend;

    const std::size_t hash =
        qHashMulti(0, material.name, material.baseColor.r, material.baseColor.g, material.baseColor.b);
    for (auto [alike, end] = m_shared.equal_range(hash); alike != end; ++alike)
        if (*alike->second == material)
            return alike->second;
    return m_shared.emplace(hash, std::make_shared<const Material>(std::move(material)))->second;
}

} // namespace frisket::importer
