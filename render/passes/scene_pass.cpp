#include "render/passes/scene_pass.h"

#include "render/looks/ground_pass.h"
#include "render/looks/veil_pass.h"
#include "render/passes/backdrop_pass.h"
#include "render/passes/cutter_pass.h"
#include "render/passes/grid_pass.h"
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

class ScenePass {
public:
    ScenePass(GpuScene& gpu, const View& view, const SceneTarget& target)
        : m_gpu(gpu), m_list(gpu.list), m_settings(gpu.scene->settings()), m_view(view), m_target(target),
          m_style(m_settings, view, gpu.partStyles),
          m_isPicture(view.buffer == BufferView::Shaded || view.buffer == BufferView::Unlit),
          m_isAtRest(view.detail == Detail::Full), m_isFinished(m_isAtRest || gpu.abilities.finishesMovingFrames) {
        const glm::vec4 straight = view.background.toLinear();
        m_background = glm::vec4(glm::vec3(straight), 1) * straight.a;
        m_finish = {.ink = m_style.look() == Look::Lines || (m_style.look() == Look::Technical && m_isFinished) ? 1.0F
                                                                                                                : 0.0F,
                    .dashesHidden = m_style.dashesHiddenLines(),
                    .shadesCorners = m_style.isInStudio() && m_isFinished && m_list.triangleCount() > 0,
                    .shadesPoints = m_style.isInStudio() && m_list.hasPoints()};
        if (m_finish.ink > 0 || m_finish.shadesCorners || m_finish.shadesPoints)
            m_withFacts = makeFramebuffer(std::array{&target.color, &target.work[WorkTextures::Use::Facts]},
                                          &target.depthStencil);

        gpu.partStyles.update(*gpu.scene, m_list, !m_isAtRest);
        if (m_settings.look != Look::Plain && (m_isFinished || gpu.ground.revision == Revision::None))
            updateGround(gpu, m_style.isInStudio());
        m_style.isSkyLit = m_style.isInStudio() && gpu.skyLight.bind(unit::skyLight, m_settings.sky);
    }

    /// The order of passes. The pick follows the same, less those that take no clicks.
    void draw(const Eye& eye) {
        beginEye(m_gpu, eye, m_target.framebuffer);
        const SurfacePass opaque = opaquePass(eye);
        const StencilState& stencil = opaque.state.stencil;
        if (eye.level > 0)
            drawBlank(m_gpu, eye, m_background, stencil);
        bind(surfaceTarget());
        if (eye.level == 0)
            clear({m_background, eye.lens.clearDepth(), true, bool(m_withFacts)}, eye.region);

        const std::vector<BodyIndex> bodies = m_list.bodiesInView(eye, m_view.showsHelpers, m_gpu.abilities.culls);
        const std::vector<ItemIndex> items = m_list.itemsOf(bodies);
        const auto [solid, ghosts] = m_list.solidAndGhosts(bodies);
        const CappedSolids capped = findCapped(m_gpu, eye.lens, solid);
        const auto inPhase = [&](Phase phase) { return itemsInPhase(m_list, items, phase); };

        SurfacePass surfaces = opaque;
        surfaces.record = m_withFacts ? Record::Facts : Record::Nothing;
        drawSurfaces(m_gpu, eye, inPhase(Phase::Opaque), surfaces);
        drawCaps(m_gpu, eye, capped.opaque, {&surfaces, 1});
        drawOpenings(eye, inPhase(Phase::Opening), surfaces);
        bind(m_target.framebuffer);
        drawBackdrop(eye, stencil);
        bind(surfaceTarget());
        drawSurfaces(m_gpu, eye, inPhase(Phase::Late), surfaces);
        surfaces.takesOpaqueOnly = true;
        if (m_isPicture)
            drawSurfaces(m_gpu, eye, partlyOpaque(m_list, inPhase(Phase::Translucent)), surfaces);

        bind(m_target.framebuffer);
        if (m_view.showsGrid && eye.level == 0)
            drawGrid(m_gpu, eye, m_view, m_settings.look == Look::Plain ? 0 : m_gpu.ground.height);
        drawLinesAndShade(eye, solid, stencil);
        if (m_isPicture)
            drawTrails(m_gpu, eye, m_view, m_style);
        drawGhosts(eye, inPhase(Phase::Ghost), ghosts, opaque);
        drawTranslucent(eye, inPhase(Phase::Translucent), capped.translucent, opaque);
        if (m_view.buffer == BufferView::Wireframe)
            drawEdges(eye, std::span(items).first(items.size() - inPhase(Phase::Helper).size()));
        drawSurfaces(m_gpu, eye, inPhase(Phase::Helper), {.output = Output::Unlit});
    }

private:
    const GlFramebuffer& surfaceTarget() const { return m_withFacts ? m_withFacts : m_target.framebuffer; }

