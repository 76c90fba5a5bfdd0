#include "render/frame/scene_pass.h"

#include "render/draft/draft.h"
#include "render/looks/ground_pass.h"
#include "render/looks/see_through_pass.h"
#include "render/looks/shadow_pass.h"
#include "render/passes/backdrop_pass.h"
#include "render/passes/grid_pass.h"
#include "render/passes/light_uniforms.h"
#include "render/passes/occlusion_culling.h"
#include "render/passes/opening_pass.h"
#include "render/passes/trail_pass.h"
#include "render/passes/translucent_pass.h"
#include "render/stencil_bits.h"

#include <algorithm>

namespace frisket {
namespace {

constexpr float ghostOpacity = 0.16F;
constexpr float ghostInk = 0.34F;
constexpr float glassInk = 0.6F;

/// What all eyes of one sample share.
struct Sample {
    Sample(SceneCache& cache, const View& ownView, const SceneTarget& ownTarget, Quality ownQuality, const Draft* draft)
        : view(ownView), target(ownTarget), quality(ownQuality), style(cache.scene->settings(), view, cache.partStyles),
          isPicture(view.buffer == BufferView::Shaded || view.buffer == BufferView::Unlit) {
        const glm::vec4 straight = view.background.toLinear();
        background = glm::vec4(glm::vec3(straight), 1) * straight.a;
        const bool isFinished = quality >= Quality::Full;
        const bool hasEyeDomeLighting = style.hasStudioLighting() && cache.list.hasPoints();
        cuesDepth = hasEyeDomeLighting && !isFinished && draft && draft->coarseness.halvings > 0;
        postEffects = {.ink =
                           style.look() == Look::Lines || (style.look() == Look::Technical && isFinished) ? 1.0F : 0.0F,
                       .dashesHidden = style.dashesHiddenLines(),
                       .hasAmbientOcclusion = style.hasStudioLighting() && isFinished && cache.list.triangleCount() > 0,
                       .hasEyeDomeLighting = hasEyeDomeLighting && !cuesDepth};
        if (postEffects.ink > 0 || postEffects.hasAmbientOcclusion || postEffects.hasEyeDomeLighting)
            withGBuffer = makeFramebuffer(std::array{&target.color, &target.texture(TransientTextures::Use::GBuffer),
                                                     &target.texture(TransientTextures::Use::Slopes)},
                                          &target.depthStencil);
        style.isSkyLit = style.hasStudioLighting() &&
                         cache.skyLight.bind(unit::skyLight, cache.scene->settings().sky,
                                             style.isLit() ? SkyLight::Sun::Apart : SkyLight::Sun::Within);
        if (isFinished)
            style.shadowFilter = quality == Quality::Exact ? ShadowFilter::Soft : ShadowFilter::Bilinear;
        if (style.isLit())
            style.litDefines = litDefines(cache, style.shadowFilter);
    }

    const GlFramebuffer& surfaceTarget() const { return withGBuffer ? withGBuffer : target.framebuffer; }

    View view;
    SceneTarget target;
    Quality quality;
    Style style;
    bool isPicture;
    bool cuesDepth = false;
    glm::vec4 background; ///< Linear and premultiplied.
    PostEffects postEffects;
    GlFramebuffer withGBuffer; ///< Null unless the post pass needs them.
};

class EyePass : public std::enable_shared_from_this<EyePass> {
public:
    EyePass(SceneCache& cache, std::shared_ptr<const Sample> sample, const Eye& eye)
        : m_cache(cache), m_list(cache.list), m_sample(std::move(sample)), m_eye(std::make_shared<const Eye>(eye)),
          m_opaque(opaquePass()), m_surfaces(m_opaque) {
        m_surfaces.extraOutput = m_sample->withGBuffer ? ExtraOutput::GBuffer : ExtraOutput::Nothing;
        m_surfaces.notesAmbientShare = m_sample->postEffects.hasAmbientOcclusion;
    }

