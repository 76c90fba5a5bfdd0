#pragma once

#include "render/gl/scratch_target.h"

#include <map>

namespace frisket {

constexpr int gbufferAttachment = 1; ///< After the colour; see `outputs.glsl`.

/// Textures for what the passes hand to each other. Each is made on first use. Those that are never needed at the same
/// time are views of the same texels; `scene_target.cpp` says which.
class TransientTextures {
public:
    enum class Use : std::uint8_t {
        GBuffer, ///< See `gbuffer.glsl`.
        Slopes,  ///< The rest of it.
        Seeds,   ///< The middles of lines; see `seeds.glsl`.
        NearestSeeds,
        SeeThroughColor, ///< Of the nearest ghost or pane.
        LayerKeys,       ///< Where one translucent layer lies in the order of layers.
        LayerFirst,      ///< Two thirds of its colour and absorption; see `outputs.glsl`.
        LayerSecond,
        // These have half the width and half the height.
        Occlusion,
        LastLayerKeys,
        SumColor, ///< Of the layers so far.
        SumTransmittance,
    };

    TransientTextures() = default;
    explicit TransientTextures(QSize size) : m_size(size) {}

    /// With `sparesGBuffer`, what would share the G-buffer's texels has others.
    const GlTexture& get(Use use, bool sparesGBuffer = false);
    QSize halfSize() const { return {(m_size.width() + 1) / 2, (m_size.height() + 1) / 2}; }
    /// Frees those that nothing has asked for since the last call.
    void dropUnused();

private:
    struct Storage {
        std::map<unsigned, GlTexture> byFormat;
        bool isUsed = true;
    };

    QSize m_size;
    std::map<std::pair<Use, bool>, Storage> m_storages;
};

/// The G-buffer of a whole view at a smaller size. A tile's ambient occlusion reads it beyond the tile's margin.
struct FarGBuffer {
    const GlTexture* gbuffer = nullptr;
    float reach = 0;     ///< The view's pixels. What is nearer than this lies in the tile.
    glm::vec2 corner{0}; ///< Likewise.
    float pixelSize = 1; ///< Likewise.
};

/// What a renderer and its passes hand to each other from sample to sample.
struct FrameState {
    std::optional<FarGBuffer> farGBuffer;
    bool keepsGBuffer = false;            ///< The opaque surfaces' is read after the sample.
    std::vector<bool> visibleInLastDraft; ///< For each body. A guess, which may be of another scene.
    double gridSpacing = 0;               ///< As last drawn.
};

/// Where one sample of the picture is drawn.
struct SceneTarget {
    const GlTexture& color;
    const GlTexture& depthStencil;
    const GlFramebuffer& framebuffer; ///< Of those two.
    TransientTextures& transients;
    FrameState& state;
    bool sparesGBuffer = false;

    const GlTexture& texture(TransientTextures::Use use) const { return transients.get(use, sparesGBuffer); }
    /// For what is seen through. Beyond a mirror or portal that comes before the post pass of the eye in front of it,
    /// which still needs its G-buffer.
    SceneTarget forLayers(int level) const {
        return {color, depthStencil, framebuffer, transients, state, level > 0 || state.keepsGBuffer};
    }
    /// Binds a framebuffer of these colours over a copy of the depth and stencil, which it is free to change.
    GlFramebuffer bindOverDepthCopy(std::initializer_list<const GlTexture*> colors, const ScratchTarget& scratch,
                                    QRect rect) const;
    /// Binds a framebuffer of this one texture.
    GlFramebuffer bindTransient(TransientTextures::Use use) const;
};

} // namespace frisket
