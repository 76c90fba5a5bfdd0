#include "render/passes/cutter_pass.h"

#include "core/geometry/mesh_shape.h"
#include "render/gl/functions.h"
#include "render/passes/eye_uniforms.h"
#include "render/passes/surface_pass.h"

namespace frisket {
namespace {

/// Stands for no surface. A ray that leaves without entering began inside; one that does not leave missed.
constexpr float behindEye = -1e30F;

void fitMap(CutterMap& map, QSize size) {
    if (map.size == size)
        return;
    map.size = size;
    map.depths = makeTexture("cutter depths", GL_RG32F, size);
    map.normals = makeTexture("cutter normals", GL_RGB10_A2, size);
    map.depthTarget = makeFramebuffer(&map.depths, nullptr);
    map.normalTarget = makeFramebuffer(&map.normals, nullptr);
}

void drawCutter(SceneCache& cache, const Eye& eye, BodyIndex cutter, const CutterMap& map) {
    const bool isInsideOut = solidityOf(*cache.list.body(cutter).mesh).isInsideOut;
    SurfacePass pass{
        .output = Output::Distance,
        .state = {.clampsDepth = true, .channels = Channels::Red},
        .objectDepth = ObjectDepth::None,
        .culling = isInsideOut ? FaceCulling::Front : FaceCulling::Back,
        .cuts = {Cuts::Kind::None},
        // Enough that a face flush with the cutter's goes with it, whatever the rasterizer rounds.
        .margin = 0.008 * eye.lens.pixelSizeAt(glm::distance(eye.position(), cache.list.boundsOf(cutter).centre())) +
                  2e-6 * eye.lens.sceneDepth};
    bind(map.depthTarget);
    clear({.color = glm::vec4(behindEye)}, eye.region);
    drawSurfaces(cache, eye, cache.list.itemsOf(cutter), pass);

    pass.culling = isInsideOut ? FaceCulling::Back : FaceCulling::Front;
    pass.state.channels = Channels::Green;
    drawSurfaces(cache, eye, cache.list.itemsOf(cutter), pass);
    bind(map.normalTarget);
    pass.output = Output::Normal;
    pass.state.channels = Channels::All;
    drawSurfaces(cache, eye, cache.list.itemsOf(cutter), pass);
}

} // namespace

void beginEye(SceneCache& cache, const Eye& eye) {
    bindEye(cache, eye);
    const std::vector<BodyIndex>& cutters = cache.list.cutters();
    cache.cutterMaps.resize(cutters.size());

    for (unsigned index = 0; index < cutters.size(); ++index) {
        CutterMap& map = cache.cutterMaps[index];
        fitMap(map, eye.lens.size);
        drawCutter(cache, eye, cutters[index], map);
        bindTexels(unit::firstCutter + index, map.depths);
    }
}

} // namespace frisket
