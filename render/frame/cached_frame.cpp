#include "render/frame/cached_frame.h"

#include "render/frame/buffer_views.h"
#include "render/frame/scene_pass.h"
#include "render/gl/functions.h"

#include <numeric>

namespace frisket {
namespace {

int samplesFor(const View& view) {
    return view.detail == Detail::Moving || isFalseColor(view.buffer) ? 1
                                                                      : std::clamp(view.samples, 1, View::maxSamples);
}

/// A rank-1 lattice, with one sample in each row and column of the pixel. The first lies at the centre.
glm::dvec2 jitterOf(int sample, int count) {
    int step = int(std::lround(0.382 * count));
    while (std::gcd(step, count) != 1)
        ++step;
    // Drawn in a little, so that no sample lies on the pixel's border, where edges often do.
    return 0.94 * (glm::fract(glm::dvec2(sample, sample * step) / double(count) + 0.5) - 0.5);
}

/// Putting a frame on the screen can take as long as several slices, and few samples change it much.
bool isWorthShowing(int count, int all) {
    return count == 1 || count == 4 || count == all;
}

} // namespace

CachedFrame::CachedFrame(SceneCache& cache, Refining refining, BudgetOptions budget)
    : m_cache(cache), m_idBuffer(cache), m_slices(refining == Refining::InSlices), m_budget(std::move(budget)),
      m_targets(cache.device), m_outlines(cache, m_budget, m_slices) {}

CachedFrame::SceneKey CachedFrame::keyFor(const View& view, const Eye& eye) {
    const SceneSettings& settings = m_cache.scene->settings();
    m_cache.creases.update(settings.lines);
    m_cache.partStyles.update(*m_cache.scene, m_cache.list, view.detail == Detail::Moving);
    const bool isLit = settings.look == Look::Lit;
    return {m_cache.list.revision(),
            m_cache.creases.revision(),
            m_cache.partStyles.revision(),
            view,
            eye.lens.picture,
            valuesThatStale(Stale::Scene, settings),
            isLit ? activeLights(*m_cache.scene) : std::vector<PlacedLight>(),
            isLit && !allLights(*m_cache.scene).empty()};
}

void CachedFrame::update(const View& view, const Eye& eye, const Highlights& highlights) {
    if (SceneKey key = keyFor(view, eye); key != m_key)
        begin(std::move(key), eye);
    if (!m_outlines.update(view, highlights) && !m_slices && m_samples < samplesFor(view)) {
        drawYielding(m_cache, m_budget, planNextSample(true));
        finishNextSample();
    }
}

void CachedFrame::begin(SceneKey key, const Eye& eye) {
    SceneKey settled = std::exchange(m_key, std::move(key));
    settled.creases = m_key.creases;
    settled.view.detail = Detail::Full;
    m_pending.reset();
    m_samples = 0;
    m_eye = eye;
    const View& view = m_key.view;
    const bool slices = m_slices && !isFalseColor(view.buffer);
    if (slices && settled == m_key)
        return; // A drag has ended, or creases have come. What is shown is right, if rough.
    if (m_targets.fit(eye.lens))
        m_outlines.attach(m_targets.front().depthStencil, eye.lens.size);
    if (view.detail == Detail::Moving || (slices && (m_sceneDraws == 0 || !isQuickToDraw())))
        drawDraft();
    else
        drawFirstSample();
}

bool CachedFrame::isQuickToDraw() const {
    const Look look = m_cache.scene->settings().look;
    // Shadows take all of the scene, in sight or not.
    if (look == Look::Lit ||
        ((look == Look::Studio || look == Look::Technical) && m_cache.ground.shadowRevision != m_cache.list.revision()))
        return m_cache.list.work() <= m_budget.directBudget();
    return fitsWithin(m_cache.list, m_eye, m_budget.directBudget());
}

void CachedFrame::drawDraft() {
    // Until there are levels of detail, a slow frame is better than one of proxies.
    constexpr double patience = 10;
    const bool lacksDetails = (m_cache.meshes.isBuilding() || (m_sceneDraws == 0 && m_cache.meshes.lacksDetails())) &&
                              m_cache.list.triangleCount() > 48 * m_cache.list.bodyCount();
    GlStopwatch stopwatch(m_cache.device);
    Eye eye = m_eye;
    eye.draft = draftWithin(m_cache.list, eye, m_budget.frameBudget() * (lacksDetails ? patience : 1), m_coarseness);
    const Quality usual = m_budget.hasPostEffectsWhileMoving() ? Quality::Full : Quality::Quick;
    const Quality quality = m_slices && m_sceneDraws == 0 ? Quality::SurfacesOnly : usual;
    double time = 0;
    drawAll(m_cache, planScene(m_cache, eye, m_key.view, m_targets.front(), quality), [&](const DrawStep& step) {
        if (step.drawsMeshes())
            time += stopwatch.lap();
        else if (step.kind == StepKind::Ink)
            stopwatch.lap();
    });
    if (!stopwatch.hasCompiled() && !lacksDetails)
        m_budget.noteFrame(eye.draft ? eye.draft->totalWork() : std::min(m_cache.list.work(), m_budget.frameBudget()),
                           time);
    m_samples = m_key.view.detail == Detail::Moving ? 1 : 0;
    finishFrontBuffer(eye, false);
    if (quality == Quality::SurfacesOnly)
        m_key.list = Revision::None; // So that the next paint follows at once.
}

void CachedFrame::drawFirstSample() {
    drawYielding(m_cache, m_budget, planScene(m_cache, m_eye, m_key.view, m_targets.front(), Quality::Exact));
    m_samples = 1;
    finishFrontBuffer(m_eye, false);
    freeWhatIsDone();
}

void CachedFrame::finishFrontBuffer(const Eye& eye, bool isSameView) {
    const View& view = m_key.view;
    ++m_sceneDraws;
    m_outlines.frameChanged(eye, isSameView);
    m_hasSum = false;
    if (isFalseColor(view.buffer)) {
        bind(m_targets.front().framebuffer);
        if (const QImage image = colorBuffer(m_idBuffer, view, m_depthRange); !image.isNull())
            writeTexels(m_targets.bytes(), image.rect(), GL_RGBA, image.constBits());
    } else if (view.background.a < 255) {
        // The scene is premultiplied before its sRGB encoding, and the layers over it after.
        m_targets.accumulate(m_targets.front().color, 1, eye.region);
        m_targets.showSum(eye.region);
        m_hasSum = true;
    }
}

Steps CachedFrame::planNextSample(bool isShown) {
    Eye jittered = m_eye;
    jittered.lens.jitter = jitterOf(m_samples, samplesFor(m_key.view));
    Steps steps = planScene(m_cache, jittered, m_key.view, m_targets.back(), Quality::Exact);
    const auto add = [&, eye = steps.back().eye](std::function<void(const Eye&)> draw) {
        steps.push_back({StepKind::Fullscreen, eye, m_eye.region, std::move(draw)});
    };
    if (m_samples == 0)
        return steps;
    if (!m_hasSum)
        add([this](const Eye& slice) { m_targets.accumulate(m_targets.front().color, 1, slice.region); });
    add([this](const Eye& slice) { m_targets.accumulate(m_targets.back().color, m_samples + 1, slice.region); });
    if (isShown)
        add([this](const Eye& slice) { m_targets.showSum(slice.region); });
    return steps;
}

void CachedFrame::finishNextSample() {
    if (++m_samples > 1) {
        ++m_sceneDraws;
        m_hasSum = true;
    } else {
        m_targets.copyBackToFront(m_eye.region);
        finishFrontBuffer(m_eye, true);
    }
    freeWhatIsDone();
}

void CachedFrame::freeWhatIsDone() {
    // A picture's next tile needs it all again at once.
    if (!m_slices || m_samples < samplesFor(m_key.view))
        return;
    m_targets.dropSamples();
    m_targets.dropUnusedTransients();
    m_hasSum = false;
}

Refined CachedFrame::refine() {
    if (keyFor(m_key.view, m_eye) != m_key || !m_outlines.isCurrent())
        return Refined::ToBeShown;
    // Without its clusters, each slice would draw all of a large mesh.
    if (m_cache.meshes.isBuilding() && m_cache.list.workOfHeaviest() > 2 * m_budget.frameBudget())
        return Refined::Waiting;
    if (m_outlines.isPending())
        return m_outlines.refine() ? Refined::ToBeShown : Refined::Further;
    const int all = samplesFor(m_key.view);
    if (m_samples >= all || isIncomplete())
        return Refined::Waiting;
    if (!m_pending)
        m_pending.emplace(planNextSample(isWorthShowing(m_samples + 1, all)));
    if (!m_pending->advance(m_cache, m_budget))
        return Refined::Further;
    m_budget.noteSample(m_pending->time(), m_pending->timeOfPostEffects());
    m_pending.reset();
    finishNextSample();
    return isWorthShowing(m_samples, all) ? Refined::ToBeShown : Refined::Further;
}

bool CachedFrame::isSettled() const {
    return m_samples >= samplesFor(m_key.view) && !m_cache.creases.isBusy() && !isIncomplete() &&
           m_outlines.isSettled();
}

void CachedFrame::makeOpaque() {
    if (!m_targets.isEmpty() && m_key.view.background.a < 255)
        m_targets.copy(m_targets.bytes(), m_eye.region, {.channels = Channels::Alpha}, "OPAQUE ");
}

void CachedFrame::compose(unsigned framebuffer, std::span<const Sprite> sprites) {
    gl().glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (m_targets.isEmpty())
        return;
    const int width = m_eye.lens.size.width();
    const int height = m_eye.lens.size.height();
    apply({.encodesSrgb = false}, m_eye.region);
    gl().glDisable(GL_SCISSOR_TEST);
    gl().glBlitNamedFramebuffer(m_targets.encoded().name(), framebuffer, 0, 0, width, height, 0, 0, width, height,
                                GL_COLOR_BUFFER_BIT, GL_NEAREST);
    const RasterState over{.blend = Blend::Over, .encodesSrgb = false};
    for (const OutlineOverlay* overlay : m_outlines.overlays())
        overlay->blendOnto(m_cache.device);
    for (const Sprite& sprite : sprites.first(isSurfacesOnly() ? 0 : sprites.size())) {
        const QRect placed(sprite.topLeft, sprite.image.size());
        const QRect shown = placed & m_eye.region;
        if (shown.isEmpty())
            continue;
        const QImage pixels =
            sprite.image.copy(shown.translated(-sprite.topLeft)).convertToFormat(QImage::Format_RGBA8888_Premultiplied);
        const GlTexture texture = makeTexture("sprite", GL_RGBA8, pixels.size());
        writeTexels(texture, pixels.rect(), GL_RGBA, pixels.constBits());
        m_targets.copy(texture, m_eye.lens.fromView(shown), over, "",
                       glm::vec4(1, -1, -shown.left(), height - shown.top()));
    }
}

} // namespace frisket
