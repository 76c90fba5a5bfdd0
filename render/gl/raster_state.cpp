#include "render/gl/raster_state.h"

#include "render/gl/functions.h"

namespace frisket {
namespace {

constexpr int maxClipPlanes = 8;

// One decal step, as a share of the depth's change across a pixel and in least depth increments. It must outweigh
// the rasterizer's snapping of vertices (1/256 pixel) and the rounding of their transform.
constexpr float decalSlope = 0.125F;
constexpr float decalUnits = 32;

void enable(GLenum capability, bool isOn) {
    isOn ? gl().glEnable(capability) : gl().glDisable(capability);
}

GLenum toGl(Compare compare, DepthOrder order = DepthOrder::Standard) {
    static constexpr GLenum standard[] = {GL_NEVER,   GL_LESS,     GL_EQUAL,  GL_LEQUAL,
                                          GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS};
    static constexpr GLenum reversed[] = {GL_NEVER, GL_GREATER,  GL_EQUAL,  GL_GEQUAL,
                                          GL_LESS,  GL_NOTEQUAL, GL_LEQUAL, GL_ALWAYS};
    return (order == DepthOrder::Reversed ? reversed : standard)[std::size_t(compare)];
}

GLenum toGl(StencilOp operation) {
    static constexpr GLenum names[] = {GL_KEEP, GL_ZERO, GL_REPLACE, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    return names[std::size_t(operation)];
}

void applyDepth(const RasterState& state, DepthOrder order) {
    enable(GL_DEPTH_TEST, state.depthTest != Compare::Always || state.writesDepth);
    gl().glDepthFunc(toGl(state.depthTest, order));
    gl().glDepthMask(state.writesDepth);
    enable(GL_DEPTH_CLAMP, state.clampsDepth);
    enable(GL_POLYGON_OFFSET_FILL, state.decalOffset != 0);
    enable(GL_POLYGON_OFFSET_LINE, state.decalOffset != 0);
    const auto steps = float(order == DepthOrder::Reversed ? state.decalOffset : -state.decalOffset);
    gl().glPolygonOffset(steps * decalSlope, steps * decalUnits);
}

void applyStencil(const StencilState& stencil) {
    enable(GL_STENCIL_TEST, stencil.test != Compare::Always || stencil.writeMask != 0);
    gl().glStencilFunc(toGl(stencil.test), stencil.reference, stencil.testMask);
    gl().glStencilMask(stencil.writeMask);
    gl().glStencilOpSeparate(GL_FRONT, GL_KEEP, toGl(stencil.onDepthFail), toGl(stencil.onPass));
    gl().glStencilOpSeparate(GL_BACK, GL_KEEP, toGl(stencil.onDepthFail),
                             toGl(stencil.onBackPass.value_or(stencil.onPass)));
}

void applyColor(const RasterState& state) {
    const auto mask = unsigned(state.channels);
    gl().glColorMask((mask & 1) != 0, (mask & 2) != 0, (mask & 4) != 0, (mask & 8) != 0);
    enable(GL_FRAMEBUFFER_SRGB, state.encodesSrgb);
    gl().glDisable(GL_DITHER);
    enable(GL_BLEND, state.blend != Blend::Replace);
    gl().glBlendEquation(state.blend == Blend::Greatest ? GL_MAX : GL_FUNC_ADD);
    static constexpr std::pair<GLenum, GLenum> factors[] = {
        {GL_ONE, GL_ZERO},       {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
        {GL_ONE, GL_ONE},        {GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA},
        {GL_ZERO, GL_SRC_COLOR}, {GL_ONE, GL_ONE},
        {GL_ONE, GL_SRC1_COLOR}};
    gl().glBlendFunc(factors[std::size_t(state.blend)].first, factors[std::size_t(state.blend)].second);
    if (state.blend == Blend::Weighted)
        gl().glBlendColor(0, 0, 0, state.blendWeight);
}

/// Zink in Mesa 22 puts off a scissored clear until its render pass changes, so after a readback or a flush the clear
/// is missed. A visit to another framebuffer changes the pass. That one has no attachments, so nothing is written.
void restartRenderPass() {
    const int bound = integerOf(GL_DRAW_FRAMEBUFFER_BINDING);
    const GlFramebuffer empty = makeFramebuffer(nullptr, nullptr);
    gl().glNamedFramebufferParameteri(empty.name(), GL_FRAMEBUFFER_DEFAULT_WIDTH, 1);
    gl().glNamedFramebufferParameteri(empty.name(), GL_FRAMEBUFFER_DEFAULT_HEIGHT, 1);
    gl().glBindFramebuffer(GL_DRAW_FRAMEBUFFER, empty.name());
    gl().glClear(GL_COLOR_BUFFER_BIT);
    gl().glBindFramebuffer(GL_DRAW_FRAMEBUFFER, bound);
}

} // namespace

void apply(const RasterState& state, QRect scissor, DepthOrder order) {
    gl().glEnable(GL_SCISSOR_TEST);
    gl().glScissor(scissor.x(), scissor.y(), std::max(scissor.width(), 0), std::max(scissor.height(), 0));
    enable(GL_CULL_FACE, state.culling != FaceCulling::None);
    gl().glCullFace(state.culling == FaceCulling::Front ? GL_FRONT : GL_BACK);
    gl().glFrontFace(state.isMirrored ? GL_CW : GL_CCW);
    gl().glPolygonMode(GL_FRONT_AND_BACK, state.isWireframe ? GL_LINE : GL_FILL);
    for (int plane = 0; plane < maxClipPlanes; ++plane)
        enable(GL_CLIP_DISTANCE0 + plane, plane < state.clipPlaneCount);
    applyDepth(state, order);
    applyStencil(state.stencil);
    applyColor(state);
}

GlTexture makeDepthStencil(const char* label, DepthOrder order, QSize size) {
    return makeTexture(label, order == DepthOrder::Reversed ? GL_DEPTH32F_STENCIL8 : GL_DEPTH24_STENCIL8, size);
}

void clear(const Clear& what, QRect rect) {
    apply({.writesDepth = true, .stencil = {.writeMask = 0xFF}}, rect);
    restartRenderPass();
    if (what.color)
        gl().glClearBufferfv(GL_COLOR, 0, &what.color->r);
    if (const std::array<GLuint, 4> zeros{}; what.zeroesIntegers)
        gl().glClearBufferuiv(GL_COLOR, *what.zeroesIntegers, zeros.data());
    gl().glClearDepth(what.depth.value_or(0));
    gl().glClearStencil(0);
    gl().glClear((what.depth ? GL_DEPTH_BUFFER_BIT : 0) | (what.zeroesStencil ? GL_STENCIL_BUFFER_BIT : 0));
}

} // namespace frisket
