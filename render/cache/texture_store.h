#pragma once

#include "core/scene/material.h"
#include "render/gl/objects.h"

#include <map>

namespace frisket {

/// Texture units, as the shaders bind them.
namespace unit {
constexpr unsigned firstMap = 0; ///< One for each `TextureSlot`.
constexpr unsigned firstCutter = 5;
constexpr unsigned cutterNormals = 9;
constexpr unsigned firstFurtherMap = 10; ///< Sheen, specular colour and strength, transmission.
constexpr unsigned skyLight = 14;
constexpr unsigned lastLayer = 15;
constexpr unsigned shadowMaps = 16;
constexpr unsigned firstMerged = 17; ///< Instances, positions and normals; see `MergedIndices`.
} // namespace unit

enum class Encoding : std::uint8_t { Srgb, Linear };

/// The images on the GPU, each decoded on first use and scaled down to what the GPU takes.
class TextureStore {
public:
    /// `anisotropy` is 1 for plain trilinear filtering.
    explicit TextureStore(float anisotropy) : m_anisotropy(anisotropy) {}

    void bind(unsigned unit, const Texture& texture, Encoding encoding);
    void bindCube(unsigned unit, const std::array<ImageRef, 6>& faces);
    /// Linear, of an sRGB image.
    glm::vec4 averageColor(const ImageRef& image);
    /// Frees the images that nothing else holds.
    void dropUnused();

private:
    struct Entry {
        std::weak_ptr<const Image> source;
        GlTexture texture;
        glm::vec4 average{1};
    };

    const Entry& entryFor(const ImageRef& image, Encoding encoding);
    const GlSampler& samplerFor(const Texture& texture);

    float m_anisotropy;
    std::map<std::pair<const Image*, Encoding>, Entry> m_entries;
    std::map<std::tuple<Wrap, Wrap, bool>, GlSampler> m_samplers;
    std::array<ImageRef, 6> m_cubeFaces;
    GlTexture m_cube;
};

/// Binds a texture that is read by texel.
void bindTexels(unsigned unit, const GlTexture& texture);

/// Writes tightly packed rows into part of a texture.
void writeTexels(const GlTexture& texture, QRect rect, unsigned format, const void* bytes);

} // namespace frisket
