#pragma once

#include "render/cache/texture_store.h"

#include <string>

namespace frisket {

/// What `surface.frag.glsl` needs of a material beyond an instance's values, for one way of drawing it.
class MaterialBinding {
public:
    struct Use {
        bool isUsed = false; ///< Otherwise it needs nothing.
        bool isShaded = false;
        bool isMasked = false;
        bool isLinesOrPoints = false;
        bool isTinted = false; ///< Its colour and PBR factors are replaced; its holes and bumps stay.
        bool isGlass = false;  ///< Its transmission counts.
    };

    MaterialBinding(const Material& material, const Use& use);

    /// Each followed by a space.
    std::string defines() const;
    bool hasNormalMap() const { return m_maps[std::size_t(TextureSlot::Normal)] != nullptr; }
    /// For the program with those macros, which must be bound.
    void bind(TextureStore& textures) const;

private:
    const Material& m_material;
    bool m_isMasked;
    bool m_hasPbrFactors; ///< Emission, sheen and specular colour.
    bool m_isGlass;
    std::array<const Texture*, textureSlotCount + 4> m_maps{}; ///< Null where not in use.
};

} // namespace frisket
