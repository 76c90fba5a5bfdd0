#include "core/io/import/3mf/properties.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/polygon_mesh.h"
#include "core/io/import/common/text.h"
#include "core/scene/image.h"

#include <glm/mat2x2.hpp>

#include <algorithm>

namespace frisket::importer::threemf {
namespace {

/// Up to this many colours become materials, which can be edited; more go on the vertices.
constexpr std::size_t fewColors = 64;
constexpr std::size_t mostLayers = 16;
constexpr int largestBakedSide = 2048;
constexpr double mostBakedPixels = 16e6;
constexpr std::size_t mostBakedImages = 256;

std::vector<std::uint32_t> indicesOf(std::string_view text) {
    std::vector<std::uint32_t> indices;
    for (std::string_view word; !(word = takeWord(text)).empty();)
        indices.push_back(toIndex(word));
    return indices;
}

float numberOf(const xml::Element& element, std::string_view name, float fallback) {
    const float value = toFloat(parseNumber(xml::attribute(element, name)).value_or(fallback));
    return std::isfinite(value) ? value : fallback;
}

Wrap wrapOf(std::string_view style) {
    return style == "mirror" ? Wrap::Mirror : style == "clamp" || style == "none" ? Wrap::Clamp : Wrap::Repeat;
}

int texelAt(float coordinate, Wrap wrap, int size) {
    const float place = wrap == Wrap::Repeat   ? glm::fract(coordinate)
                        : wrap == Wrap::Mirror ? 1 - std::abs(1 - 2 * glm::fract(coordinate / 2))
                                               : coordinate;
    return place > 0 ? int(std::min(place * float(size), float(size - 1))) : 0;
}

glm::vec4 over(const glm::vec4& below, const glm::vec4& layer, bool multiplies) {
    return {multiplies ? glm::vec3(below * layer) : glm::mix(glm::vec3(below), glm::vec3(layer), layer.a), 1};
}

} // namespace

Properties::Properties(const xml::Element& resources, const Package& package, Palette& palette, ImportJob& job)
    : m_package(package), m_palette(palette), m_job(job), m_images(job) {
    for (const xml::Element& element : resources)
        if (xml::nameOf(element) != "object")
            m_elements.emplace(toIndex(xml::attribute(element, "id")), element);
    for (const xml::Element& element : resources) {
        const std::string_view kind = xml::nameOf(element);
        Group group;
        if (kind == "basematerials" || kind == "colorgroup") {
            readColors(element, group);
        } else if (kind == "compositematerials") {
            readMixtures(element, group);
        } else if (kind == "texture2dgroup") {
            const std::uint32_t id = toIndex(xml::attribute(element, "texid"));
            MaterialRef& shared = m_textures[id];
            group.textured = shared = shared ? shared : readTexture(m_elements[id]);
            for (const xml::Element& entry : element)
                group.uvs.emplace_back(numberOf(entry, "u", 0), 1 - numberOf(entry, "v", 0));
        } else if (kind == "multiproperties") {
            group.layerGroups = indicesOf(xml::attribute(element, "pids"));
            group.layerGroups.resize(std::min(group.layerGroups.size(), mostLayers));
            std::string_view methods = xml::attribute(element, "blendmethods");
            for (std::size_t layer = 0; layer < group.layerGroups.size(); ++layer)
                group.multiplies.push_back(layer > 0 && takeWord(methods) == "multiply");
            for (const xml::Element& entry : element)
                group.layerIndices.push_back(indicesOf(xml::attribute(entry, "pindices")));
        } else {
            continue;
        }
        if (const std::string_view display =
                xml::nameOf(m_elements[toIndex(xml::attribute(element, "displaypropertiesid"))]);
            display.ends_with("texturedisplayproperties") || display.starts_with("pbspecular"))
            job.warnings << tr("Specular display properties, and those given as textures, were not kept.");
        m_groups.emplace(toIndex(xml::attribute(element, "id")), std::move(group));
    }
}

void Properties::readColors(const xml::Element& element, Group& group) {
    const bool isBase = xml::nameOf(element) == "basematerials";
    xml::Element display = m_elements[toIndex(xml::attribute(element, "displaypropertiesid"))].first_child();
    const bool hasDisplay = !display.empty();
    for (const xml::Element& entry : element) {
        const std::optional<Color> written =
            Color::parse(decodeText(xml::attribute(entry, isBase ? "displaycolor" : "color")));
        glm::vec4 color = group.colors.emplace_back(written ? written->toLinear() : Material().baseColor);
        if (!isBase && !hasDisplay)
            continue;
        // A colour's alpha is for laying it over another, and nobody means a material to vanish.
        color.a = xml::nameOf(display) == "translucent" ? 0.5F : isBase && color.a > 0 ? color.a : 1;
        MaterialRef material = m_palette.of(color, decodeText(xml::attribute(entry, "name")));
        if (xml::nameOf(display) == "pbmetallic") {
            Material metal = *material;
            metal.metallic = std::clamp(numberOf(display, "metallicness", 0), 0.0F, 1.0F);
            metal.roughness = std::clamp(numberOf(display, "roughness", 1), 0.0F, 1.0F);
            material = std::make_shared<const Material>(std::move(metal));
        }
        group.materials.push_back(material);
        display = display.next_sibling();
    }
}

void Properties::readMixtures(const xml::Element& element, Group& group) {
    const std::vector<glm::vec4>& bases = m_groups[toIndex(xml::attribute(element, "matid"))].colors;
    const std::vector<std::uint32_t> indices = indicesOf(xml::attribute(element, "matindices"));
    for (const xml::Element& entry : element) {
        std::string_view values = xml::attribute(entry, "values");
        glm::vec4 sum(0); // Its alpha gathers the weights.
        for (std::size_t at = 0; at < indices.size() && !values.empty(); ++at)
            if (const double share = parseNumber(takeWord(values)).value_or(0); share > 0 && indices[at] < bases.size())
                sum += float(std::min(share, 1.0)) * glm::vec4(glm::vec3(bases[indices[at]]), 1);
        group.materials.push_back(
            m_palette.of(group.colors.emplace_back(sum.a > 0 ? sum / sum.a : Material().baseColor)));
    }
}

MaterialRef Properties::readTexture(const xml::Element& element) {
    const QString path = decodeText(xml::attribute(element, "path"));
    Material material = *m_palette.of(Material().baseColor);
    Texture& texture = material.texture(TextureSlot::BaseColor);
    texture.image = m_images.decoded(m_package.read(path).map(QByteArray::fromStdString), path.section(u'/', -1));
    texture.wrapU = wrapOf(xml::attribute(element, "tilestyleu"));
    texture.wrapV = wrapOf(xml::attribute(element, "tilestylev"));
    texture.isPixelated = xml::attribute(element, "filter") == "nearest";
    material.baseColor = texture.image ? glm::vec4(1) : material.baseColor;
    return std::make_shared<const Material>(std::move(material));
}

MaterialRef Properties::apply(std::uint32_t groupId, const Indices& indices, Triangle& corners) {
    const auto found = m_groups.find(groupId);
    if (found == m_groups.end())
        return nullptr;
    const Group& group = found->second;
    if (std::ranges::max(indices) >= group.colors.size() + group.uvs.size() + group.layerIndices.size())
        return nullptr;
    if (!group.layerIndices.empty())
        return applyLayers(group, indices, corners);
    if (group.textured) {
        for (std::size_t at = 0; at < 3; ++at)
            corners[at].uv = group.uvs[indices[at]];
        return group.textured;
    }
    if (!group.materials.empty() && indices[0] == indices[1] && indices[0] == indices[2])
        return group.materials[indices[0]];
    return applyColors({group.colors[indices[0]], group.colors[indices[1]], group.colors[indices[2]]},
                       group.colors.size() <= fewColors, corners);
}

MaterialRef Properties::applyColors(const std::array<glm::vec4, 3>& colors, bool isOneOfFew, Triangle& corners) {
    if (isOneOfFew && colors[0] == colors[1] && colors[0] == colors[2])
        return m_palette.of({glm::vec3(colors[0]), 1});
    for (std::size_t at = 0; at < 3; ++at)
        corners[at].color = {glm::vec3(colors[at]), 1};
    return m_palette.of(glm::vec4(1));
}

MaterialRef Properties::applyLayers(const Group& group, const Indices& indices, Triangle& corners) {
    std::vector<Layer> layers;
    std::optional<Layer> top; // The uppermost texture.
    for (std::size_t level = 0; level < group.layerGroups.size(); ++level) {
        const Group& source = m_groups[group.layerGroups[level]];
        Layer layer{source.textured, {}, group.multiplies[level]};
        for (std::size_t at = 0; at < 3; ++at) {
            const std::vector<std::uint32_t>& chosen = group.layerIndices[indices[at]];
            const std::uint32_t index = level < chosen.size() ? chosen[level] : 0;
            if (index >= source.colors.size() + source.uvs.size())
                return nullptr;
            layer.values[at] = source.textured ? glm::vec4(source.uvs[index], 0, 0) : source.colors[index];
        }
        if (layer.textured && !layer.textured->texture(TextureSlot::BaseColor).image)
            continue;
        layers.push_back(layer);
        top = layer.textured ? layer : top;
    }
    if (layers.empty())
        return nullptr;
    if (top) {
        for (std::size_t at = 0; at < 3; ++at)
            corners[at].uv = top->values[at];
        return baked(std::move(layers), *top);
    }
    std::array<glm::vec4, 3> colors = layers.front().values;
    for (const Layer& layer : std::span(layers).subspan(1))
        for (std::size_t at = 0; at < 3; ++at)
            colors[at] = over(colors[at], layer.values[at], layer.multiplies);
    return applyColors(colors, group.layerIndices.size() <= fewColors, corners);
}

const QImage& Properties::pixelsOf(const ImageRef& image) {
    QImage& pixels = m_pixels[image];
    if (pixels.isNull())
        pixels = decode(*image).convertToFormat(QImage::Format_ARGB32);
    if (pixels.isNull())
        throw std::bad_alloc();
    return pixels;
}

/// Paints the layers into one image, laid out as `top` is. Across a triangle each layer's value is an affine function
/// of `top`'s coordinates, and triangles whose functions agree share the image.
MaterialRef Properties::baked(std::vector<Layer> layers, const Layer& top) {
    const glm::vec2 start(top.values[0]);
    const glm::mat2 sides(glm::vec2(top.values[1]) - start, glm::vec2(top.values[2]) - start);
    const glm::mat2 inverse = std::abs(glm::determinant(sides)) > 1e-12F ? glm::inverse(sides) : glm::mat2(0);
    std::vector<double> key;
    for (Layer& layer : layers) { // The values become: at (0, 0), for each unit of u, and for each unit of v.
        const auto [a, b, c] = layer.values;
        const glm::vec4 perU = (b - a) * inverse[0][0] + (c - a) * inverse[0][1];
        const glm::vec4 perV = (b - a) * inverse[1][0] + (c - a) * inverse[1][1];
        layer.values = layer.textured && layer.values == top.values
                           ? std::array{glm::vec4(0), glm::vec4(1, 0, 0, 0), glm::vec4(0, 1, 0, 0)}
                           : std::array{a - perU * start.x - perV * start.y, perU, perV};
        key.insert(key.end(), {double(std::uintptr_t(layer.textured.get())), double(layer.multiplies)});
        for (const glm::vec4& value : layer.values)
            for (int channel = 0; channel < 4; ++channel)
                key.push_back(std::isfinite(value[channel]) ? std::round(512.0 * value[channel]) : 0);
    }
    if (const auto known = m_baked.find(key); known != m_baked.end())
        return known->second;
    if (m_bakedPixels > mostBakedPixels || m_baked.size() >= mostBakedImages) {
        if (const QString note = tr("Where layers of textures and colours vary much, only the top texture was kept.");
            !m_job.warnings.contains(note))
            m_job.warnings << note;
        return top.textured;
    }

    Material material = *top.textured;
    ImageRef& image = material.texture(TextureSlot::BaseColor).image;
    const glm::ivec2 size = glm::min(image->size, largestBakedSide);
    m_bakedPixels += size.x * size.y;
    std::vector<glm::vec4> row(std::size_t(size.x));
    std::array<float, 256> linear{};
    for (std::size_t value = 0; value < linear.size(); ++value)
        linear[value] = srgbToLinear(float(value) / 255);
    QImage result(size.x, size.y, QImage::Format_RGB32);
    for (int y = 0; y < size.y; ++y) {
        for (const Layer& layer : layers) {
            const Texture* texture = layer.textured ? &layer.textured->texture(TextureSlot::BaseColor) : nullptr;
            const QImage* pixels = texture ? &pixelsOf(texture->image) : nullptr;
            for (int x = 0; x < size.x; ++x) {
                const glm::vec2 uv = (glm::vec2(x, y) + 0.5F) / glm::vec2(size);
                glm::vec4 value = layer.values[0] + uv.x * layer.values[1] + uv.y * layer.values[2];
                if (texture) {
                    const QRgb texel = pixels->pixel(texelAt(value.x, texture->wrapU, pixels->width()),
                                                     texelAt(value.y, texture->wrapV, pixels->height()));
                    value = {linear[qRed(texel)], linear[qGreen(texel)], linear[qBlue(texel)],
                             float(qAlpha(texel)) / 255};
                }
                value = std::isfinite(glm::dot(value, value)) ? glm::clamp(value, 0.0F, 1.0F) : glm::vec4(0);
                row[x] = &layer == &layers.front() ? value : over(row[x], value, layer.multiplies);
            }
        }
        for (int x = 0; x < size.x; ++x) {
            const Color color = Color::fromLinear(row[x]);
            result.setPixel(x, y, qRgb(color.r, color.g, color.b));
        }
    }
    image = makeImage(result, image->name);
    return m_baked[key] = std::make_shared<const Material>(std::move(material));
}

} // namespace frisket::importer::threemf
