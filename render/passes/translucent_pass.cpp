#include "render/passes/translucent_pass.h"

#include "core/geometry/mesh_shape.h"
#include "render/gl/functions.h"

#include <algorithm>

namespace frisket {
namespace {

using Use = TransientTextures::Use;

constexpr int maxLayers = 16;
constexpr float beforeAllLayers = -2; ///< Keys, as `outputs.glsl` orders them.
constexpr float afterAllLayers = 2;

bool hasOrdinaryDepth(const DrawList& list, const Item& item) {
    return list.body(item.body).surface.depthFunction == DepthFunction::Less;
}

QRect pixelsOf(const DrawList& list, const Eye& eye, std::span<const ItemIndex> items) {
    QRect pixels;
    for (const ItemIndex index : items) {
        const Body& body = list.body(list.item(index).body);
        if (const QRect own = eye.pixelsOf(body.bounds(), body.world); !own.isEmpty())
            pixels |= own;
    }
    return pixels;
}

/// Adds the layer behind those before it. False if it is empty.
bool addLayer(SceneCache& cache, const Eye& eye, const SceneTarget& target) {
    bindTexels(0, target.transients[Use::LayerColor]);
    bindTexels(1, target.transients[Use::SumTransmittance]);
    GlFramebuffer sum = target.bindTransient(Use::SumColor);
    cache.device.useFullscreen("layers", "ADD ");
    eye.apply({.blend = Blend::Add});
    cache.device.drawFullscreen();

    bindTexels(1, target.transients[Use::LayerTransmittance]);
    sum = target.bindTransient(Use::SumTransmittance);
    cache.device.useFullscreen("layers", "ATTENUATE ");
    eye.apply({.blend = Blend::Multiply});
    return drawsAnyPixel([&] { cache.device.drawFullscreen(); });
}

} // namespace

bool isPartlyOpaque(const DrawList& list, const Item& item) {
    return item.material->baseColor.a >= 1 && item.material->transmission.share == 0 && hasOrdinaryDepth(list, item) &&
           list.body(item.body).surface.writesDepth;
}

std::vector<ItemIndex> partlyOpaque(const DrawList& list, std::span<const ItemIndex> items) {
    std::vector<ItemIndex> found;
    std::ranges::copy_if(items, std::back_inserter(found),
                         [&](ItemIndex index) { return isPartlyOpaque(list, list.item(index)); });
    return found;
}

void drawSorted(SceneCache& cache, const Eye& eye, std::span<const ItemIndex> items,
                std::span<const CappedSolid> capped, SurfacePass pass) {
    const DrawList& list = cache.list;
    std::vector<std::pair<double, ItemIndex>> byDepth;
    for (const ItemIndex index : items) {
        const Item& item = list.item(index);
        const Body& body = list.body(item.body);
        const glm::dvec3 centre = transformPoint(body.world, body.mesh->partBounds(item.part).centre());
        // Of two with one centre, the larger holds the smaller, and its near side is in front.
        const double size = 1e-6 * list.boundsOf(item.body).diagonal();
        byDepth.emplace_back(transformPoint(eye.view, centre).z + size, ItemIndex(~index));
    }
    std::sort(byDepth.begin(), byDepth.end());

    if (pass.output != Output::Solid) {
        pass.state.writesDepth = false;
        pass.state.blend = Blend::Over;
    }
    std::vector<ItemIndex> run;
    for (const auto& [depth, complement] : byDepth) {
        // Among equals the first is drawn last, and so shows on top as it does in a pick.
        const auto index = ItemIndex(~complement);
        const Item& item = list.item(index);
        if (item.culling != FaceCulling::None || item.topology != Topology::Triangles ||
            planeOf(*list.body(item.body).mesh)) {
            run.push_back(index);
            continue;
        }
        drawSurfaces(cache, eye, std::exchange(run, {}), pass);
        SurfacePass side = pass;
        for (const FaceCulling culling : {FaceCulling::Front, FaceCulling::Back}) {
            side.culling = culling;
            drawSurfaces(cache, eye, {&index, 1}, side);
        }
    }
    drawSurfaces(cache, eye, run, pass);
    drawCaps(cache, eye, capped, {&pass, 1});
}

void drawPeeled(SceneCache& cache, const Eye& whole, const SceneTarget& target, std::span<const ItemIndex> items,
                std::span<const CappedSolid> capped, const SurfacePass& pass) {
    // A depth function of an object's own is meant against the opaque scene, and has no place among layers.
    std::vector<ItemIndex> ordinary;
    std::vector<ItemIndex> special;
    for (const ItemIndex index : items)
        (hasOrdinaryDepth(cache.list, cache.list.item(index)) ? ordinary : special).push_back(index);
    const Eye eye = whole.within(pixelsOf(cache.list, whole, items));
    if (eye.region.isEmpty())
        return;

    const auto reset = [&](Use use, float value) {
        const GlFramebuffer cleared = target.bindTransient(use);
        clear({.color = glm::vec4(value)}, eye.region);
    };
    Use keys = Use::LayerKeys;
    Use lastKeys = Use::OtherLayerKeys;
    reset(Use::SumColor, 0);
    reset(Use::SumTransmittance, 1);
    reset(lastKeys, beforeAllLayers);
    SurfacePass peel = pass;
    peel.extraOutput = ExtraOutput::Layer;
    peel.objectDepth = ObjectDepth::Offset;
    bool hasMore = true;
    for (int layer = 0; layer < maxLayers && hasMore; ++layer, std::swap(keys, lastKeys)) {
        reset(Use::LayerColor, 0);
        reset(Use::LayerTransmittance, 1);
        reset(keys, afterAllLayers);
        bindTexels(unit::lastLayer, target.transients[lastKeys]);
        const GlFramebuffer layerTarget =
            target.bindOverDepthCopy({Use::LayerColor, Use::LayerTransmittance, keys}, eye.region);
        drawSurfaces(cache, eye, ordinary, peel);
        drawCaps(cache, eye, capped, {&peel, 1});
        hasMore = addLayer(cache, eye, target);
    }

    bind(target.framebuffer);
    if (hasMore) {
        SurfacePass rest = pass;
        rest.extraOutput = ExtraOutput::BehindLayers;
        bindTexels(unit::lastLayer, target.transients[lastKeys]);
        drawSorted(cache, eye, ordinary, capped, rest);
    }
    bindTexels(0, target.transients[Use::SumColor]);
    bindTexels(1, target.transients[Use::SumTransmittance]);
    cache.device.useFullscreen("layers");
    eye.apply({.blend = Blend::Filter});
    cache.device.drawFullscreen();
    drawSorted(cache, eye, special, {}, pass);
}

} // namespace frisket
