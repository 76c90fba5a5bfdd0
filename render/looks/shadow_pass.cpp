#include "render/looks/shadow_pass.h"

#include "core/geometry/mesh_shape.h"
#include "render/draft/draft.h"
#include "render/gl/functions.h"
#include "render/looks/shadow_fitting.h"
#include "render/passes/cap_pass.h"
#include "render/passes/cutter_pass.h"
#include "render/passes/occlusion_culling.h"

#include <algorithm>
#include <set>

namespace frisket {
namespace {

constexpr int roughSide = 768;
constexpr float nothing = 1e30F; ///< The distance where there is no surface.

DepthOrder bestOrder(const SceneCache& cache) {
    return cache.device.capabilities.hasFloatDepth ? DepthOrder::Reversed : DepthOrder::Standard;
}

/// Glass lets the light through. What is blended stops it where it is at least half opaque.
bool stopsLight(const Item& item) {
    return item.material->transmission.share < 0.5F;
}

/// A closed, glowing mesh round a lamp stands for the lamp itself, and so does the mesh of the lamp's own object.
bool isBulb(const DrawList& list, BodyIndex index, const PlacedLight& source) {
    const Body& body = list.body(index);
    if (source.light.kind == LightKind::Sun)
        return false;
    const auto glows = [&](ItemIndex item) {
        return list.item(item).material->isUnlit || list.item(item).material->emissive != glm::vec3(0);
    };
    return body.id == source.id ||
           (list.boundsOf(index).overlaps({source.position, source.position}) &&
            std::ranges::any_of(list.itemsOf(index), glows) && solidityOf(*body.mesh).isClosed && isConvex(*body.mesh));
}

std::vector<BodyIndex> bodiesIn(const SceneCache& cache, const Eye& eye) {
    return eye.draft ? cache.list.seenAmong(eye.draft->bodies, eye, false)
                     : cache.list.bodiesInView(eye, false, cache.options.culls);
}

/// Into the bound framebuffer. The eye must be begun.
void drawDistances(SceneCache& cache, const Eye& eye, std::span<const BodyIndex> bodies,
                   std::span<const ItemIndex> items, std::optional<FaceCulling> culling) {
    const SurfacePass pass{.output = Output::Distance,
                           .state = {.depthTest = Compare::Less, .writesDepth = true},
                           .objectDepth = ObjectDepth::None,
                           .culling = culling,
                           .leastOpacity = Opacity::Half};
    clear({glm::vec4(nothing), eye.lens.clearDepth(), true}, eye.region);
    drawSurfaces(cache, eye, items, pass);
    std::vector<CappedSolid> capped = findCapped(cache, eye, bodies).opaque;
    std::erase_if(capped, [](const CappedSolid& each) { return !each.solid; });
    drawCaps(cache, eye, capped, {&pass, 1});
}

void drawShadowMap(SceneCache& cache, const Eye& slice, int layer, const PlacedLight& source) {
    const DrawList& list = cache.list;
    const GlFramebuffer target = makeLayerFramebuffer(cache.lighting.shadowLayers, layer, cache.lighting.shadowDepth);
    bind(target);
    std::vector<BodyIndex> bodies = bodiesIn(cache, slice);
    std::erase_if(bodies, [&](BodyIndex index) {
        return !isCaster(list.body(index), slice.windowGroup) || isBulb(list, index, source);
    });
    if (!slice.draft)
        removeOccluded(cache, slice, bodies);
    std::vector<ItemIndex> items = list.itemsOf(bodies);
    std::erase_if(items, [&](ItemIndex index) { return !stopsLight(list.item(index)); });
    // What is drawn over everything must not replace what lies nearer to the light.
    std::stable_partition(items.begin(), items.end(), [&](ItemIndex index) {
        return list.body(list.item(index).body).surface.depthFunction == DepthFunction::Always;
    });
    drawDistances(cache, slice, bodies, items, FaceCulling::None);
}

/// Into the spare layer after the maps' own, for quick frames.
void copyHalved(const Lighting& lighting, int layer) {
    constexpr int side = ShadowMap::fullSide;
    const GlFramebuffer from = makeLayerFramebuffer(lighting.shadowLayers, layer, lighting.shadowDepth);
    const GlFramebuffer to = makeLayerFramebuffer(lighting.shadowLayers, lighting.layerCount, lighting.shadowDepth);
    apply({}, {0, 0, side, side});
    gl().glNamedFramebufferReadBuffer(from.name(), GL_COLOR_ATTACHMENT0);
    gl().glBlitNamedFramebuffer(from.name(), to.name(), 0, 0, side, side, 0, 0, side / 2, side / 2, GL_COLOR_BUFFER_BIT,
                                GL_NEAREST);
}

const ShadowMap* firstMapOf(const std::vector<LightShadows>& shadows) {
    return shadows.empty() || shadows[0].wide.empty() ? nullptr : shadows[0].wide[0].get();
}

struct SeenPoints {
    std::vector<SeenPoint> points;
    double spacing = 1; ///< The picture's pixels between them.
};

/// Draws the whole view at a small size, and reads its depths back.
SeenPoints findSeenPoints(SceneCache& cache, Eye eye) {
    constexpr int longestSide = 96;
    constexpr Work budget = 150'000;
    Lens& lens = eye.lens;
    const QSize size = lens.picture.size();
    const int scale = (std::max(size.width(), size.height()) - 1) / longestSide + 1;
    lens.size = {(size.width() - 1) / scale + 1, (size.height() - 1) / scale + 1};
    lens.pixelSize *= scale;
    lens.pixelRatio = 1;
    lens.jitter = {};
    eye.region = lens.picture = lens.viewport();
    Coarseness coarseness;
    eye.draft = draftWithin(cache.list, eye, budget, coarseness);

    const GlTexture distances = makeTexture("distances in view", GL_R32F, lens.size);
    const GlTexture depthStencil = makeDepthStencil("depths in view", lens.order, lens.size);
    const GlFramebuffer target = makeFramebuffer(&distances, &depthStencil);
    beginEye(cache, eye);
    bind(target);
    std::vector<BodyIndex> bodies = bodiesIn(cache, eye);
    std::erase_if(bodies, [&](BodyIndex index) { return !isCaster(cache.list.body(index), ObjectId::None); });
    std::vector<ItemIndex> items = cache.list.itemsOf(bodies);
    std::erase_if(items, [&](ItemIndex index) { return !stopsLight(cache.list.item(index)); });
    drawDistances(cache, eye, bodies, items, std::nullopt);
    std::vector<float> depths(std::size_t(lens.size.width()) * lens.size.height());
    readPixels(eye.region, GL_RED, GL_FLOAT, depths.data());

    SeenPoints seen{.spacing = double(scale)};
    const glm::dmat4 toWorld = glm::inverse(eye.view);
    for (int at = 0; at < int(depths.size()); ++at) {
        const double pixelSize = lens.pixelSizeAt(depths[at]);
        const glm::dvec2 pixel = glm::dvec2(at % lens.size.width(), at / lens.size.width()) + 0.5 - lens.centre();
        if (depths[at] < nothing && pixelSize > 0)
            seen.points.push_back({transformPoint(toWorld, {pixel * pixelSize, -depths[at]}), pixelSize / scale});
    }
    return seen;
}

/// Only what changes its maps.
PlacedLight shapeOf(PlacedLight source) {
    const Light& light = source.light;
    source.light = {.kind = light.kind, .outerAngle = light.outerAngle, .size = light.size, .sunAngle = light.sunAngle};
    if (source.light.kind == LightKind::Sun)
        source.position = {};
    else if (source.light.kind == LightKind::Point)
        source.direction = {0, -1, 0};
    return source;
}

/// Gives each light that casts shadows its wide maps, keeping what still holds.
void followLights(Lighting& lighting, const DrawList& list) {
    std::set<ObjectId> windowGroups{ObjectId::None};
    for (BodyIndex index = 0; list.hasOpenings() && index < list.bodyCount(); ++index)
        windowGroups.insert(list.body(index).windowGroup);
    std::vector<LightShadows> all;
    for (const PlacedLight& source : lighting.sources) {
        if (!source.light.castsShadow)
            continue;
        for (const ObjectId group : windowGroups) {
            const LightShadows* old = lighting.shadowsOf(source, group);
            LightShadows& shadows =
                all.emplace_back(old && old->source == shapeOf(source) ? *old : LightShadows{shapeOf(source), group});
            if (std::exchange(shadows.fittedTo, list.revision()) != list.revision())
                fitWideMaps(shadows, list);
        }
    }
    // The halved copy is made when the first map is drawn.
    if (const ShadowMap* first = firstMapOf(all); first && first != firstMapOf(lighting.shadows))
        all[0].wide[0]->casters = Revision::None;
    lighting.shadows = std::move(all);
}

void followView(SceneCache& cache, const Eye& eye) {
    const LightShadows::Viewpoint viewpoint{eye.view, eye.lens.pixelSize, eye.lens.picture.size(),
                                            cache.list.revision()};
    std::optional<SeenPoints> seen;
    for (LightShadows& shadows : cache.lighting.shadows) {
        if (shadows.windowGroup != ObjectId::None || std::exchange(shadows.viewpoint, viewpoint) == viewpoint)
            continue;
        if (!mayNeedCloseUps(shadows, eye)) {
            shadows.closeUps.clear();
            continue;
        }
        if (!seen)
            seen = findSeenPoints(cache, eye);
        fitCloseUps(shadows, seen->points, seen->spacing);
    }
}

void forEachMap(Lighting& lighting, const auto& visit) {
    for (LightShadows& shadows : lighting.shadows)
        for (const ShadowMaps* maps : {&shadows.wide, &shadows.closeUps})
            for (const std::shared_ptr<ShadowMap>& map : *maps)
                visit(shadows, map);
}

/// Gives a layer to each map that has no content. If there are too few, all lose theirs.
void assignLayers(Lighting& lighting, DepthOrder order) {
    constexpr QSize size(ShadowMap::fullSide, ShadowMap::fullSide);
    int count = 0;
    forEachMap(lighting, [&](const LightShadows&, const auto&) { ++count; });
    const bool grows = count > lighting.layerCount || !lighting.shadowLayers;
    if (grows) {
        lighting.layerCount = std::max(count, 1);
        lighting.shadowLayers = {};
        lighting.shadowLayers = makeTextureArray("shadow maps", GL_R32F, size, lighting.layerCount + 1);
    }
    if (!lighting.shadowDepth)
        lighting.shadowDepth = makeDepthStencil("shadow depth and stencil", order, size);
    std::vector<bool> isTaken(lighting.layerCount);
    forEachMap(lighting, [&](const LightShadows&, const std::shared_ptr<ShadowMap>& map) {
        if (grows)
            map->casters = Revision::None;
        if (map->casters != Revision::None)
            isTaken[map->layer] = true;
    });
    int next = 0;
    forEachMap(lighting, [&](const LightShadows&, const std::shared_ptr<ShadowMap>& map) {
        if (map->casters != Revision::None)
            return;
        while (isTaken[next])
            ++next;
        map->layer = next++;
    });
}

} // namespace

void planShadows(Steps& steps, SceneCache& cache, const Eye& eye, ShadowDetail detail) {
    Lighting& lighting = cache.lighting;
    const DrawList& list = cache.list;
    followLights(lighting, list);
    if (detail == ShadowDetail::Close)
        followView(cache, eye);
    assignLayers(lighting, bestOrder(cache));

    const int side = detail == ShadowDetail::Rough ? roughSide : ShadowMap::fullSide;
    forEachMap(lighting, [&](const LightShadows& shadows, const std::shared_ptr<ShadowMap>& map) {
        if (map->casters == list.revision() && map->eye.lens.size.width() >= side)
            return;
        map->casters = Revision::None; // Until the last step, which is never reached if the picture changes first.
        map->eye = eyeOf(map->camera, shadows, side, bestOrder(cache));
        if (Coarseness coarseness = eye.draft ? eye.draft->coarseness : Coarseness(); eye.draft)
            map->eye.draft = draftWithin(list, map->eye, std::max<Work>(eye.draft->totalWork(), 40'000), coarseness);
        const auto own = std::make_shared<const Eye>(map->eye);
        steps.push_back({StepKind::Shadows, own, own->region,
                         [&cache, layer = map->layer, source = shadows.source](const Eye& slice) {
                             drawShadowMap(cache, slice, layer, source);
                         }});
        steps.push_back(
            {StepKind::Fullscreen, own, {0, 0, 1, 1}, [&lighting, map, side, drawn = list.revision()](const Eye&) {
                 if (side == ShadowMap::fullSide && map.get() == firstMapOf(lighting.shadows))
                     copyHalved(lighting, map->layer);
                 map->casters = drawn;
             }});
    });
}

} // namespace frisket
