#include "render/outline/outline_overlay.h"

#include "render/gl/functions.h"
#include "render/passes/cap_pass.h"
#include "render/stencil_bits.h"

#include <algorithm>

namespace frisket {
namespace {

constexpr float dimStrength = 0.35F;
constexpr std::size_t fewBodies = 256;
constexpr int cornerLocation = 2; ///< In `outline.frag.glsl`.

glm::vec4 premultiplied(Color color) {
    return glm::vec4(color.r, color.g, color.b, 255) * (float(color.a) / (255 * 255));
}

double widthOf(const SceneCache& cache, const Eye& eye, const OutlineGroup& group) {
    const double width = group.isWireFrame ? OutlineSettings::minWidth : cache.scene->settings().outline.width;
    return std::clamp(width, OutlineSettings::minWidth, OutlineSettings::maxWidth) * eye.lens.pixelRatio;
}

SurfacePass markPass(Compare depthTest, const StencilState& stencil) {
    return {.state = {.depthTest = depthTest, .stencil = stencil}, .objectDepth = ObjectDepth::Offset};
}

SurfacePass setBit(std::uint8_t bit, Compare depthTest) {
    return markPass(depthTest, {.reference = bit, .writeMask = bit, .onPass = StencilOp::Replace});
}

/// Whether these bodies, and no others, are what wrote depth in the eye's region.
bool ownAllDepth(const SceneCache& cache, const Eye& eye, std::span<const BodyIndex> bodies) {
    constexpr std::size_t leastIndices = 30'000; // Below this, drawing them is as quick as finding out.
    std::size_t indices = 0;
    for (const BodyIndex body : bodies) {
        for (const ItemIndex index : cache.list.itemsOf(body)) {
            const Item& item = cache.list.item(index);
            if (item.phase != Phase::Opaque)
                return false;
            indices += item.gpu->parts[item.part].whole.count;
        }
    }
    if (indices < leastIndices || !cache.options.culls)
        return false;
    std::vector<bool> isOwn(cache.list.bodyCount());
    for (const BodyIndex body : bodies)
        isOwn[body] = true;
    bool ownsAll = true;
    cache.list.traverse(
        Frustum(eye), [&](const Box&, const SubtreeSummary&) { return !ownsAll; },
        [&](BodyIndex body) { ownsAll = ownsAll && (isOwn[body] || !cache.list.isSeen(body, eye, false)); });
    return ownsAll;
}

/// Those of a group's bodies that may show in a slice.
std::vector<BodyIndex> inSlice(const SceneCache& cache, const Eye& slice, const std::vector<BodyIndex>& bodies) {
    if (bodies.size() <= fewBodies || slice.draft)
        return bodies;
    std::vector<BodyIndex> present = cache.list.bodiesInView(slice, true, cache.options.culls);
    std::erase_if(present, [&](BodyIndex index) { return !std::ranges::binary_search(bodies, index); });
    return present;
}

void markBodies(SceneCache& cache, const Eye& eye, const std::vector<BodyIndex>& all, const SurfacePass& surfaces,
                std::span<const SurfacePass> caps) {
    const std::vector<BodyIndex> bodies = inSlice(cache, eye, all);
    // A lone scan, or a selection of everything: wherever there is depth, it is theirs and it is visible.
    if (ownAllDepth(cache, eye, bodies)) {
        cache.device.useFullscreen("backdrop");
        eye.apply({.depthTest = Compare::Greater,
                   .channels = Channels::None,
                   .stencil = {.reference = surfaces.state.stencil.reference,
                               .writeMask = surfaces.state.stencil.writeMask,
                               .onPass = StencilOp::Replace}});
        cache.device.drawFullscreen();
        return;
    }
    const CappedSolids capped = findCapped(cache, eye, bodies);
    drawCaps(cache, eye, capped.opaque, caps);
    drawCaps(cache, eye, capped.translucent, caps);
    drawSurfaces(cache, eye, cache.list.itemsOf(bodies), surfaces);
}

/// Passes on the pixels that an outline may cover.
StencilState outsideOf(OutlineHidden hidden) {
    return hidden == OutlineHidden::Hide ? StencilState{Compare::Equal, 0, stencil::visible}
                                         : StencilState{Compare::Equal, stencil::uncovered, stencil::uncovered};
}

void mark(SceneCache& cache, const Eye& eye, const OutlineGroup& group, bool ignoresDepth) {
    constexpr std::uint8_t both = stencil::uncovered | stencil::visible;
    const Compare isVisible = ignoresDepth ? Compare::Always : Compare::LessEqual;
    cache.device.setStencilBits(both | stencil::active, stencil::uncovered, eye.region);
    // The test keeps a hidden face from undoing a visible one. Caps need the test for their count, and take two draws.
    SurfacePass surfaces = markPass(
        isVisible, {Compare::NotEqual, stencil::visible, stencil::visible, both, StencilOp::Zero, StencilOp::Replace});
    const bool hides = cache.scene->settings().outline.hidden == OutlineHidden::Hide;
    // A face that merely coincides with another is not dimmed. To hide, the mark must be just what the picture shows.
    surfaces.state.decalOffset = hides ? 0 : 1;
    const std::array caps{markPass(Compare::Always, {.writeMask = stencil::uncovered, .onPass = StencilOp::Zero}),
                          setBit(stencil::visible, isVisible)};
    markBodies(cache, eye, group.bodies, surfaces, caps);

    const SurfacePass active = setBit(stencil::active, hides ? isVisible : Compare::Always);
    markBodies(cache, eye, group.activeBodies, active, {&active, 1});
}

/// Whether one pass over the depth buffer can mark the group. For many bodies it is found out slice by slice.
bool isAllThatShows(const SceneCache& cache, const Eye& eye, const OutlineGroup& group) {
    return group.bodies.size() <= fewBodies && group.activeBodies.empty() && ownAllDepth(cache, eye, group.bodies);
}

/// Sets `uncovered` where there is no depth, and clears it elsewhere.
void markAllDepth(SceneCache& cache, const Eye& eye) {
    cache.device.useFullscreen("backdrop");
    eye.apply({.depthTest = Compare::Greater,
               .channels = Channels::None,
               .stencil = {.reference = stencil::uncovered,
                           .writeMask = stencil::uncovered,
                           .onDepthFail = StencilOp::Replace,
                           .onPass = StencilOp::Zero}});
    cache.device.drawFullscreen();
}

/// The squares that have any coverage. A large outline is mostly hole.
QRegion inkedIn(const ByteMap& coverage) {
    constexpr int side = 32;
    const QRect all = coverage.rect;
    QRegion inked;
    for (int y = all.top() / side * side; y <= all.bottom(); y += side) {
        for (int x = all.left() / side * side; x <= all.right(); x += side) {
            const QRect square = QRect(x, y, side, side) & all;
            if (hasAnyIn(coverage, square))
                inked |= square;
        }
    }
    return inked;
}

} // namespace

bool isQuickToMark(const SceneCache& cache, const Eye& eye, const OutlineGroup& group, Work budget) {
    Work work = 0;
    for (const BodyIndex index : group.bodies)
        work += cache.list.workOf(index);
    // Finding out who owns the depth goes through the bodies several times.
    return work <= budget || (workOfAnItem * double(group.bodies.size()) <= budget && group.activeBodies.empty() &&
                              cache.scene->settings().outline.style != OutlineStyle::Scaled &&
                              ownAllDepth(cache, eye.within(group.pixels), group.bodies));
}

ByteMap OutlineOverlay::readStencil(QRect rect) {
    ByteMap values(rect);
    readPixels(rect, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, values.bytes.data());
    return values;
}

void OutlineOverlay::attach(const GlTexture& depthStencil, QSize size) {
    *this = {};
    m_depthStencil = &depthStencil;
    m_size = size;
}

void OutlineOverlay::dropTexture() {
    m_texture = {};
    m_target = {};
    m_pixels = {};
}

void OutlineOverlay::begin(std::optional<Color> onlyColor) {
    if (std::exchange(m_onlyColor, onlyColor).has_value() != onlyColor.has_value())
        dropTexture();
    if (!m_pixels.isEmpty()) {
        bind(m_target);
        clear({.color = glm::vec4(0)}, std::exchange(m_pixels, {}).boundingRect());
    }
}

void OutlineOverlay::bindTarget(StepKind kind) {
    if (kind == StepKind::Marks) {
        if (!m_marksTarget)
            m_marksTarget = makeFramebuffer(nullptr, m_depthStencil);
        return bind(m_marksTarget);
    }
    if (m_texture)
        return bind(m_target);
    m_texture = makeTexture("outlines", m_onlyColor ? GL_R8 : GL_RGBA8, m_size);
    m_target = makeFramebuffer(&m_texture, m_depthStencil);
    bind(m_target);
    clear({.color = glm::vec4(0)}, {QPoint(), m_size});
}

void OutlineOverlay::blendOnto(Device& device) const {
    if (m_pixels.isEmpty())
        return;
    gl().glViewport(0, 0, m_size.width(), m_size.height());
    bindTexels(0, m_texture);
    device.useFullscreen(m_onlyColor ? "outline" : "copy");
    // The colour of the one, and the mapping of the other.
    setUniform(0, m_onlyColor ? premultiplied(*m_onlyColor) : glm::vec4(1, 1, 0, 0));
    if (m_onlyColor)
        setUniform(cornerLocation, glm::vec4(0));
    for (const QRect& rect : m_pixels) {
        apply({.blend = Blend::Over, .encodesSrgb = false}, rect);
        device.drawFullscreen();
    }
}

DrawStep OutlineOverlay::stepOf(StepKind kind, const Marking& marking, QRect region,
                                std::function<void(const Eye&)> draw) {
    return {kind, marking.eye, region, [this, kind, draw = std::move(draw)](const Eye& slice) {
                bindTarget(kind);
                draw(slice);
            }};
}

void OutlineOverlay::takeMarksOf(OutlineOverlay& other) {
    if (other.m_marked)
        m_marked = std::exchange(other.m_marked, std::nullopt);
}

bool OutlineOverlay::holdsMarksOf(const OutlineGroup& group, OutlineHidden hidden) const {
    return m_marked && m_marked->bodies == group.bodies && m_marked->activeBodies == group.activeBodies &&
           m_marked->hidden == hidden;
}

Steps OutlineOverlay::planSelection(SceneCache& cache, const Marking& marking, std::vector<OutlineGroup> groups) {
    const OutlineSettings& settings = cache.scene->settings().outline;
    const Eye& eye = *marking.eye;
    begin();
    if (groups.size() > 1 || (groups.size() == 1 && !holdsMarksOf(groups[0], settings.hidden)))
        m_marked.reset();
    Steps steps;
    for (OutlineGroup& each : groups) {
        const auto group = std::make_shared<const OutlineGroup>(std::move(each));
        if (settings.style == OutlineStyle::Scaled && !group->isWireFrame) {
            steps.push_back(
                stepOf(StepKind::Undivided, marking, eye.region,
                       [this, &cache, marking, group](const Eye&) { drawEnlarged(cache, marking, *group); }));
            continue;
        }
        const bool isMarked = m_marked.has_value();
        const QRect reached = eye.around(group->pixels, reachOf(OutlineSettings::maxWidth * eye.lens.pixelRatio));
        const bool isAllVisible = !isMarked && isAllThatShows(cache, eye.within(reached), *group);
        if (!isMarked)
            steps.push_back(
                stepOf(StepKind::Marks, marking, reached, [&cache, marking, group, isAllVisible](const Eye& slice) {
                    isAllVisible ? markAllDepth(cache, slice) : mark(cache, slice, *group, marking.ignoresDepth);
                }));
        steps.push_back(stepOf(
            StepKind::Undivided, marking, reached,
            [this, &cache, group, isMarked, isAllVisible, hidden = settings.hidden](const Eye& whole) {
                if (!isMarked)
                    m_marked = {group->bodies, group->activeBodies, hidden, isAllVisible, readStencil(group->pixels)};
                drawDilated(cache, whole, *group);
            }));
    }
    return steps;
}

void OutlineOverlay::drawDilated(SceneCache& cache, const Eye& eye, const OutlineGroup& group) {
    const OutlineHidden hidden = m_marked->isAllVisible ? OutlineHidden::Show : m_marked->hidden;
    const double width = widthOf(cache, eye, group);
    ByteMap coverage(eye.around(group.pixels, reachOf(width)));
    if (hidden != OutlineHidden::Hide)
        dilateMark(m_marked->stencil, {stencil::uncovered, 0}, width,
                   hidden == OutlineHidden::Dim ? std::uint8_t(255 * dimStrength) : 255, coverage);
    if (hidden != OutlineHidden::Show)
        dilateMark(m_marked->stencil, {stencil::visible, stencil::visible}, width, 255, coverage);
    std::optional<ByteMap> activeCoverage;
    if (!group.activeBodies.empty())
        // A pixel wider, so that the soft edge of the active outline takes nothing of the other colour.
        dilateMark(m_marked->stencil, {stencil::active, stencil::active}, width + 1, 255,
                   activeCoverage.emplace(coverage.rect));
    paint(cache, coverage, activeCoverage ? &*activeCoverage : nullptr, group.color, outsideOf(hidden));
}

void OutlineOverlay::drawEnlarged(SceneCache& cache, const Marking& marking, const OutlineGroup& group) {
    const Eye& eye = *marking.eye;
    const OutlineSettings& settings = cache.scene->settings().outline;
    const double scale = std::clamp(settings.scale, OutlineSettings::minScale, OutlineSettings::maxScale);
    QRect pixels;
    for (const BodyIndex index : group.bodies) {
        const Body& body = cache.list.body(index);
        const Box bounds = body.bounds();
        pixels |= eye.pixelsOf(
            {bounds.centre() - 0.5 * scale * bounds.size(), bounds.centre() + 0.5 * scale * bounds.size()}, body.world);
    }
    const Eye narrowed = eye.within(pixels);
    m_pixels |= pixels;
    m_marked.reset();
    mark(cache, narrowed, group, marking.ignoresDepth);

    SurfacePass copy{.output = Output::Solid,
                     .state = {.stencil = outsideOf(settings.hidden)},
                     .objectDepth = ObjectDepth::Offset,
                     .enlargement = scale};
    // The copy of a cut solid has no cap, so its back faces stand in.
    if (!findCapped(cache, eye, group.bodies).isEmpty())
        copy.culling = FaceCulling::None;
    const auto draw = [&](Compare depthTest, float strength) {
        copy.state.depthTest = depthTest;
        copy.color = strength * premultiplied(group.color);
        drawSurfaces(cache, narrowed, cache.list.itemsOf(group.bodies), copy);
        copy.color = strength * premultiplied(settings.colorOfActive());
        drawSurfaces(cache, narrowed, cache.list.itemsOf(group.activeBodies), copy);
    };
    if (settings.hidden != OutlineHidden::Hide)
        draw(Compare::Always, settings.hidden == OutlineHidden::Dim ? dimStrength : 1);
    if (settings.hidden != OutlineHidden::Show)
        draw(marking.ignoresDepth ? Compare::Always : Compare::LessEqual, 1);
}

Steps OutlineOverlay::planHovered(SceneCache& cache, const Marking& marking, OutlineGroup hovered,
                                  const std::vector<FeatureRef>& features, bool marksForClick) {
    const Eye& eye = *marking.eye;
    const auto group = std::make_shared<const OutlineGroup>(std::move(hovered));
    const double width = widthOf(cache, eye, *group);
    // With nothing to draw it keeps its format, so that the pointer's coming and going makes no textures.
    begin(!features.empty() ? std::nullopt : (group->bodies.empty() ? m_onlyColor : group->color));
    Steps steps;
    for (const FeatureRef& feature : features)
        steps.push_back(stepOf(StepKind::Undivided, marking, eye.region,
                               [this, &cache, feature](const Eye& whole) { drawFeature(cache, whole, *feature); }));
    if (const QRect widest = eye.around(group->pixels, reachOf(OutlineSettings::maxWidth * eye.lens.pixelRatio));
        marksForClick && isAllThatShows(cache, eye.within(widest), *group)) {
        steps.push_back(stepOf(StepKind::Undivided, marking, widest, [this, &cache, group](const Eye& whole) {
            markAllDepth(cache, whole);
            m_marked = {group->bodies, {}, cache.scene->settings().outline.hidden, true, readStencil(group->pixels)};
            drawDilated(cache, whole, *group);
        }));
        return steps;
    }
    const QRect reached = eye.around(group->pixels, reachOf(width));
    const SurfacePass pass = setBit(stencil::hovered, marking.ignoresDepth ? Compare::Always : Compare::LessEqual);
    steps.push_back(stepOf(StepKind::Marks, marking, reached, [&cache, group, pass](const Eye& slice) {
        cache.device.setStencilBits(stencil::hovered, 0, slice.region);
        markBodies(cache, slice, group->bodies, pass, {&pass, 1});
    }));
    steps.push_back(stepOf(StepKind::Undivided, marking, reached, [this, &cache, group, width](const Eye& whole) {
        ByteMap coverage(whole.region);
        dilateMark(readStencil(group->pixels), {stencil::hovered, stencil::hovered}, width, 255, coverage);
        paint(cache, coverage, nullptr, group->color, {Compare::Equal, 0, stencil::hovered});
    }));
    return steps;
}

void OutlineOverlay::paint(SceneCache& cache, const ByteMap& coverage, const ByteMap* activeCoverage, Color color,
                           const StencilState& outside) {
    if (coverage.rect.isEmpty())
        return;
    std::array<GlTexture, 2> textures;
    const auto upload = [&](unsigned unit, const ByteMap& values) {
        textures[unit] = makeTexture("outline coverage", GL_R8, values.rect.size());
        writeTexels(textures[unit], {QPoint(), values.rect.size()}, GL_RED, values.bytes.data());
        bindTexels(unit, textures[unit]);
    };
    upload(0, coverage);
    cache.device.useFullscreen("outline", activeCoverage ? "HAS_ACTIVE " : "");
    setUniform(0, m_onlyColor ? glm::vec4(1) : premultiplied(color));
    setUniform(cornerLocation, glm::vec4(coverage.rect.x(), coverage.rect.y(), 0, 0));
    if (activeCoverage) {
        upload(1, *activeCoverage);
        setUniform(1, premultiplied(cache.scene->settings().outline.colorOfActive()));
    }
    const QRegion inked = inkedIn(coverage);
    for (const QRect& rect : inked) {
        apply({.blend = Blend::Over, .stencil = outside}, rect);
        cache.device.drawFullscreen();
    }
    m_pixels |= inked;
}

} // namespace frisket
