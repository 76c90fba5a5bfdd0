#include "render/passes/scene_target.h"

#include "render/gl/functions.h"

namespace frisket {

const GlTexture& WorkTextures::operator[](Use use) {
    static constexpr std::pair<const char*, GLenum> kinds[] = {
        {"gbuffer", GL_RGBA32UI},      {"seeThrough gbuffer", GL_RGBA32UI},
        {"line seeds", GL_RGBA16F},    {"nearest seeds", GL_RG8},
        {"occlusion", GL_RG32F},       {"layer colour", GL_RGBA16},
        {"layer through", GL_RGBA16},  {"layer keys", GL_RG32F},
        {"layer keys", GL_RG32F},      {"layers' colour", GL_RGBA16},
        {"layers' through", GL_RGBA16}};
    GlTexture& texture = m_textures[use];
    if (texture)
        return texture;
    if (use == Use::DepthStencil)
        return texture = makeDepthStencil("layer depth and stencil", m_order, m_size);
    const auto [label, format] = kinds[std::size_t(use)];
    const QSize half((m_size.width() + 1) / 2, (m_size.height() + 1) / 2);
    return texture = makeTexture(label, format, use == Use::Occlusion ? half : m_size);
}

GlFramebuffer SceneTarget::bindOverDepthCopy(std::initializer_list<WorkTextures::Use> colors, QRect rect) const {
    std::vector<const GlTexture*> textures;
    for (const WorkTextures::Use use : colors)
        textures.push_back(&work[use]);
    const GlTexture& copy = work[WorkTextures::Use::DepthStencil];
    copyTexels(depthStencil, copy, rect);
    GlFramebuffer result = makeFramebuffer(textures, &copy);
    bind(result);
    return result;
}

GlFramebuffer SceneTarget::bindWork(WorkTextures::Use use) const {
    GlFramebuffer result = makeFramebuffer(&work[use], nullptr);
    bind(result);
    return result;
}

} // namespace frisket
