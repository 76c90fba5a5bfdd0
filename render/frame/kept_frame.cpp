#include "render/frame/kept_frame.h"

#include "render/frame/buffer_views.h"
#include "render/gl/functions.h"
#include "render/passes/levels.h"
#include "render/passes/scene_pass.h"

#include <numeric>

namespace frisket {
namespace {

int samplesFor(const View& view) {
    return view.detail == Detail::Moving || isFalseColor(view.buffer) ? 1
                                                                      : std::clamp(view.samples, 1, View::maxSamples);
}

/// A lattice with one sample in each row and column of the pixel. The first lies at the centre.
glm::dvec2 jitterOf(int sample, int count) {
    int step = int(std::lround(0.382 * count));
    while (std::gcd(step, count) != 1)
        ++step;
    // Drawn in a little, so that no sample lies on the pixel's border, where edges often do.
    return 0.94 * (glm::fract(glm::dvec2(sample, sample * step) / double(count) + 0.5) - 0.5);
}

} // namespace

void KeptFrame::update(const View& view, const Highlights& highlights) {
    const Scene& scene = *m_gpu.scene;
    const SceneSettings& settings = scene.settings();
    m_gpu.creases.update(settings.lines);
    SceneKey sceneKey{m_gpu.list.revision(), m_gpu.creases.revision(), view, valuesThatStale(Stale::Scene, settings)};
    if (sceneKey != m_sceneKey) {
        m_sceneKey = std::move(sceneKey);
        m_outlineKey.reset();
        drawFirstSample();
    }

    OutlineKey outlineKey{scene.contentRevision(), valuesThatStale(Stale::Outlines, settings), highlights.selected,
                          highlights.active};
    const bool isSelectionCurrent = outlineKey == m_outlineKey;
    if (isSelectionCurrent && highlights.hovered == m_hovered && highlights.features == m_features) {
        if (m_samples < samplesFor(view))
            drawNextSample();
        return;
    }
    const bool isEnabled = settings.outline.isEnabled;
    if (!isSelectionCurrent)
        m_selectionSheet.drawSelection(m_gpu, m_eye,
                                       isEnabled ? groupOutlines(m_gpu, m_eye, highlights, view.showsHelpers)
                                                 : std::vector<OutlineGroup>());
    m_hoverSheet.drawHovered(m_gpu, m_eye,
                             isEnabled ? groupHovered(m_gpu, m_eye, highlights, view.showsHelpers) : OutlineGroup(),
                             highlights.features);
    m_outlineKey = std::move(outlineKey);
    m_hovered = highlights.hovered;
    m_features = highlights.features;
}

bool KeptFrame::isSettled() const {
    return m_samples >= samplesFor(m_sceneKey.view) && !m_gpu.creases.isBusy();
}

void KeptFrame::fitTargets() {
    const Lens& lens = m_eye.lens;
    if (m_targets.size == lens.size && m_targets.order == lens.order)
        return;
    m_targets = {lens.size, lens.order};
    m_targets.work = {lens.size, lens.order};
    m_targets.bytes = makeTexture("scene", GL_RGBA8, lens.size);
    m_targets.encoded = makeFramebuffer(&m_targets.bytes, nullptr);
    m_targets.color = makeTextureView(m_targets.bytes, GL_SRGB8_ALPHA8);
    m_targets.depthStencil = makeDepthStencil("scene depth and stencil", lens.order, lens.size);
    m_targets.scene = makeFramebuffer(&m_targets.color, &m_targets.depthStencil);
    m_selectionSheet.attach(m_targets.depthStencil, lens.size);
    m_hoverSheet.attach(m_targets.depthStencil, lens.size);
}

void KeptFrame::drawFirstSample() {
    const View& view = m_sceneKey.view;
    m_eye = m_gpu.eyeFor(view);
    m_eye.levelError = view.detail == Detail::Moving ? levelErrorFor(m_gpu, m_eye) : 0;
    fitTargets();
    drawScene(m_gpu, m_eye, view, {m_targets.color, m_targets.depthStencil, m_targets.scene, m_targets.work});
    ++m_sceneDraws;
    m_selectionSheet.forgetMarks();
    m_samples = 1;
    m_hasSum = false;
    if (isFalseColor(view.buffer)) {
        if (const QImage image = colorBuffer(m_picker, view, m_depthRange); !image.isNull())
            writeTexels(m_targets.bytes, image.rect(), GL_RGBA, image.constBits());
    } else if (view.background.a < 255) {
        // The scene is premultiplied before its sRGB encoding, and the layers over it after.
        accumulate(1);
        resolve();
    }
}

void KeptFrame::drawNextSample() {
    if (!m_hasSum)
        accumulate(1);
    if (!m_targets.laterSample) {
        m_targets.spareDepthStencil = makeDepthStencil("sample depth and stencil", m_targets.order, m_targets.size);
        m_targets.laterSample = makeFramebuffer(&m_targets.color, &m_targets.spareDepthStencil);
    }
    Eye jittered = m_eye;
    jittered.lens.jitter = jitterOf(m_samples, samplesFor(m_sceneKey.view));
    drawScene(m_gpu, jittered, m_sceneKey.view,
              {m_targets.color, m_targets.spareDepthStencil, m_targets.laterSample, m_targets.work});
    ++m_sceneDraws;
    accumulate(++m_samples);
    resolve();
}

void KeptFrame::accumulate(int count) {
    if (!m_targets.summing) {
        m_targets.sum = makeTexture("sum of samples", GL_RGBA16, m_targets.size);
        m_targets.summing = makeFramebuffer(&m_targets.sum, nullptr);
    }
    bind(m_targets.summing);
    copy(m_targets.color, m_eye.region,
         {.blend = count == 1 ? Blend::Replace : Blend::Weighted, .blendWeight = 1.0F / float(count)});
    m_hasSum = true;
}

void KeptFrame::resolve() {
    bind(m_targets.encoded);
    copy(m_targets.sum, m_eye.region, {}, "TO_SRGB ");
}

void KeptFrame::copy(const GlTexture& source, QRect pixels, const RasterState& state, const char* defines,
                     const glm::vec4& mapping) {
    gl().glViewport(0, 0, m_targets.size.width(), m_targets.size.height());
    bindTexels(0, source);
    m_gpu.useFill("copy", defines);
    setUniform(0, mapping);
    apply(state, pixels);
    m_gpu.fill();
}

void KeptFrame::makeOpaque() {
    if (m_targets.scene && m_sceneKey.view.background.a < 255)
        copy(m_targets.bytes, m_eye.region, {.channels = Channels::Alpha}, "OPAQUE ");
}

void KeptFrame::compose(unsigned framebuffer, std::span<const Sprite> sprites) {
    gl().glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (!m_targets.scene)
        return;
    const int width = m_targets.size.width();
    const int height = m_targets.size.height();
    apply({.encodesSrgb = false}, m_eye.region);
    gl().glDisable(GL_SCISSOR_TEST);
    gl().glBlitNamedFramebuffer(m_targets.encoded.name(), framebuffer, 0, 0, width, height, 0, 0, width, height,
                                GL_COLOR_BUFFER_BIT, GL_NEAREST);
    const RasterState over{.blend = Blend::Over, .encodesSrgb = false};
    for (const OutlineSheet* sheet : {&m_hoverSheet, &m_selectionSheet})
        if (!sheet->pixels().isEmpty())
            copy(sheet->texture(), sheet->pixels(), over);
    for (const Sprite& sprite : sprites) {
        const QRect placed(sprite.topLeft, sprite.image.size());
        const QRect shown = placed & m_eye.region;
        if (shown.isEmpty())
            continue;
        const QImage pixels =
            sprite.image.copy(shown.translated(-sprite.topLeft)).convertToFormat(QImage::Format_RGBA8888_Premultiplied);
        const GlTexture texture = makeTexture("sprite", GL_RGBA8, pixels.size());
        writeTexels(texture, pixels.rect(), GL_RGBA, pixels.constBits());
        copy(texture, m_eye.lens.flipped(shown), over, "", glm::vec4(1, -1, -shown.left(), height - shown.top()));
    }
}

} // namespace frisket