    /// The order of passes. The pick follows the same, less those that take no clicks.
    void plan(Steps& steps) {
        const Sample& sample = *m_sample;
        const QRect all = m_eye->region;
        const QRect translucent = pixelsOf(Phase::Translucent);
        add(steps, StepKind::Surfaces, all, &EyePass::drawOpaque);
        planOpenings(steps);
        if (sample.quality != Quality::SurfacesOnly)
            add(steps, StepKind::Fullscreen, all, &EyePass::drawBackdrop);
        add(steps, StepKind::LateSurfaces, pixelsOf(Phase::CustomDepth) | translucent, &EyePass::drawCustomDepth);
        if (m_eye->level == 0 && sample.quality != Quality::SurfacesOnly)
            add(steps, StepKind::Fullscreen, all, &EyePass::drawGroundGrid);
        planPostEffectsOfScene(steps);
        if (sample.isPicture && m_cache.scene->isExploded())
            add(steps, StepKind::Undivided, all, &EyePass::drawExplosionTrails);
        if (sample.isPicture)
            planSeeThroughOf(steps, Phase::Ghost, ghostOpacity, ghostInk);
        add(steps, StepKind::Layers, translucent, &EyePass::drawTranslucent);
        if (sample.postEffects.ink > 0)
            planSeeThroughOf(steps, Phase::Translucent, 0, glassInk);
        if (sample.view.buffer == BufferView::Wireframe)
            add(steps, StepKind::LateSurfaces, all, &EyePass::drawEdges);
        if (sample.view.showsHelpers && m_eye->level == 0 && m_list.has(Phase::Helper))
            add(steps, StepKind::Undivided, all, &EyePass::drawHelpers);
    }

private:
    /// What may show in a region.
    struct VisibleSet {
        QRect region;
        std::vector<BodyIndex> bodies;
        std::optional<std::vector<ItemIndex>> items;
    };

    void add(Steps& steps, StepKind kind, QRect region, void (EyePass::*draw)(const Eye&)) {
        steps.push_back({kind, m_eye, region, std::bind_front(draw, shared_from_this())});
    }

    const std::vector<BodyIndex>& bodiesIn(const Eye& slice) {
        if (!m_visible.region.contains(slice.region))
            m_visible = {slice.region, slice.draft ? m_list.seenAmong(slice.draft->bodies, slice, false)
                                                   : m_list.bodiesInView(slice, false, m_cache.options.culls)};
        return m_visible.bodies;
    }

    std::span<const ItemIndex> itemsIn(const Eye& slice, Phase phase) {
        const std::vector<BodyIndex>& bodies = bodiesIn(slice);
        if (!m_visible.items)
            m_visible.items = m_list.itemsOf(bodies);
        return itemsInPhase(m_list, *m_visible.items, phase);
    }

    CappedSolids cappedIn(const Eye& slice, Phase phase) {
        std::vector<BodyIndex> bodies;
        for (const ItemIndex index : itemsIn(slice, phase))
            if (bodies.empty() || bodies.back() != m_list.item(index).body)
                bodies.push_back(m_list.item(index).body);
        return findCapped(m_cache, *m_eye, bodies);
    }

    QRect pixelsOfScene() const {
        return m_list.bounds().isEmpty() ? QRect() : m_eye->pixelsOf(m_list.bounds(), glm::dmat4(1));
    }

    QRect pixelsOf(Phase phase) const {
        constexpr ItemIndex mostAsked = 2000;
        const auto [first, last] = m_list.itemsIn(phase);
        if (last - first > mostAsked)
            return pixelsOfScene();
        QRect pixels;
        const Frustum frustum(*m_eye);
        for (ItemIndex index = first; index < last; ++index)
            if (const BodyIndex body = m_list.item(index).body; isInView(frustum, body))
                if (const QRect own = m_eye->pixelsOf(m_list.body(body).bounds(), m_list.body(body).world);
                    !own.isEmpty())
                    pixels |= own;
        return pixels;
    }

    bool isInView(const Frustum& frustum, BodyIndex body) const {
        return m_list.isSeen(body, *m_eye, true) &&
               frustum.containmentOf(m_list.boundsOf(body)) != Frustum::Containment::Outside;
    }

    SurfacePass opaquePass() const {
        const Sample& sample = *m_sample;
        const bool isLit = sample.view.buffer == BufferView::Shaded && sample.style.look() != Look::Lines;
        SurfacePass pass{.output = isLit ? Output::Shaded : Output::Unlit,
                         .state = {.depthTest = Compare::Less, .writesDepth = true},
                         .style = &sample.style,
                         .cuesDepthOfPoints = sample.cuesDepth};
        if (m_eye->level > 0)
            pass.state.stencil = {Compare::Equal, stencil::nestingValue(m_eye->level), stencil::nesting};
        if (sample.view.buffer == BufferView::Wireframe) {
            pass.output = Output::Solid; // Faces only hide the edges behind them.
            pass.color = sample.background;
        }
        return pass;
    }

