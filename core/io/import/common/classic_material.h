#pragma once

#include <glm/vec3.hpp>

#include <algorithm>
#include <cmath>

namespace frisket::importer {

/// The roughness whose highlight is as wide as that of a Phong exponent, kept from looking like wet plastic.
inline float roughnessOf(float shininess, const glm::vec3& specular) {
    constexpr float matte = 0.8F;
    if (shininess <= 0 || specular == glm::vec3(0))
        return matte;
    return std::clamp(std::pow(2 / (shininess + 2), 0.25F), 0.2F, matte);
}

} // namespace frisket::importer
