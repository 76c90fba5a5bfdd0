#pragma once

#include "core/scene/object.h"
#include "render/gl/objects.h"

namespace frisket {

using Compare = DepthFunction;

enum class StencilOp : std::uint8_t { Keep, Zero, Replace, Invert, Increment, Decrement };

struct StencilState {
    Compare test = Compare::Always; ///< Of `reference` against the buffer, both under `testMask`.
    std::uint8_t reference = 0;
    std::uint8_t testMask = 0xFF;
    std::uint8_t writeMask = 0;
    StencilOp onDepthFail = StencilOp::Keep;
    StencilOp onPass = StencilOp::Keep;
    std::optional<StencilOp> onBackPass; ///< For back faces, where they differ.

    bool operator==(const StencilState&) const = default;
};

enum class Blend : std::uint8_t {
    Replace,
    Over, ///< Of premultiplied colours.
    Add,
    Weighted, ///< `blendWeight` of the new colour, and the rest of the old.
    Multiply,
    Greatest,
    Filter, ///< The new colour, and the old times the shader's second output.
};

enum class Channels : std::uint8_t { None = 0, Red = 1, Green = 2, Alpha = 8, All = 15 };

/// All the fixed-function state of a draw. Depth is described as if less were nearer.
struct RasterState {
    Compare depthTest = Compare::Always;
    bool writesDepth = false;
    bool clampsDepth = false; ///< Instead of clipping at the near and far planes.
    int decalOffset = 0;
    FaceCulling culling = FaceCulling::None;
    bool isMirrored = false; ///< Front faces wind clockwise on the screen.
    bool isWireframe = false;
    std::uint8_t clipPlaneCount = 0;
    Channels channels = Channels::All;
    Blend blend = Blend::Replace;
    float blendWeight = 1;
    bool encodesSrgb = true; ///< When the target is an sRGB texture.
    StencilState stencil;

    bool operator==(const RasterState&) const = default;
};

/// Reversed-Z puts the near plane at 1, which spreads the precision of float depth evenly.
enum class DepthOrder : std::uint8_t { Standard, Reversed };

/// Sets every part of the state, so that nothing is left over from an earlier draw or from Qt.
/// `scissor` counts from the bottom left, as OpenGL does.
void apply(const RasterState& state, QRect scissor, DepthOrder order = DepthOrder::Standard);

/// 32-bit float depth when reversed, else 24-bit.
GlTexture makeDepthStencil(const char* label, DepthOrder order, QSize size);

/// Whole values only: some drivers get a clear under a partial write mask wrong. To set a part, draw.
struct Clear {
    std::optional<glm::vec4> color; ///< Linear for an sRGB target.
    std::optional<float> depth;
    bool zeroesStencil = false;
    std::optional<int> zeroesIntegers; ///< A colour attachment that holds integers.
};

/// Clears part of the bound framebuffer.
void clear(const Clear& what, QRect rect);

} // namespace frisket
