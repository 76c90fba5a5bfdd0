#pragma once

#include "core/geometry/feature.h"
#include "render/outline/outline_dilation.h"
#include "render/outline/outline_groups.h"
#include "render/passes/step.h"

#include <QRegion>

namespace frisket {

/// How objects are marked.
struct Marking {
    EyeRef eye;
    /// Whether the depth buffer was drawn with other meshes than this eye's, so that all must count as visible.
    bool ignoresDepth = false;
};

/// Whether marking the group takes no more than the budget.
bool isQuickToMark(const SceneCache& cache, const Eye& eye, const OutlineGroup& group, Work budget);

/// Outlines on a clear overlay, kept apart from the scene's frame so that either can change without the other.
/// Each is two passes: the objects are marked in the stencil buffer, then colour goes where the mark is absent.
class OutlineOverlay {
public:
    /// Starts afresh over a frame's depth and stencil buffer.
    void attach(const GlTexture& depthStencil, QSize size);
    /// The frame was drawn again, so the marks in its stencil buffer are gone.
    void forgetMarks() { m_marked.reset(); }

    /// Those that it holds are the last that were drawn.
    void takeMarksOf(OutlineOverlay& other);
    void dropTexture();

    /// Whether the group's marks are still there, so that a change of colour or width draws no mesh at all.
    bool holdsMarksOf(const OutlineGroup& group, OutlineHidden hidden) const;

    Steps planSelection(SceneCache& cache, const Marking& marking, std::vector<OutlineGroup> groups);
    /// Around the visible part alone, with a stencil bit of its own. With `marksForClick` the selection's bits are
    /// free, and a lone large mesh is marked in those, so that the click that may follow need not mark it again.
    Steps planHovered(SceneCache& cache, const Marking& marking, OutlineGroup group,
                      const std::vector<FeatureRef>& features, bool marksForClick);

    /// Lays it over the bound framebuffer, which holds premultiplied sRGB.
    void blendOnto(Device& device) const;

private:
    /// The group whose marks the stencil buffer holds, with what was read of them.
    struct Marked {
        std::vector<BodyIndex> bodies;
        std::vector<BodyIndex> activeBodies;
        OutlineHidden hidden;
        bool isAllVisible = false; ///< Then only `uncovered` is marked.
        ByteMap stencil;
    };

    /// Clears the overlay. One that will have a single colour keeps only its coverage.
    void begin(std::optional<Color> onlyColor = {});
    /// Makes the overlay if it is not there.
    void bindTarget(StepKind kind);
    /// A step that draws on this overlay.
    DrawStep stepOf(StepKind kind, const Marking& marking, QRect region, std::function<void(const Eye&)> draw);
    static ByteMap readStencil(QRect rect);
    void drawFeature(SceneCache& cache, const Eye& eye, const Feature& feature);
    void drawDilated(SceneCache& cache, const Eye& eye, const OutlineGroup& group);
    void drawEnlarged(SceneCache& cache, const Marking& marking, const OutlineGroup& group);
    void paint(SceneCache& cache, const ByteMap& coverage, const ByteMap* activeCoverage, Color color,
               const StencilState& outside);

    const GlTexture* m_depthStencil = nullptr;
    QSize m_size;
    std::optional<Color> m_onlyColor;
    GlTexture m_texture; ///< Premultiplied sRGB, or the coverage of `m_onlyColor`. Clear outside `m_pixels`.
    GlFramebuffer m_target;
    GlFramebuffer m_marksTarget; ///< The depth and stencil buffer alone.
    QRegion m_pixels;
    std::optional<Marked> m_marked;
};

} // namespace frisket