    void drawOpaque(const Eye& slice) {
        const Sample& sample = *m_sample;
        bind(sample.target.framebuffer);
        std::vector<BodyIndex> bodies = bodiesIn(slice);
        if (!slice.draft)
            removeOccluded(m_cache, slice, bodies);
        if (slice.level > 0)
            drawBlank(m_cache, slice, sample.background, m_opaque.state.stencil);
        bind(sample.surfaceTarget());
        if (slice.level == 0)
            clear({sample.background, slice.lens.clearDepth(), true,
                   sample.withGBuffer ? std::optional(gbufferAttachment) : std::nullopt},
                  slice.region);
        if (slice.draft)
            drawOccludersFirst(m_cache, slice, bodies, m_surfaces, sample.target.state.visibleInLastDraft);
        drawSurfaces(m_cache, slice, itemsInPhase(m_list, m_list.itemsOf(bodies), Phase::Opaque), m_surfaces);
        drawCaps(m_cache, slice, findCapped(m_cache, slice, m_list.solidAndGhosts(bodies)[0]).opaque, {&m_surfaces, 1});
    }

    void planOpenings(Steps& steps) {
        const Frustum frustum(*m_eye);
        const auto [first, last] = m_list.itemsIn(Phase::Opening);
        for (ItemIndex index = first; index < last; ++index) {
            const BodyIndex body = m_list.item(index).body;
            if ((index > first && body == m_list.item(index - 1).body) || !isInView(frustum, body))
                continue;
            const auto addStep = [&](auto draw) {
                steps.push_back({StepKind::LateSurfaces, m_eye,
                                 m_eye->pixelsOf(m_list.body(body).bounds(), m_list.body(body).world),
                                 [self = shared_from_this(), body, draw](const Eye& slice) {
                                     bind(self->m_sample->surfaceTarget());
                                     draw(self->m_cache, slice, body, self->m_surfaces);
                                 }});
            };
            std::optional<Eye> beyond = m_sample->isPicture ? eyeBeyond(m_cache, *m_eye, body) : std::nullopt;
            if (!beyond) {
                addStep([](SceneCache& cache, const Eye& slice, BodyIndex plain, const SurfacePass& pass) {
                    drawSurfaces(cache, slice, cache.list.itemsOf(plain), pass);
                });
                continue;
            }
            if (m_eye->draft)
                beyond->draft = draftLike(m_list, *beyond, *m_eye->draft);
            addStep(markOpening);
            std::make_shared<EyePass>(m_cache, m_sample, *beyond)->plan(steps);
            addStep(closeOpening);
        }
    }

    void drawBackdrop(const Eye& slice) {
        const Sample& sample = *m_sample;
        bind(sample.target.framebuffer);
        // A see-through background is asked for in order to put something else behind the scene.
        if (sample.isPicture && sample.view.background.a == 255 && sample.style.look() != Look::Lines)
            drawSky(m_cache, slice, m_cache.scene->settings().sky, m_opaque.state.stencil);
        if (sample.style.hasStudioLighting())
            drawGroundShadow(m_cache, slice, sample.style, m_opaque.state.stencil);
    }

    void drawCustomDepth(const Eye& slice) {
        bind(m_sample->surfaceTarget());
        SurfacePass pass = m_surfaces;
        drawSurfaces(m_cache, slice, itemsIn(slice, Phase::CustomDepth), pass);
        pass.leastOpacity = Opacity::Full;
        if (m_sample->isPicture)
            drawSurfaces(m_cache, slice, partlyOpaque(m_list, itemsIn(slice, Phase::Translucent)), pass);
    }

    void drawGroundGrid(const Eye& slice) {
        bind(m_sample->target.framebuffer);
        if (m_sample->view.showsGrid)
            m_sample->target.state.gridSpacing =
                drawGrid(m_cache, slice, m_sample->view,
                         m_cache.scene->settings().look == Look::Plain ? 0 : m_cache.ground.height);
    }

    std::vector<BodyIndex> linedIn(const Eye& slice) {
        std::vector<BodyIndex> bodies = m_list.solidAndGhosts(bodiesIn(slice))[0];
        std::erase_if(bodies, [&](BodyIndex body) {
            return std::ranges::all_of(m_list.itemsOf(body), [&](ItemIndex item) {
                return m_list.item(item).phase == Phase::Translucent && !isPartlyOpaque(m_list, m_list.item(item));
            });
        });
        return bodies;
    }

    void planPostEffectsOfScene(Steps& steps) {
        const Sample& sample = *m_sample;
        PostEffects postEffects = sample.postEffects;
        postEffects.lined = std::bind_front(&EyePass::linedIn, shared_from_this());
        planPostEffects(steps, m_cache, m_eye, pixelsOfScene(), sample.target, sample.style, postEffects,
                        m_opaque.state.stencil);
        if (sample.style.look() == Look::Technical && sample.quality == Quality::Quick)
            add(steps, StepKind::Seeds, m_eye->region, &EyePass::drawCreases);
    }

