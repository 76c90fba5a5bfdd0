#pragma once

#include "core/scene/material.h"

#include <map>
#include <tuple>

namespace frisket::gltf {

/// The values of KHR_materials_pbrSpecularGlossiness. Colours are linear.
struct SpecularGlossiness {
    glm::vec4 diffuse{1};
    glm::vec3 specular{1};
    float glossiness = 1;
    Texture diffuseMap;
    Texture specularMap; ///< Glossiness is its alpha.
};

/// Gives materials the metallic-roughness values and maps that look most like specular-glossiness ones.
class SpecularGlossinessConverter {
public:
    void convert(const SpecularGlossiness& from, Material& material);

    struct Maps {
        ImageRef baseColor; ///< Null if nothing is metal, so that the diffuse colour serves as it is.
        ImageRef metallicRoughness;
    };

private:
    std::map<std::tuple<const Image*, const Image*, std::array<float, 7>>, Maps> m_made;
};

} // namespace frisket::gltf
