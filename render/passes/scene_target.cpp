#include "render/passes/scene_target.h"

#include "render/gl/functions.h"

namespace frisket {

const GlTexture& TransientTextures::operator[](Use use) {
    static constexpr std::pair<const char*, GLenum> kinds[] = {{"gbuffer", GL_RGBA32UI},
                                                               {"see-through G-buffer", GL_RGBA32UI},
                                                               {"line seeds", GL_RGBA16F},
                                                               {"nearest seeds", GL_RG8},
                                                               {"occlusion", GL_RG32F},
                                                               {"layer colour", GL_RGBA16},
                                                               {"layer transmittance", GL_RGBA16},
                                                               {"layer keys", GL_RG32F},
                                                               {"layer keys", GL_RG32F},
                                                               {"layers' colour", GL_RGBA16},
                                                               {"layers' transmittance", GL_RGBA16}};
    GlTexture& texture = m_textures[use];
    if (texture)
        return texture;
    if (use == Use::DepthStencil)
        return texture = makeDepthStencil("layer depth and stencil", m_order, m_size);
    const auto [label, format] = kinds[std::size_t(use)];
    const QSize half((m_size.width() + 1) / 2, (m_size.height() + 1) / 2);
    return texture = makeTexture(label, format, use == Use::Occlusion ? half : m_size);
}

GlFramebuffer SceneTarget::bindOverDepthCopy(std::initializer_list<TransientTextures::Use> colors, QRect rect) const {
    std::vector<const GlTexture*> textures;
    for (const TransientTextures::Use use : colors)
        textures.push_back(&transients[use]);
    const GlTexture& copy = transients[TransientTextures::Use::DepthStencil];
    copyTexels(depthStencil, copy, rect);
    GlFramebuffer result = makeFramebuffer(textures, &copy);
    bind(result);
    return result;
}

GlFramebuffer SceneTarget::bindTransient(TransientTextures::Use use) const {
    GlFramebuffer result = makeFramebuffer(&transients[use], nullptr);
    bind(result);
    return result;
}

} // namespace frisket
