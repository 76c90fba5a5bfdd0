#pragma once

#include "core/io/import/common/mended.h"
#include "core/io/import/common/texture_images.h"
#include "core/scene/mesh.h"

struct aiMaterial;
struct aiScene;

namespace frisket::importer {

struct MaterialRules {
    bool hasLinearColors = false;         ///< Otherwise they are sRGB.
    bool statesSidedness = false;         ///< Otherwise every material is two-sided.
    const MendedMaterials* mtl = nullptr; ///< For OBJ, what the numbers that serve as names stand for.
};

/// Turns Assimp's materials into metallic-roughness ones. Equal results are shared.
class MaterialConverter {
public:
    MaterialConverter(ImportJob& job, const MaterialRules& rules) : m_job(job), m_rules(rules), m_images(job) {}

    Material convert(const aiScene& scene, unsigned index);
    /// For formats that have no materials, but may name one texture.
    Material plain(const QString& texturePath);
    /// The material as it suits the part: vertex colours replace its colour, and their alpha counts.
    MaterialRef fittedTo(const MeshPart& part, Material material);
    /// The textures that the converted materials name, whether they were used or not.
    const QStringList& namedTextures() const { return m_namedTextures; }

private:
    class Source;

    void convertTextures(const Source& source, Material& material);
    /// The first of those types; failing that, the map of a renderer's own FBX material whose name matches `rawName`.
    Texture textureOf(const Source& source, std::initializer_list<int> types, const char* rawName = nullptr);

    ImageRef imageAt(const Source& source, const char* path);

    ImportJob& m_job;
    QStringList m_namedTextures;
    MaterialRules m_rules;
    TextureImages m_images;
    std::multimap<std::size_t, MaterialRef> m_shared; ///< By a hash of the name and colour.
};

} // namespace frisket::importer
