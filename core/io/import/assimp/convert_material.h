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

private:
    class Source;

    void convertTextures(const Source& source, Material& material);
    Texture textureOf(const Source& source, std::initializer_list<int> types);

    ImportJob& m_job;
    MaterialRules m_rules;
    TextureImages m_images;
    std::multimap<std::size_t, MaterialRef> m_shared; ///< By a hash of the name and colour.
};

} // namespace frisket::importer
