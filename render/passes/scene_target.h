#pragma once

#include "render/gl/raster_state.h"

#include <map>

namespace frisket {

/// Textures as large as the picture, for what the passes hand to each other. Each is made on first use.
class TransientTextures {
public:
    enum class Use : std::uint8_t {
        GBuffer,           ///< See `gbuffer.glsl`.
        SeeThroughGBuffer, ///< The same for the nearest ghost or pane.
        Seeds,             ///< The middles of lines; see `seeds.glsl`.
        NearestSeeds,
        Occlusion,          ///< At half the size.
        LayerColor,         ///< Of one translucent layer.
        LayerTransmittance, ///< What it lets through.
        LayerKeys,          ///< Where it lies in the order of layers.
        OtherLayerKeys,
        SumColor, ///< Of the layers so far.
        SumTransmittance,
        DepthStencil,
    };

    TransientTextures() = default;
    TransientTextures(QSize size, DepthOrder order) : m_size(size), m_order(order) {}

    const GlTexture& operator[](Use use);

private:
    QSize m_size;
    DepthOrder m_order = DepthOrder::Standard;
    std::map<Use, GlTexture> m_textures;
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

    /// Binds a framebuffer of these colours over a copy of the depth and stencil, which it is free to change.
    GlFramebuffer bindOverDepthCopy(std::initializer_list<TransientTextures::Use> colors, QRect rect) const;
    /// Binds a framebuffer of this one texture.
    GlFramebuffer bindTransient(TransientTextures::Use use) const;
};

} // namespace frisket
