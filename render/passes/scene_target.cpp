#include "render/passes/scene_target.h"

#include "render/gl/functions.h"

namespace frisket {
namespace {

struct TransientKind {
    const char* label;
    GLenum format;
    TransientTextures::Use owner; ///< Of its texels, which are of the same size.
};

/// An eye's passes go: opaque surfaces and their post pass, ghosts and theirs, the layers of glass, and the glass's
/// post pass. Each of the four is done with its textures before the next begins.
TransientKind kindOf(TransientTextures::Use use) {
    using enum TransientTextures::Use;
    static constexpr TransientKind kinds[] = {{"G-buffer", GL_RG32UI, GBuffer},
                                              {"slopes", GL_R32UI, Slopes},
                                              {"line seeds", GL_R32UI, Seeds},
                                              {"nearest seeds", GL_RG8, NearestSeeds},
                                              {"see-through colour", GL_SRGB8_ALPHA8, Seeds},
                                              {"layer keys", GL_RG32F, GBuffer},
                                              {"layer", GL_R32UI, Slopes},
                                              {"layer", GL_R32UI, Seeds},
                                              {"occlusion", GL_RG32F, Occlusion},
                                              {"last layer's keys", GL_RG32F, Occlusion},
                                              {"layers' colour", GL_RGBA16, SumColor},
                                              {"layers' transmittance", GL_RGBA16, SumTransmittance}};
    return kinds[std::size_t(use)];
}

} // namespace

const GlTexture& TransientTextures::get(Use use, bool sparesGBuffer) {
    const TransientKind kind = kindOf(use);
    const TransientKind owner = kindOf(kind.owner);
    Storage& storage = m_storages[{kind.owner, sparesGBuffer && kind.owner <= Use::Slopes}];
    storage.isUsed = true;
    GlTexture& texels = storage.byFormat[owner.format];
    if (!texels)
        texels = makeTexture(owner.label, owner.format, use >= Use::Occlusion ? halfSize() : m_size);
    GlTexture& texture = storage.byFormat[kind.format];
    if (!texture)
        texture = makeTextureView(texels, kind.format);
    return texture;
}

void TransientTextures::dropUnused() {
    std::erase_if(m_storages, [](const auto& entry) { return !entry.second.isUsed; });
    for (auto& entry : m_storages)
        entry.second.isUsed = false;
}

GlFramebuffer SceneTarget::bindOverDepthCopy(std::initializer_list<const GlTexture*> colors,
                                             const ScratchTarget& scratch, QRect rect) const {
    copyTexels(depthStencil, scratch.depthStencil, rect);
    GlFramebuffer result = makeFramebuffer(colors, &scratch.depthStencil);
    bind(result);
    return result;
}

GlFramebuffer SceneTarget::bindTransient(TransientTextures::Use use) const {
    GlFramebuffer result = makeFramebuffer(&texture(use), nullptr);
    bind(result);
    return result;
}

} // namespace frisket
