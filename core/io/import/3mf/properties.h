#pragma once

#include "core/io/import/3mf/package.h"
#include "core/io/import/common/shape_builder.h"
#include "core/io/import/common/texture_images.h"

#include <QImage>

namespace frisket::importer::threemf {

/// The base materials, colours, textures and layers of one model part.
class Properties {
public:
    using Indices = std::array<std::uint32_t, 3>;
    using Triangle = std::array<Corner, 3>;

    Properties(const xml::Element& resources, const Package& package, Palette& palette, ImportJob& job);

    /// Gives each corner what the entry of a group holds for it, and returns the triangle's material: null if the
    /// group or an entry does not exist.
    MaterialRef apply(std::uint32_t groupId, const Indices& indices, Triangle& corners);

private:
    /// Of the lists, a group fills the one for its kind.
    struct Group {
        std::vector<glm::vec4> colors;      ///< Linear.
        std::vector<MaterialRef> materials; ///< Base materials and their mixtures, beside their colours.
        std::vector<glm::vec2> uvs;
        MaterialRef textured;
        std::vector<std::uint32_t> layerGroups;
        std::vector<bool> multiplies; ///< For each layer: otherwise it is laid over those below.
        std::vector<std::vector<std::uint32_t>> layerIndices;
    };

    /// One layer on one triangle.
    struct Layer {
        MaterialRef textured;            ///< Null for a colour.
        std::array<glm::vec4, 3> values; ///< At each corner: a colour, or texture coordinates.
        bool multiplies = false;
    };

    void readColors(const xml::Element& element, Group& group);
    void readMixtures(const xml::Element& element, Group& group);
    MaterialRef readTexture(const xml::Element& element);
    MaterialRef applyLayers(const Group& group, const Indices& indices, Triangle& corners);
    MaterialRef applyColors(const std::array<glm::vec4, 3>& colors, bool isOneOfFew, Triangle& corners);
    MaterialRef baked(std::vector<Layer> layers, const Layer& top);
    const QImage& pixelsOf(const ImageRef& image);

    const Package& m_package;
    Palette& m_palette;
    ImportJob& m_job;
    TextureImages m_images;
    std::map<std::uint32_t, xml::Element> m_elements;
    std::map<std::uint32_t, Group> m_groups;
    std::map<std::uint32_t, MaterialRef> m_textures;
    std::map<std::vector<double>, MaterialRef> m_baked;
    std::map<ImageRef, QImage> m_pixels;
    double m_bakedPixels = 0;
};

} // namespace frisket::importer::threemf