    SurfacePass opaquePass(const Eye& eye) const {
        const bool isLit = m_view.buffer == BufferView::Shaded && m_style.look() != Look::Lines;
        SurfacePass pass{.output = isLit ? Output::Shaded : Output::Unlit,
                         .state = {.depthTest = Compare::Less, .writesDepth = true},
                         .style = &m_style};
        if (eye.level > 0)
            pass.state.stencil = {Compare::Equal, stencil::nestingValue(eye.level), stencil::nesting};
        if (m_view.buffer == BufferView::Wireframe) {
            pass.output = Output::Solid; // Faces only hide the edges behind them.
            pass.color = m_background;
        }
        return pass;
    }

    void drawOpenings(const Eye& eye, std::span<const ItemIndex> items, const SurfacePass& opaque) {
        if (!m_isPicture) {
            drawSurfaces(m_gpu, eye, items, opaque);
            return;
        }
        const auto drawBeyond = [&](const Eye& beyond) {
            draw(beyond);
            beginEye(m_gpu, eye, surfaceTarget());
        };
        for (std::size_t at = 0; at < items.size(); ++at)
            if (const BodyIndex body = m_list.item(items[at]).body; at == 0 || body != m_list.item(items[at - 1]).body)
                drawOpening(m_gpu, eye, body, opaque, drawBeyond);
    }

    void drawBackdrop(const Eye& eye, const StencilState& stencil) {
        // A see-through background is asked for in order to put something else behind the scene.
        if (m_isPicture && m_view.background.a == 255 && m_style.look() != Look::Lines)
            drawSky(m_gpu, eye, m_settings.sky, stencil);
        if (m_style.isInStudio())
            drawGroundShadow(m_gpu, eye, stencil);
    }

    void drawLinesAndShade(const Eye& eye, std::vector<BodyIndex> bodies, const StencilState& stencil) {
        if (m_style.look() == Look::Plain)
            return;
        std::erase_if(bodies, [&](BodyIndex body) {
            return std::ranges::all_of(m_list.itemsOf(body), [&](ItemIndex item) {
                return m_list.item(item).phase == Phase::Translucent && !isPartlyOpaque(m_list, m_list.item(item));
            });
        });
        const int reach = int(m_style.lineWidth()) + 2;
        const QRect pixels = m_list.bounds().isEmpty() ? QRect() : eye.pixelsOf(m_list.bounds(), glm::dmat4(1));
        m_finish.lined = bodies;
        if (m_withFacts && !pixels.isEmpty())
            drawFinish(m_gpu, eye.within(pixels.adjusted(-reach, -reach, reach, reach)), m_target, m_style, m_finish,
                       stencil);
        if (m_style.look() == Look::Technical && !m_isFinished)
            drawQuickLines(m_gpu, eye, m_style, bodies, stencil);
    }

    void drawGhosts(const Eye& eye, std::span<const ItemIndex> items, std::span<const BodyIndex> bodies,
                    const SurfacePass& opaque) {
        if (m_isPicture)
            drawVeil(m_gpu, eye, m_target, {items, findCapped(m_gpu, eye.lens, bodies).opaque, ghostOpacity, ghostInk},
                     opaque);
    }

    void drawTranslucent(const Eye& eye, std::span<const ItemIndex> items, std::span<const CappedSolid> capped,
                         const SurfacePass& opaque) {
        if (m_isPicture && m_isAtRest)
            drawPeeled(m_gpu, eye, m_target, items, capped, opaque);
        else
            drawSorted(m_gpu, eye, items, capped, opaque);
        if (m_finish.ink > 0)
            drawVeil(m_gpu, eye, m_target, {items, capped, 0, glassInk}, opaque);
    }

    void drawEdges(const Eye& eye, std::span<const ItemIndex> items) {
        const glm::vec3 ink(m_view.background.toLinear().g < 0.2F ? 0.7F : 0.02F);
        drawSurfaces(m_gpu, eye, items,
                     {.output = Output::Solid,
                      .state = {.depthTest = Compare::LessEqual, .decalOffset = 8, .isWireframe = true},
                      .ownDepth = OwnDepth::Offset,
                      .color = {ink, 1}});
    }

    GpuScene& m_gpu;
    const DrawList& m_list;
    const SceneSettings& m_settings;
    const View& m_view;
    const SceneTarget& m_target;
    Style m_style;
    bool m_isPicture;
    bool m_isAtRest;
    bool m_isFinished;      ///< It gets all of its look.
    glm::vec4 m_background; ///< Linear and premultiplied.
    Finish m_finish;
    GlFramebuffer m_withFacts; ///< Null unless the finish needs them.
};

} // namespace

void drawScene(GpuScene& gpu, const Eye& eye, const View& view, const SceneTarget& target) {
    ScenePass(gpu, view, target).draw(eye);
}

} // namespace frisket
