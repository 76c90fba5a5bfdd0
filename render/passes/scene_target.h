#pragma once

#include "render/gl/raster_state.h"

#include <map>

namespace frisket {

/// Textures as large as the picture, for what the passes hand to each other. Each is made on first use.
class WorkTextures {
public:
    enum class Use : std::uint8_t {
        GBuffer,           ///< See `gbuffer.glsl`.
        SeeThroughGBuffer, ///< The same for the nearest ghost or pane.
        Seeds,             ///< The middles of lines; see `seeds.glsl`.
        NearestSeeds,
        Occlusion,    ///< At half the size.
        LayerColor,   ///< Of one translucent layer.
        LayerThrough, ///< What it lets through.
        LayerKeys,    ///< Where it lies in the order of layers.
        OtherLayerKeys,
        SumColor, ///< Of the layers so far.
        SumThrough,
        DepthStencil,
    };

    WorkTextures() = default;
    WorkTextures(QSize size, DepthOrder order) : m_size(size), m_order(order) {}

    const GlTexture& operator[](Use use);

private:
    QSize m_size;
    DepthOrder m_order = DepthOrder::Standard;
    std::map<Use, GlTexture> m_textures;
};

/// Where one sample of the picture is drawn.
struct SceneTarget {
    const GlTexture& color;
    const GlTexture& depthStencil;
    const GlFramebuffer& framebuffer; ///< Of those two.
    WorkTextures& work;

    /// Binds a framebuffer of these colours over a copy of the depth and stencil, which it is free to change.
    GlFramebuffer bindOverDepthCopy(std::initializer_list<WorkTextures::Use> colors, QRect rect) const;
    /// Binds a framebuffer of this one texture.
    GlFramebuffer bindWork(WorkTextures::Use use) const;
};

} // namespace frisket