    void drawCreases(const Eye& slice) {
        bind(m_sample->target.framebuffer);
        drawQuickLines(m_cache, slice, m_sample->style, linedIn(slice), m_opaque.state.stencil);
    }

    void drawExplosionTrails(const Eye& whole) {
        bind(m_sample->target.framebuffer);
        drawTrails(m_cache, whole, m_sample->view, m_sample->style);
    }

    void planSeeThroughOf(Steps& steps, Phase phase, float opacity, float ink) {
        const auto contentsOf = [self = shared_from_this(), phase](const Eye& slice) {
            CappedSolids capped = self->cappedIn(slice, phase);
            return SeeThroughLayer::Contents{self->itemsIn(slice, phase),
                                             std::move(phase == Phase::Ghost ? capped.opaque : capped.translucent)};
        };
        planSeeThrough(steps, m_cache, m_eye, m_sample->target, {pixelsOf(phase), contentsOf, opacity, ink}, m_opaque);
    }

    void drawTranslucent(const Eye& slice) {
        const std::vector<CappedSolid> capped = cappedIn(slice, Phase::Translucent).translucent;
        const std::span<const ItemIndex> items = itemsIn(slice, Phase::Translucent);
        bind(m_sample->target.framebuffer);
        if (m_sample->isPicture && m_sample->quality == Quality::Exact)
            drawPeeled(m_cache, slice, m_sample->target.forLayers(slice.level), items, capped, m_opaque);
        else
            drawSorted(m_cache, slice, items, capped, m_opaque);
    }

    void drawEdges(const Eye& slice) {
        const glm::vec3 ink(m_sample->view.background.toLinear().g < 0.2F ? 0.7F : 0.02F);
        bind(m_sample->target.framebuffer);
        drawSurfaces(m_cache, slice, m_list.itemsOf(bodiesIn(slice)),
                     {.output = Output::Solid,
                      .state = {.depthTest = Compare::LessEqual, .decalOffset = 8, .isWireframe = true},
                      .objectDepth = ObjectDepth::Offset,
                      .color = {ink, 1}});
    }

    void drawHelpers(const Eye& slice) {
        std::vector<ItemIndex> items;
        for (auto [index, last] = m_list.itemsIn(Phase::Helper); index < last; ++index)
            items.push_back(index);
        bind(m_sample->target.framebuffer);
        drawSurfaces(m_cache, slice, items, {.output = Output::Unlit});
    }

    SceneCache& m_cache;
    const DrawList& m_list;
    std::shared_ptr<const Sample> m_sample;
    EyeRef m_eye;
    SurfacePass m_opaque;
    SurfacePass m_surfaces; ///< The same with G-buffer, where they are needed.
    VisibleSet m_visible;   ///< Kept from step to step.
};

void planLighting(Steps& steps, SceneCache& cache, const Eye& eye, const View& view, Quality quality) {
    if (cache.scene->settings().look != Look::Lit || view.buffer != BufferView::Shaded) {
        cache.lighting = {};
        return;
    }
    cache.lighting.update(*cache.scene, cache.skyLight);
    const bool isHurried = eye.draft || quality < Quality::Full || view.detail == Detail::Moving;
    planShadows(steps, cache, eye,
                quality == Quality::Exact ? ShadowDetail::Close
                                          : (isHurried ? ShadowDetail::Rough : ShadowDetail::Wide));
}

} // namespace

Steps planScene(SceneCache& cache, const Eye& eye, const View& view, const SceneTarget& target, Quality quality) {
    Steps steps;
    cache.partStyles.update(*cache.scene, cache.list, view.detail == Detail::Moving);
    planLighting(steps, cache, eye, view, quality);
    const auto sample = std::make_shared<const Sample>(cache, view, target, quality, eye.draft.get());
    // The ground goes through the whole scene, so a draft keeps the one that is there.
    const bool followsScene = quality >= Quality::Full && !eye.draft;
    const bool lacksGround = cache.ground.revision == Revision::None && quality != Quality::SurfacesOnly;
    if (cache.scene->settings().look != Look::Plain && (followsScene || lacksGround))
        placeGround(cache);
    const bool isFirstShadow = !cache.ground.shadow && !eye.draft && quality != Quality::SurfacesOnly;
    if (sample->style.hasStudioLighting() && (followsScene || isFirstShadow))
        planGroundShadow(steps, cache);
    std::make_shared<EyePass>(cache, sample, eye)->plan(steps);
    return steps;
}

} // namespace frisket
