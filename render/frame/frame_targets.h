#pragma once

#include "render/cache/scene_cache.h"
#include "render/passes/scene_target.h"

namespace frisket {

/// The textures of a frame: the front buffer, a back buffer for the next sample, and the mean of the samples so far.
class FrameTargets {
public:
    explicit FrameTargets(Device& device) : m_device(device) {}

    /// Whether they had to be made anew.
    bool fit(const Lens& lens);
    bool isEmpty() const { return !m_own.front.framebuffer; }

    /// Its depth is that of the first sample, which lies at the pixels' centres.
    SceneTarget front() { return targetOf(m_own.front); }
    SceneTarget back();
    /// The shown colours as plain bytes, like a window's, so that a blit to one is a mere copy.
    const GlTexture& bytes() const { return m_own.bytes; }
    const GlFramebuffer& encoded() const { return m_own.encoded; }

    /// Frees the back buffer and the sum.
    void dropSamples();
    void dropUnusedTransients() { m_own.transients.dropUnused(); }

    /// Copies the back sample, with its depth, to the front.
    void copyBackToFront(QRect region) const;
    /// Averages a sample into the sum, as the last of `count`.
    void accumulate(const GlTexture& sample, int count, QRect region);
    void showSum(QRect region) const;
    /// Draws a texture's texels into the bound framebuffer.
    void copy(const GlTexture& source, QRect pixels, const RasterState& raster, const char* defines = "",
              const glm::vec4& mapping = {1, 1, 0, 0}) const;

    FrameState state;

private:
    struct Buffers {
        GlTexture color; ///< sRGB.
        GlTexture depthStencil;
        GlFramebuffer framebuffer;
    };

    SceneTarget targetOf(const Buffers& buffers) {
        return {buffers.color, buffers.depthStencil, buffers.framebuffer, m_own.transients, state};
    }

    Device& m_device;
    struct Own {
        QSize size;
        DepthOrder order = DepthOrder::Standard;
        GlTexture bytes;
        GlFramebuffer encoded;
        Buffers front;
        Buffers back;
        GlTexture sum;
        GlFramebuffer summing;
        TransientTextures transients;
    } m_own;
};

} // namespace frisket
