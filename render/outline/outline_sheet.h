#pragma once

#include "core/geometry/feature.h"
#include "render/outline/outline_groups.h"
#include "render/outline/outline_growth.h"

namespace frisket {

/// Outlines on a clear sheet, kept apart from the scene's frame so that either can change without the other.
/// Each is two passes: the objects are marked in the stencil buffer, then colour goes where the mark is absent.
class OutlineSheet {
public:
    /// Starts afresh over a frame's depth and stencil buffer.
    void attach(const GlTexture& depthStencil, QSize size);
    /// The frame was drawn again, so the marks in its stencil buffer are gone.
    void forgetMarks() { m_marked.reset(); }

    void drawSelection(GpuScene& gpu, const Eye& eye, std::span<const OutlineGroup> groups);
    /// Around the visible part alone, with a stencil bit of its own.
    void drawHovered(GpuScene& gpu, const Eye& eye, const OutlineGroup& group, std::span<const FeatureRef> features);

    /// Premultiplied sRGB; clear outside `pixels`.
    const GlTexture& texture() const { return m_texture; }
    QRect pixels() const { return m_pixels; }

private:
    /// The group whose marks the stencil buffer holds, with what was read of them.
    struct Marked {
        std::vector<BodyIndex> bodies;
        std::vector<BodyIndex> activeBodies;
        OutlineHidden hidden;
        ByteMap stencil;
    };

    /// False if there is nothing to draw.
    bool begin(GpuScene& gpu, const Eye& eye, bool hasWork);
    void mark(GpuScene& gpu, const Eye& eye, const OutlineGroup& group);
    static ByteMap readStencil(QRect rect);
    void drawFeature(GpuScene& gpu, const Eye& eye, const Feature& feature);
    void drawGrown(GpuScene& gpu, const Eye& eye, const OutlineGroup& group);
    void drawEnlarged(GpuScene& gpu, const Eye& eye, const OutlineGroup& group);
    void paint(GpuScene& gpu, const ByteMap& coverage, const ByteMap* activeCoverage, Color color,
               const StencilState& outside);

    const GlTexture* m_depthStencil = nullptr;
    QSize m_size;
    GlTexture m_texture;
    GlFramebuffer m_target;
    std::array<GlTexture, 2> m_coverage;
    QRect m_pixels;
    std::optional<Marked> m_marked;
};

} // namespace frisket
