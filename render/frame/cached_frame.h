#pragma once

#include "render/frame/cached_outlines.h"
#include "render/frame/frame_targets.h"
#include "render/picking/id_buffer.h"
#include "render/refined.h"
#include "render/sprite.h"

namespace frisket {

/// The last picture, in layers that are redrawn apart: the scene, the selection's outlines and the hovered one.
/// Anti-aliasing averages further jittered samples of the scene into it, as an accumulation buffer does.
class CachedFrame {
public:
    CachedFrame(SceneCache& cache, Refining refining, BudgetOptions budget = {});

    /// The cache must be up to date, for this and for `refine`. `eye` is the view's own, or that of a tile.
    void update(const View& view, const Eye& eye, const Highlights& highlights);
    Refined refine();
    bool isSettled() const;
    /// A window's first frame has the surfaces alone.
    bool isSurfacesOnly() const { return m_slices && m_key.list == Revision::None; }
    /// Premultiplied sRGB. Leaves the framebuffer bound.
    void compose(unsigned framebuffer, std::span<const Sprite> sprites);

    /// Sets the alpha of the bound framebuffer to one.
    void makeOpaque();

    std::uint64_t sceneDraws() const { return m_sceneDraws; }
    FrameState& state() { return m_targets.state; }
    DepthRange depthRange() const { return m_depthRange; }

private:
    /// All that the scene's layer depends on.
    struct SceneKey {
        Revision list = Revision::None;
        Revision creases = Revision::None;
        Revision partStyles = Revision::None;
        View view;
        QRect picture; ///< Tells tiles apart.
        std::vector<SettingValue> settings;
        std::vector<PlacedLight> lights; ///< In the lit look.
        bool hasLights = false;          ///< Even hidden ones keep the default sun away.

        bool operator==(const SceneKey&) const = default;
    };

    SceneKey keyFor(const View& view, const Eye& eye);
    void begin(SceneKey key, const Eye& eye);
    bool isQuickToDraw() const;
    /// Whether another thread works on caps or colours, without which a better picture would be of little use.
    bool isIncomplete() const { return m_cache.list.awaitsSolids() || m_cache.partStyles.isBusy(); }
    void drawDraft();
    void drawFirstSample();
    /// Makes ready what has just been put into the front buffer.
    void finishFrontBuffer(const Eye& eye, bool isSameView);
    Steps planNextSample(bool isShown);
    void finishNextSample();
    /// Once the picture at rest has all its samples.
    void freeWhatIsDone();

    SceneCache& m_cache;
    IdBuffer m_idBuffer; ///< For the views in false colours.
    bool m_slices;
    FrameBudget m_budget;
    FrameTargets m_targets;
    CachedOutlines m_outlines;
    SceneKey m_key;
    Eye m_eye; ///< With full detail.
    Coarseness m_coarseness;
    std::optional<SlicedSteps> m_pending;
    int m_samples = 0; ///< That count towards the view's. A draft of a view at rest is none.
    bool m_hasSum = false;
    std::uint64_t m_sceneDraws = 0;
    DepthRange m_depthRange;
};

} // namespace frisket
