#pragma once

#include "render/passes/scene_target.h"
#include "render/passes/step.h"

namespace frisket {

/// The textures of a frame: what is shown, a sample in the making, and the mean of the samples so far.
class FrameTargets {
public:
    explicit FrameTargets(GpuScene& gpu) : m_gpu(gpu) {}

    /// Whether they had to be made anew.
    bool fit(const Lens& lens);
    bool isEmpty() const { return !m_own.shown.framebuffer; }

    /// Its depth is that of the first sample, which lies at the pixels' centres.
    SceneTarget shown() { return targetOf(m_own.shown); }
    SceneTarget spare();
    /// The shown colours as plain bytes, like a window's, so that a blit to one is a mere copy.
    const GlTexture& bytes() const { return m_own.bytes; }
    const GlFramebuffer& encoded() const { return m_own.encoded; }

    /// Copies the spare sample, with its depth, to what is shown.
    void showSpare(QRect region) const;
    /// Averages a sample into the sum, as the last of `count`.
    void accumulate(const GlTexture& sample, int count, QRect region);
    void showSum(QRect region) const;
    /// Draws a texture's texels into the bound framebuffer.
    void copy(const GlTexture& source, QRect pixels, const RasterState& state, const char* defines = "",
              const glm::vec4& mapping = {1, 1, 0, 0}) const;

private:
    struct Buffers {
        GlTexture color; ///< sRGB.
        GlTexture depthStencil;
        GlFramebuffer framebuffer;
    };

    SceneTarget targetOf(const Buffers& buffers) {
        return {buffers.color, buffers.depthStencil, buffers.framebuffer, m_own.work};
    }

    GpuScene& m_gpu;
    struct Own {
        QSize size;
        DepthOrder order = DepthOrder::Standard;
        GlTexture bytes;
        GlFramebuffer encoded;
        Buffers shown;
        Buffers spare;
        GlTexture sum;
        GlFramebuffer summing;
        WorkTextures work;
    } m_own;
};

} // namespace frisket
