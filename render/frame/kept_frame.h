#pragma once

#include "core/scene/setting.h"
#include "render/outline/outline_sheet.h"
#include "render/passes/scene_target.h"
#include "render/picking/picker.h"
#include "render/sprite.h"

namespace frisket {

/// The last picture, in layers that are redrawn apart: the scene, the selection's outlines and the hovered one.
/// Anti-aliasing averages further samples of the scene into it, one for each update that finds nothing changed.
class KeptFrame {
public:
    KeptFrame(GpuScene& gpu, Picker& picker) : m_gpu(gpu), m_picker(picker) {}

    /// The GPU scene must be up to date.
    void update(const View& view, const Highlights& highlights);
    bool isSettled() const;
    /// Premultiplied sRGB. Leaves the framebuffer bound.
    void compose(unsigned framebuffer, std::span<const Sprite> sprites);

    /// Sets the alpha of the bound framebuffer to one.
    void makeOpaque();

    std::uint64_t sceneDraws() const { return m_sceneDraws; }
    DepthRange depthRange() const { return m_depthRange; }

private:
    /// All that the scene's layer depends on.
    struct SceneKey {
        Revision list = Revision::None;
        Revision creases = Revision::None;
        View view;
        std::vector<SettingValue> settings;

        bool operator==(const SceneKey&) const = default;
    };
    struct OutlineKey {
        Revision content = Revision::None;
        std::vector<SettingValue> settings;
        ObjectIds selected;
        ObjectId active = ObjectId::None;

        bool operator==(const OutlineKey&) const = default;
    };

    void fitTargets();
    void drawFirstSample();
    void drawNextSample();
    /// Averages the sample in the colour texture into the sum, as the last of `count`.
    void accumulate(int count);
    void resolve();
    void copy(const GlTexture& source, QRect pixels, const RasterState& state, const char* defines = "",
              const glm::vec4& mapping = {1, 1, 0, 0});

    GpuScene& m_gpu;
    Picker& m_picker;
    SceneKey m_sceneKey;
    std::optional<OutlineKey> m_outlineKey;
    ObjectId m_hovered = ObjectId::None;
    std::vector<FeatureRef> m_features;
    Eye m_eye;
    int m_samples = 0;
    bool m_hasSum = false;
    std::uint64_t m_sceneDraws = 0;
    DepthRange m_depthRange;

    struct Targets {
        QSize size;
        DepthOrder order = DepthOrder::Standard;
        GlTexture bytes;
        GlFramebuffer encoded;  ///< Plain bytes, like a window, so that a blit to one is a mere copy.
        GlTexture color;        ///< The same as sRGB.
        GlTexture depthStencil; ///< Of the first sample, which lies at the pixels' centres.
        GlFramebuffer scene;
        GlTexture spareDepthStencil;
        GlFramebuffer laterSample;
        GlTexture sum;
        GlFramebuffer summing;
        WorkTextures work;
    } m_targets;
    OutlineSheet m_selectionSheet;
    OutlineSheet m_hoverSheet;
};

} // namespace frisket
