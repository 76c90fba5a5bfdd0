#include "render/passes/scene_pass.h"

#include "core/geometry/mesh_shape.h"
#include "render/passes/backdrop_pass.h"
#include "render/passes/cap_pass.h"
#include "render/passes/cutter_pass.h"
#include "render/passes/grid_pass.h"
#include "render/passes/opening_pass.h"
#include "render/stencil_bits.h"

#include <algorithm>

namespace frisket {
namespace {

class ScenePass {
public:
    ScenePass(GpuScene& gpu, const View& view, const GlFramebuffer& target)
        : m_gpu(gpu), m_list(gpu.list), m_view(view), m_target(target),
          m_isPicture(view.buffer == BufferView::Shaded || view.buffer == BufferView::Unlit) {
        const glm::vec4 straight = view.background.toLinear();
        m_background = glm::vec4(glm::vec3(straight), 1) * straight.a;
    }

    /// The order of passes. The pick follows the same, less those that take no clicks.
    void draw(const Eye& eye) {
        beginEye(m_gpu, eye, m_target);
        const SurfacePass opaque = opaquePass(eye);
        if (eye.level == 0)
            clear({m_background, eye.lens.clearDepth(), true}, eye.region);
        else
            drawBlank(m_gpu, eye, m_background, opaque.state.stencil);

        const std::vector<BodyIndex> bodies = m_list.bodiesInView(eye, m_view.showsHelpers, m_gpu.abilities.culls);
        const std::vector<ItemIndex> items = m_list.itemsOf(bodies);
        const CappedSolids capped = findCapped(m_gpu, eye.lens, bodies);
        const auto inPhase = [&](Phase phase) { return itemsInPhase(m_list, items, phase); };

        drawSurfaces(m_gpu, eye, inPhase(Phase::Opaque), opaque);
        drawCaps(m_gpu, eye, capped.opaque, {&opaque, 1});
        drawOpenings(eye, inPhase(Phase::Opening), opaque);
        // A see-through background is asked for in order to put something else behind the scene.
        if (m_isPicture && m_view.background.a == 255)
            drawSky(m_gpu, eye, m_gpu.scene->settings().sky, opaque.state.stencil);
        drawSurfaces(m_gpu, eye, inPhase(Phase::Late), opaque);
        if (m_view.showsGrid && eye.level == 0)
            drawGrid(m_gpu, eye, m_view);
        drawTranslucent(eye, inPhase(Phase::Translucent), capped.translucent, opaque);
        if (m_view.buffer == BufferView::Wireframe)
            drawEdges(eye, std::span(items).first(items.size() - inPhase(Phase::Helper).size()));
        drawSurfaces(m_gpu, eye, inPhase(Phase::Helper), {.output = Output::Unlit});
    }

private:
    SurfacePass opaquePass(const Eye& eye) const {
        SurfacePass pass{.output = m_view.buffer == BufferView::Shaded ? Output::Shaded : Output::Unlit,
                         .state = {.depthTest = Compare::Less, .writesDepth = true}};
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
            beginEye(m_gpu, eye, m_target);
        };
        for (std::size_t at = 0; at < items.size(); ++at)
            if (const BodyIndex body = m_list.item(items[at]).body; at == 0 || body != m_list.item(items[at - 1]).body)
                drawOpening(m_gpu, eye, body, opaque, drawBeyond);
    }

    void drawTranslucent(const Eye& eye, std::span<const ItemIndex> items, std::span<const CappedSolid> capped,
                         SurfacePass pass) {
        pass.state.writesDepth = m_view.buffer == BufferView::Wireframe;
        pass.state.blend = m_isPicture ? Blend::Over : Blend::Replace;
        std::vector<std::pair<double, ItemIndex>> byDepth;
        for (const ItemIndex index : items) {
            const Item& item = m_list.item(index);
            const Body& body = m_list.body(item.body);
            const glm::dvec3 centre = transformPoint(body.world, body.mesh->partBounds(item.part).centre());
            // Of two with one centre, the larger holds the smaller, and its near side is in front.
            const double size = 1e-6 * m_list.boundsOf(item.body).diagonal();
            byDepth.emplace_back(transformPoint(eye.view, centre).z + size, ItemIndex(~index));
        }
        std::sort(byDepth.begin(), byDepth.end());

        std::vector<ItemIndex> run;
        for (const auto& [depth, complement] : byDepth) {
            // Among equals the first is drawn last, and so shows on top as it does in a pick.
            const auto index = ItemIndex(~complement);
            const Item& item = m_list.item(index);
            const Mesh& mesh = *m_list.body(item.body).mesh;
            if (item.culling != FaceCulling::None || item.topology != Topology::Triangles || planeOf(mesh)) {
                run.push_back(index);
                continue;
            }
            drawSurfaces(m_gpu, eye, std::exchange(run, {}), pass);
            SurfacePass side = pass;
            for (const FaceCulling culling : {FaceCulling::Front, FaceCulling::Back}) {
                side.culling = culling;
                drawSurfaces(m_gpu, eye, {&index, 1}, side);
            }
        }
        drawSurfaces(m_gpu, eye, run, pass);
        drawCaps(m_gpu, eye, capped, {&pass, 1});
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
    const View& m_view;
    const GlFramebuffer& m_target;
    bool m_isPicture;
    glm::vec4 m_background; ///< Linear and premultiplied.
};

} // namespace

void drawScene(GpuScene& gpu, const Eye& eye, const View& view, const GlFramebuffer& target) {
    ScenePass(gpu, view, target).draw(eye);
}

} // namespace frisket
