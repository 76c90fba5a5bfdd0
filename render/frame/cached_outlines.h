#pragma once

#include "core/scene/setting.h"
#include "render/draft/draft.h"
#include "render/frame/sliced_steps.h"
#include "render/outline/outline_overlay.h"

namespace frisket {

/// The selection's outlines and the hovered one, over a frame. One that is slow to mark is shown at once from a draft,
/// and then replaced by the exact one, which is drawn in slices.
class CachedOutlines {
public:
    CachedOutlines(SceneCache& cache, FrameBudget& frameBudget, bool slices)
        : m_cache(cache), m_budget(frameBudget), m_slices(slices) {}

    void attach(const GlTexture& depthStencil, QSize size);
    /// The frame was drawn again, with this eye. `isSameView` if what is shown may stay until it is replaced.
    void frameChanged(const Eye& eye, bool isSameView);
    /// Whether anything had to be drawn.
    bool update(const View& view, const Highlights& highlights);
    bool isCurrent() const;
    bool isPending() const { return m_selection.pending || m_hover.pending; }
    bool isSettled() const { return !isPending() && !m_selection.isStale && !m_hover.isStale; }
    /// Whether there is something new to show.
    bool refine();

    /// From the bottom up.
    std::array<const OutlineOverlay*, 2> overlays() const { return {&m_hover.shown, &m_selection.shown}; }

private:
    struct Layer {
        OutlineOverlay shown;
        OutlineOverlay next;
        std::optional<SlicedSteps> pending; ///< On `next`.
        bool isStale = true;
        bool isShownUsable = false;
    };
    struct Key {
        Revision content = Revision::None;
        std::vector<SettingValue> settings;
        ObjectIds selected;
        ObjectId active = ObjectId::None;
    };
    using Plan = std::function<Steps(OutlineOverlay&, const Marking&)>;

    std::vector<OutlineGroup> groupsFor(const Eye& eye, bool showsHelpers) const;
    void drawSelection(const View& view);
    void drawHovered(const View& view, const Highlights& highlights);
    /// Many objects take the draft's proxies; a few keep their own places.
    Marking markingForDraft(bool isOfMany) const;
    void draw(Layer& layer, bool isQuick, bool isOfMany, const Plan& plan);

    SceneCache& m_cache;
    FrameBudget& m_budget;
    bool m_slices;
    EyeRef m_eye;
    Key m_key;
    Outlined m_outlined;
    ObjectId m_hovered = ObjectId::None;
    std::vector<FeatureRef> m_features;
    Coarseness m_coarseness;
    Layer m_selection;
    Layer m_hover;
};

} // namespace frisket
