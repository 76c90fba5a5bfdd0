#include "render/frame/frame_targets.h"

#include "render/gl/functions.h"

namespace frisket {

bool FrameTargets::fit(const Lens& lens) {
    if (m_own.size == lens.size && m_own.order == lens.order)
        return false;
    m_own = {lens.size, lens.order};
    m_device.scratch = {};
    m_own.transients = TransientTextures(lens.size);
    m_own.bytes = makeTexture("scene", GL_RGBA8, lens.size);
    m_own.encoded = makeFramebuffer(&m_own.bytes, nullptr);
    Buffers& front = m_own.front;
    front.color = makeTextureView(m_own.bytes, GL_SRGB8_ALPHA8);
    front.depthStencil = makeDepthStencil("scene depth and stencil", lens.order, lens.size);
    front.framebuffer = makeFramebuffer(&front.color, &front.depthStencil);
    return true;
}

SceneTarget FrameTargets::back() {
    Buffers& back = m_own.back;
    if (!back.framebuffer) {
        back.color = makeTexture("sample", GL_SRGB8_ALPHA8, m_own.size);
        back.depthStencil = makeDepthStencil("sample depth and stencil", m_own.order, m_own.size);
        back.framebuffer = makeFramebuffer(&back.color, &back.depthStencil);
    }
    return targetOf(back);
}

void FrameTargets::dropSamples() {
    m_own.back = {};
    m_own.sum = {};
    m_own.summing = {};
}

void FrameTargets::copyBackToFront(QRect region) const {
    copyTexels(m_own.back.color, m_own.front.color, region);
    copyTexels(m_own.back.depthStencil, m_own.front.depthStencil, region);
}

void FrameTargets::accumulate(const GlTexture& sample, int count, QRect region) {
    if (!m_own.summing) {
        m_own.sum = makeTexture("sum of samples", GL_RGBA16, m_own.size);
        m_own.summing = makeFramebuffer(&m_own.sum, nullptr);
    }
    bind(m_own.summing);
    copy(sample, region, {.blend = count == 1 ? Blend::Replace : Blend::Weighted, .blendWeight = 1.0F / float(count)});
}

void FrameTargets::showSum(QRect region) const {
    bind(m_own.encoded);
    copy(m_own.sum, region, {}, "TO_SRGB ");
}

void FrameTargets::copy(const GlTexture& source, QRect pixels, const RasterState& raster, const char* defines,
                        const glm::vec4& mapping) const {
    gl().glViewport(0, 0, m_own.size.width(), m_own.size.height());
    bindTexels(0, source);
    m_device.useFullscreen("copy", defines);
    setUniform(0, mapping);
    apply(raster, pixels);
    m_device.drawFullscreen();
}

} // namespace frisket
