#pragma once

#include "core/io/gltf/json_writer.h"
#include "core/io/gltf/source.h"
#include "core/io/gltf/specular_glossiness.h"

namespace frisket::gltf {

/// Reads each material and image once, when it is first used.
class MaterialReader {
public:
    explicit MaterialReader(Source& source);

    std::size_t count() const { return m_materialTable.size(); }
    /// Without a reference it is the editor's default, in white if vertex colours are to show as they are.
    MaterialRef material(Json reference, bool hasVertexColors);
    /// Null without a reference; null with a warning if the image cannot be read.
    ImageRef image(Json reference);

private:
    Material readMaterial(Json json);
    void readSpecularGlossiness(Material& material, Json json);
    void readFinishes(Material& material, Json json);
    void keepOtherExtensions(Material& material, Json json);
    void copyWithMarks(Json value, JsonWriter& json, std::vector<Texture>& textures);
    Texture readTexture(Json info);
    Result<ImageRef> readImage(Json json);

    Source& m_source;
    Table m_materialTable;
    Table m_textureTable;
    Table m_samplerTable;
    Table m_imageTable;
    std::vector<MaterialRef> m_materials;
    std::vector<const ImageRef*> m_images;
    std::map<std::pair<std::string_view, std::size_t>, ImageRef> m_imagesBySource; ///< By URI or buffer view.
    SpecularGlossinessConverter m_specularGlossiness;
    MaterialRef m_plain;
    MaterialRef m_white;
};

} // namespace frisket::gltf
