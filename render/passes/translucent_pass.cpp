#include "render/passes/translucent_pass.h"

#include "core/geometry/mesh_shape.h"
#include "render/gl/functions.h"
#include "render/passes/eye_uniforms.h"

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

/// Peels a region of at most half the target's width and height. Each layer is drawn where it lies in the picture, so
/// that its depths are those of every other pass, but is then added to sums that hold only this region.
class Peeler {
public:
    Peeler(SceneCache& cache, const Eye& eye, const SceneTarget& target)
        : m_cache(cache), m_eye(eye), m_target(target),
          m_scratch(cache.device.scratch.fit(eye.lens.size, eye.lens.order)), m_inSums(QPoint(), eye.region.size()) {}

    void draw(std::span<const ItemIndex> items, std::span<const CappedSolid> capped, const SurfacePass& pass) const {
        bindEye(m_cache, m_eye);
        reset(m_target.texture(Use::SumColor), 0, m_inSums);
        reset(m_target.texture(Use::SumTransmittance), 1, m_inSums);
        reset(m_target.texture(Use::LastLayerKeys), beforeAllLayers, m_inSums);
        bool hasMore = true;
        for (int layer = 0; layer < maxLayers && hasMore; ++layer)
            hasMore = drawLayer(items, capped, pass) && addLayer();

        bind(m_target.framebuffer);
        if (hasMore) {
            SurfacePass rest = pass;
            rest.extraOutput = ExtraOutput::BehindLayers;
            drawSorted(m_cache, m_eye, items, capped, rest);
        }
        bindTexels(0, m_target.texture(Use::SumColor));
        bindTexels(sumTransmittanceUnit, m_target.texture(Use::SumTransmittance));
        m_cache.device.useFullscreen("layers");
        m_eye.apply({.blend = Blend::Filter});
        m_cache.device.drawFullscreen();
    }

private:
    /// In `layers.frag.glsl`.
    static constexpr unsigned sumTransmittanceUnit = 1;
    static constexpr unsigned firstLayerUnit = 2;

    static void reset(const GlTexture& texture, float value, QRect rect) {
        const GlFramebuffer cleared = makeFramebuffer(&texture, nullptr);
        bind(cleared);
        clear({.color = glm::vec4(value)}, rect);
    }

    std::array<const GlTexture*, 3> layerTextures() const {
        return {&m_target.texture(Use::LayerFirst), &m_target.texture(Use::LayerSecond), &m_scratch.words};
    }

    /// False if it is known to be empty.
    bool drawLayer(std::span<const ItemIndex> items, std::span<const CappedSolid> capped, SurfacePass pass) const {
        const auto [first, second, third] = layerTextures();
        const GlTexture& keys = m_target.texture(Use::LayerKeys);
        reset(m_scratch.floats, 0, m_eye.region); // The third, which says where the layer is.
        reset(keys, afterAllLayers, m_eye.region);
        bindTexels(unit::lastLayer, m_target.texture(Use::LastLayerKeys));
        const GlFramebuffer layer = m_target.bindOverDepthCopy({first, second, third, &keys}, m_scratch, m_eye.region);
        pass.extraOutput = ExtraOutput::Layer;
        pass.objectDepth = ObjectDepth::Offset;
        if (capped.empty())
            return drawsAnyPixel([&] { drawSurfaces(m_cache, m_eye, items, pass); });
        drawSurfaces(m_cache, m_eye, items, pass);
        drawCaps(m_cache, m_eye, capped, {&pass, 1});
        return true; // Caps count faces wherever they are, so only adding the layer tells.
    }

    /// Adds the layer behind those before it. False if it is empty.
    bool addLayer() const {
        for (unsigned unit = firstLayerUnit; const GlTexture* texture : layerTextures())
            bindTexels(unit++, *texture);
        bindTexels(sumTransmittanceUnit, m_target.texture(Use::SumTransmittance));
        gl().glViewport(0, 0, m_inSums.width(), m_inSums.height());
        GlFramebuffer sum = m_target.bindTransient(Use::SumColor);
        m_cache.device.useFullscreen("layers", "ADD ");
        apply({.blend = Blend::Add}, m_inSums);
        m_cache.device.drawFullscreen();

        sum = m_target.bindTransient(Use::SumTransmittance);
        m_cache.device.useFullscreen("layers", "ATTENUATE ");
        apply({.blend = Blend::Multiply}, m_inSums);
        const bool isThere = drawsAnyPixel([&] { m_cache.device.drawFullscreen(); });
        const QRect picture = m_eye.lens.picture;
        gl().glViewport(picture.x(), picture.y(), picture.width(), picture.height());
        if (isThere)
            copyTexels(m_target.texture(Use::LayerKeys), m_target.texture(Use::LastLayerKeys), m_eye.region, QPoint());
        return isThere;
    }

    SceneCache& m_cache;
    const Eye& m_eye;
    const SceneTarget& m_target;
    const ScratchTarget& m_scratch;
    QRect m_inSums;
};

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

    const QSize most = target.transients.halfSize();
    for (int y = eye.region.top(); y <= eye.region.bottom(); y += most.height()) {
        for (int x = eye.region.left(); x <= eye.region.right(); x += most.width()) {
            const Eye part = eye.within({QPoint(x, y), most});
            const Frustum frustum(part);
            std::vector<ItemIndex> inPart;
            std::ranges::copy_if(ordinary, std::back_inserter(inPart), [&](ItemIndex index) {
                return frustum.containmentOf(cache.list.boundsOf(cache.list.item(index).body)) !=
                       Frustum::Containment::Outside;
            });
            Peeler(cache, part, target).draw(inPart, capped, pass);
        }
    }
    drawSorted(cache, eye, special, {}, pass);
}

} // namespace frisket
