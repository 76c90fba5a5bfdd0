#pragma once

#include "core/io/gltf/output.h"
#include "core/scene/material.h"

#include <map>
#include <unordered_map>

namespace frisket::gltf {

/// Writes each material, texture and image once, and gives its index.
class MaterialWriter {
public:
    explicit MaterialWriter(Output& output) : m_output(output) {}

    std::size_t material(const MaterialRef& material);
    /// PNG, JPEG and WebP keep their bytes; anything else becomes PNG.
    std::size_t image(const ImageRef& image);
    void writeTables(JsonWriter& json) const;

private:
    void writeMaterial(JsonWriter& json, const Material& material);
    void writeFinishes(JsonWriter& json, const Material& material);
    void writeKept(JsonWriter& json, const KeptExtension& kept);
    void writeTextureInfo(JsonWriter& json, std::string_view name, const Material& material, TextureSlot slot);
    void writeTextureInfo(JsonWriter& json, std::string_view name, const Texture& used);
    void writeTextureMembers(JsonWriter& json, const Texture& used);
    std::size_t texture(const Texture& texture);
    const ImageRef& asPng(const ImageRef& image);

    using Sampler = std::tuple<Wrap, Wrap, int, MinFilter>; ///< With the code of the magnifying filter.

    Output& m_output;
    JsonList m_materials;
    JsonList m_textures;
    JsonList m_samplers;
    JsonList m_images;
    std::unordered_map<const Material*, std::size_t> m_materialIndices;
    std::map<std::pair<const Image*, Sampler>, std::size_t> m_textureIndices;
    std::map<Sampler, std::size_t> m_samplerIndices;
    std::map<const Image*, std::size_t> m_imageIndices;
    std::map<const Image*, ImageRef> m_converted;
};

/// Calls `make` the first time that a key is asked for.
template <class Map>
auto& remembered(Map& map, const typename Map::key_type& key, const auto& make) {
    const auto found = map.find(key);
    return found != map.end() ? found->second : map.emplace(key, make()).first->second;
}

} // namespace frisket::gltf
