#include "render/outline/outline_sheet.h"

#include "render/gl/functions.h"
#include "render/passes/cap_pass.h"
#include "render/passes/cutter_pass.h"
#include "render/stencil_bits.h"

#include <algorithm>

namespace frisket {
namespace {

constexpr float dimStrength = 0.35F;

glm::vec4 premultiplied(Color color) {
    return glm::vec4(color.r, color.g, color.b, 255) * (float(color.a) / (255 * 255));
}

double widthOf(const GpuScene& gpu, const Eye& eye, const OutlineGroup& group) {
    const double width = group.isWireFrame ? OutlineSettings::minWidth : gpu.scene->settings().outline.width;
    return std::clamp(width, OutlineSettings::minWidth, OutlineSettings::maxWidth) * eye.lens.pixelRatio;
}

QRect grown(QRect rect, int reach, const Eye& eye) {
    return rect.adjusted(-reach, -reach, reach, reach) & eye.region;
}

SurfacePass markPass(Compare depthTest, const StencilState& stencil) {
    return {.state = {.depthTest = depthTest, .stencil = stencil}, .ownDepth = OwnDepth::Offset};
}

SurfacePass setBit(std::uint8_t bit, Compare depthTest) {
    return markPass(depthTest, {.reference = bit, .writeMask = bit, .onPass = StencilOp::Replace});
}

/// Whether these bodies, and no others, are what wrote depth in the eye's region.
bool ownAllDepth(const GpuScene& gpu, const Eye& eye, std::span<const BodyIndex> bodies) {
    constexpr std::size_t leastIndices = 30'000; // Below this, drawing them is as quick as finding out.
    std::size_t indices = 0;
    for (const BodyIndex body : bodies) {
        for (const ItemIndex index : gpu.list.itemsOf(body)) {
            const Item& item = gpu.list.item(index);
            if (item.phase != Phase::Opaque)
                return false;
            indices += item.gpu->parts[item.part].whole.count;
        }
    }
    if (indices < leastIndices || !gpu.abilities.culls)
        return false;
    std::vector<bool> isOwn(gpu.list.bodyCount());
    for (const BodyIndex body : bodies)
        isOwn[body] = true;
    const std::vector<BodyIndex> present = gpu.list.bodiesInView(eye, false, true);
    return std::all_of(present.begin(), present.end(), [&](BodyIndex body) { return isOwn[body]; });
}

void markBodies(GpuScene& gpu, const Eye& eye, std::span<const BodyIndex> bodies, const SurfacePass& surfaces,
                std::span<const SurfacePass> caps) {
    // A lone scan, or a selection of everything: wherever there is depth, it is theirs and it is visible.
    if (ownAllDepth(gpu, eye, bodies)) {
        gpu.useFill("backdrop");
        eye.apply({.depthTest = Compare::Greater,
                   .channels = Channels::None,
                   .stencil = {.reference = surfaces.state.stencil.reference,
                               .writeMask = surfaces.state.stencil.writeMask,
                               .onPass = StencilOp::Replace}});
        gpu.fill();
        return;
    }
    const CappedSolids capped = findCapped(gpu, eye.lens, bodies);
    drawCaps(gpu, eye, capped.opaque, caps);
    drawCaps(gpu, eye, capped.translucent, caps);
    drawSurfaces(gpu, eye, gpu.list.itemsOf(bodies), surfaces);
}

/// Passes on the pixels that an outline may cover.
StencilState outsideOf(OutlineHidden hidden) {
    return hidden == OutlineHidden::Hide ? StencilState{Compare::Equal, 0, stencil::visible}
                                         : StencilState{Compare::Equal, stencil::bare, stencil::bare};
}

} // namespace

ByteMap OutlineSheet::readStencil(QRect rect) {
    ByteMap values(rect);
    readPixels(rect, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, values.bytes.data());
    return values;
}

void OutlineSheet::attach(const GlTexture& depthStencil, QSize size) {
    *this = {};
    m_depthStencil = &depthStencil;
    m_size = size;
}

bool OutlineSheet::begin(GpuScene& gpu, const Eye& eye, bool hasWork) {
    if (!m_texture && hasWork) {
        m_texture = makeTexture("outlines", GL_RGBA8, m_size);
        m_target = makeFramebuffer(&m_texture, m_depthStencil);
        m_pixels = eye.region;
    }
    if (!m_pixels.isEmpty()) {
        bind(m_target);
        clear({.color = glm::vec4(0)}, std::exchange(m_pixels, {}));
    }
    if (hasWork)
        beginEye(gpu, eye, m_target);
    return hasWork;
}

void OutlineSheet::drawSelection(GpuScene& gpu, const Eye& eye, std::span<const OutlineGroup> groups) {
    if (!begin(gpu, eye, !groups.empty())) {
        m_marked.reset();
        return;
    }
    const OutlineSettings& settings = gpu.scene->settings().outline;
    for (const OutlineGroup& group : groups) {
        if (settings.style == OutlineStyle::Scaled && !group.isWireFrame) {
            drawEnlarged(gpu, eye, group);
            continue;
        }
        // A change of colour or width finds the marks still there, and draws no mesh at all.
        if (!m_marked || m_marked->bodies != group.bodies || m_marked->activeBodies != group.activeBodies ||
            m_marked->hidden != settings.hidden) {
            mark(gpu, eye.within(grown(group.pixels, reachOf(OutlineSettings::maxWidth * eye.lens.pixelRatio), eye)),
                 group);
            m_marked = {group.bodies, group.activeBodies, settings.hidden, readStencil(group.pixels)};
        }
        drawGrown(gpu, eye, group);
    }
}

void OutlineSheet::mark(GpuScene& gpu, const Eye& eye, const OutlineGroup& group) {
    constexpr std::uint8_t both = stencil::bare | stencil::visible;
    gpu.setStencilBits(both | stencil::active, stencil::bare, eye.region);
    // The test keeps a hidden face from undoing a visible one. Caps need the test for their count, and take two draws.
    SurfacePass surfaces = markPass(Compare::LessEqual, {Compare::NotEqual, stencil::visible, stencil::visible, both,
                                                         StencilOp::Zero, StencilOp::Replace});
    const bool hides = gpu.scene->settings().outline.hidden == OutlineHidden::Hide;
    // A face that merely coincides with another is not dimmed. To hide, the mark must be just what the picture shows.
    surfaces.state.decalOffset = hides ? 0 : 1;
    const std::array caps{markPass(Compare::Always, {.writeMask = stencil::bare, .onPass = StencilOp::Zero}),
                          setBit(stencil::visible, Compare::LessEqual)};
    markBodies(gpu, eye, group.bodies, surfaces, caps);

    const SurfacePass active = setBit(stencil::active, hides ? Compare::LessEqual : Compare::Always);
    markBodies(gpu, eye, group.activeBodies, active, {&active, 1});
}

void OutlineSheet::drawGrown(GpuScene& gpu, const Eye& eye, const OutlineGroup& group) {
    const OutlineHidden hidden = m_marked->hidden;
    const double width = widthOf(gpu, eye, group);
    ByteMap coverage(grown(group.pixels, reachOf(width), eye));
    if (hidden != OutlineHidden::Hide)
        growMark(m_marked->stencil, {stencil::bare, 0}, width,
                 hidden == OutlineHidden::Dim ? std::uint8_t(255 * dimStrength) : 255, coverage);
    if (hidden != OutlineHidden::Show)
        growMark(m_marked->stencil, {stencil::visible, stencil::visible}, width, 255, coverage);
    std::optional<ByteMap> activeCoverage;
    if (!group.activeBodies.empty())
        // A pixel wider, so that the soft edge of the active outline takes nothing of the other colour.
        growMark(m_marked->stencil, {stencil::active, stencil::active}, width + 1, 255,
                 activeCoverage.emplace(coverage.rect));
    paint(gpu, coverage, activeCoverage ? &*activeCoverage : nullptr, group.color, outsideOf(hidden));
}

void OutlineSheet::drawEnlarged(GpuScene& gpu, const Eye& eye, const OutlineGroup& group) {
    const OutlineSettings& settings = gpu.scene->settings().outline;
    const double scale = std::clamp(settings.scale, OutlineSettings::minScale, OutlineSettings::maxScale);
    QRect pixels;
    for (const BodyIndex index : group.bodies) {
        const Body& body = gpu.list.body(index);
        const Box bounds = body.bounds();
        pixels |= eye.pixelsOf(
            {bounds.centre() - 0.5 * scale * bounds.size(), bounds.centre() + 0.5 * scale * bounds.size()}, body.world);
    }
    const Eye narrowed = eye.within(pixels);
    m_pixels |= pixels;
    m_marked.reset();
    mark(gpu, narrowed, group);

    SurfacePass copy{.output = Output::Solid,
                     .state = {.stencil = outsideOf(settings.hidden)},
                     .ownDepth = OwnDepth::Offset,
                     .enlargement = scale};
    // The copy of a cut solid has no cap, so its back faces stand in.
    if (!findCapped(gpu, eye.lens, group.bodies).isEmpty())
        copy.culling = FaceCulling::None;
    const auto draw = [&](Compare depthTest, float strength) {
        copy.state.depthTest = depthTest;
        copy.color = strength * premultiplied(group.color);
        drawSurfaces(gpu, narrowed, gpu.list.itemsOf(group.bodies), copy);
        copy.color = strength * premultiplied(settings.activeColor);
        drawSurfaces(gpu, narrowed, gpu.list.itemsOf(group.activeBodies), copy);
    };
    if (settings.hidden != OutlineHidden::Hide)
        draw(Compare::Always, settings.hidden == OutlineHidden::Dim ? dimStrength : 1);
    if (settings.hidden != OutlineHidden::Show)
        draw(Compare::LessEqual, 1);
}

void OutlineSheet::drawHovered(GpuScene& gpu, const Eye& eye, const OutlineGroup& group,
                               std::span<const FeatureRef> features) {
    const double width = widthOf(gpu, eye, group);
    begin(gpu, eye, !group.bodies.empty() || !features.empty());
    for (const FeatureRef& feature : features)
        drawFeature(gpu, eye, *feature);
    if (group.bodies.empty())
        return;
    ByteMap coverage(grown(group.pixels, reachOf(width), eye));
    gpu.setStencilBits(stencil::hovered, 0, coverage.rect);
    const SurfacePass pass = setBit(stencil::hovered, Compare::LessEqual);
    markBodies(gpu, eye.within(group.pixels), group.bodies, pass, {&pass, 1});
    growMark(readStencil(group.pixels), {stencil::hovered, stencil::hovered}, width, 255, coverage);
    paint(gpu, coverage, nullptr, group.color, {Compare::Equal, 0, stencil::hovered});
}

void OutlineSheet::paint(GpuScene& gpu, const ByteMap& coverage, const ByteMap* activeCoverage, Color color,
                         const StencilState& outside) {
    const auto upload = [&](unsigned unit, const ByteMap& values) {
        if (!m_coverage[unit])
            m_coverage[unit] = makeTexture("outline coverage", GL_R8, m_size);
        writeTexels(m_coverage[unit], values.rect, GL_RED, values.bytes.data());
        bindTexels(unit, m_coverage[unit]);
    };
    upload(0, coverage);
    gpu.useFill("outline", activeCoverage ? "HAS_ACTIVE " : "");
    setUniform(0, premultiplied(color));
    if (activeCoverage) {
        upload(1, *activeCoverage);
        setUniform(1, premultiplied(gpu.scene->settings().outline.activeColor));
    }
    apply({.blend = Blend::Over, .stencil = outside}, coverage.rect);
    gpu.fill();
    m_pixels |= coverage.rect;
}

} // namespace frisket
