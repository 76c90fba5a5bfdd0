#include "core/io/export/material_library.h"

#include "core/scene/color.h"
#include "core/scene/image.h"

#include <QFileInfo>
#include <QImage>

#include <algorithm>
#include <cmath>

namespace frisket::exporting {
namespace {

constexpr std::array<std::pair<TextureSlot, const char*>, 3> mapKeywords{
    {{TextureSlot::BaseColor, "map_Kd"}, {TextureSlot::Emissive, "map_Ke"}, {TextureSlot::Normal, "norm"}}};

/// Readers disagree about spaces and punctuation in names.
QString asWord(QString name) {
    for (QChar& letter : name)
        if (!letter.isLetterOrNumber() && letter != u'-' && letter != u'.')
            letter = u'_';
    return name.startsWith(u'-') ? u'_' + name : name;
}

bool isJpeg(const Image& image) {
    return image.mimeType == u"image/jpeg";
}

QByteArray statement(const char* keyword, std::initializer_list<float> numbers) {
    QByteArray text = keyword;
    for (const float number : numbers)
        text += ' ' + QByteArray::number(number);
    return text + '\n';
}

QByteArray colorStatement(const char* keyword, const glm::vec3& linear) {
    const auto encoded = [](float value) { return linearToSrgb(std::clamp(value, 0.0F, 1.0F)); };
    return statement(keyword, {encoded(linear.r), encoded(linear.g), encoded(linear.b)});
}

} // namespace

MaterialLibrary::MaterialLibrary(const QString& objPath) : m_folder(QFileInfo(objPath).path() + u'/') {
    const QString stem = QFileInfo(objPath).completeBaseName();
    m_stem = asWord(stem);
    if (m_stem != stem) // So that "a b.obj" does not take the side files of "a_b.obj".
        m_stem += QString::asprintf("-%04x", qChecksum(stem.toUtf8()));
}

QByteArray MaterialLibrary::nameOf(const Material& material) {
    const QByteArray statements = statementsOf(material);
    const QByteArray wanted = material.name.isEmpty() ? "material" : asWord(material.name).toUtf8();
    QByteArray& name = m_names[wanted + '\n' + statements];
    if (name.isEmpty()) {
        name = wanted;
        for (qsizetype number = m_names.size(); m_takenNames.contains(name); ++number)
            name = wanted + '_' + QByteArray::number(number);
        m_takenNames.insert(name);
        m_text += "newmtl " + name + '\n' + statements + '\n';
    }
    return name;
}

QByteArray MaterialLibrary::statementsOf(const Material& material) {
    const bool isOpaque = material.alphaMode == AlphaMode::Opaque;
    QByteArray text = colorStatement("Kd", material.baseColor);
    text += colorStatement("Ks", glm::vec3(material.baseColor) * material.metallic + 0.04F * (1 - material.metallic));
    text += colorStatement("Ke", material.emissive);
    text += statement("Ns", {1000 * std::pow(1 - material.roughness, 2.0F)});
    text += statement("Pr", {material.roughness}) + statement("Pm", {material.metallic});
    text += statement("d", {isOpaque ? 1 : material.baseColor.a});
    text += material.isUnlit ? "illum 0\n" : "illum 2\n";
    for (const auto& [slot, keyword] : mapKeywords) {
        const Texture& texture = material.texture(slot);
        if (!texture.image)
            continue;
        const bool isClamped = texture.wrapU == Wrap::Clamp && texture.wrapV == Wrap::Clamp;
        const QByteArray reference = (isClamped ? " -clamp on " : " ") + imageName(texture.image) + '\n';
        text += keyword + reference;
        if (slot == TextureSlot::BaseColor && texture.image->hasAlpha && !isOpaque)
            text += "map_d" + reference;
    }
    return text;
}

QByteArray MaterialLibrary::imageName(const ImageRef& image) {
    const QString name =
        m_stem + "-texture" + QString::number(m_imageNames.size() + 1) + (isJpeg(*image) ? ".jpg" : ".png");
    return m_imageNames.try_emplace(image, name).first->second.toUtf8();
}

std::vector<FileContent> MaterialLibrary::files() const {
    std::vector<FileContent> files;
    for (const auto& [image, name] : m_imageNames) {
        const bool isKept = isJpeg(*image) || image->mimeType == u"image/png";
        files.push_back({m_folder + name, writerOf(isKept ? image->bytes : makeImage(decode(*image), {})->bytes)});
    }
    files.push_back({m_folder + QString::fromUtf8(fileName()), writerOf(m_text)});
    return files;
}

bool MaterialLibrary::holdsTexturesOf(const Material& material) {
    // The base texture's transform is baked into the one set of coordinates, which the other textures must share.
    const Texture& base = material.texture(TextureSlot::BaseColor);
    const auto placement = [](const Texture& texture) {
        return std::tuple(texture.uvSet, texture.offset, texture.scale, texture.rotation);
    };
    const auto fits = [&](const std::pair<TextureSlot, const char*>& map) {
        const Texture& texture = material.texture(map.first);
        return !texture.image || (texture.wrapU == texture.wrapV && texture.wrapU != Wrap::Mirror &&
                                  placement(texture) == placement(base.image ? base : Texture{}));
    };
    return std::all_of(mapKeywords.begin(), mapKeywords.end(), fits) &&
           !material.texture(TextureSlot::MetallicRoughness).image && !material.texture(TextureSlot::Occlusion).image;
}

} // namespace frisket::exporting
