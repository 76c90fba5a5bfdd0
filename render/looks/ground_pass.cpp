#include "render/looks/ground_pass.h"

#include "render/gl/functions.h"
#include "render/passes/surface_pass.h"

#include <algorithm>
#include <numeric>

namespace frisket {
namespace {

constexpr int side = 256;         ///< Texels of the shadow.
constexpr double margin = 0.3;    ///< Round the model, as a share of its size.
constexpr float nothing = -1e30F; ///< In a span.

/// The model is sliced into slabs. The higher one lies, the wider and softer is what it takes of the light from above.
struct Slab {
    float top; ///< As a share of the model's size.
    float darkness;
};
constexpr Slab slabs[] = {{0.008F, 0.4F}, {0.025F, 0.32F}, {0.07F, 0.3F}, {0.15F, 0.24F}, {1e9F, 0.16F}};
constexpr float softest = 0.17F; ///< No slab is blurred as if it lay higher than this.

using Texels = std::vector<float>;

bool isAboveGround(const Body& body) {
    return body.role != BodyRole::Helper && body.role != BodyRole::Volume && body.windowGroup == ObjectId::None;
}

double lowestPoint(const DrawList& list) {
    std::vector<std::pair<double, BodyIndex>> byBox;
    for (BodyIndex index = 0; index < list.bodyCount(); ++index)
        if (isAboveGround(list.body(index)))
            byBox.emplace_back(list.boundsOf(index).min.y, index);
    std::ranges::make_heap(byBox, std::greater());
    double lowest = byBox.empty() ? 0 : std::numeric_limits<double>::infinity();
    for (; !byBox.empty(); byBox.pop_back()) {
        std::ranges::pop_heap(byBox, std::greater());
        const auto [boxBottom, index] = byBox.back();
        if (boxBottom >= lowest)
            break;
        const Body& body = list.body(index);
        const glm::dvec4 toHeight = glm::transpose(body.world)[1];
        if (int(toHeight.x != 0) + int(toHeight.y != 0) + int(toHeight.z != 0) <= 1)
            return boxBottom; // The box is tight.
        for (const MeshPart& part : body.mesh->parts())
            for (const std::uint32_t vertex : part.indices)
                lowest = std::min(lowest, glm::dot(toHeight, glm::dvec4(part.positions[vertex], 1)));
    }
    return lowest;
}

/// A box blur along the rows, written out as columns.
Texels blurredAndTurned(const Texels& values, int radius) {
    Texels result(values.size());
    for (int y = 0; y < side; ++y) {
        float sum = 0;
        for (int x = -radius; x < side; ++x) {
            sum += (x + radius < side ? values[y * side + x + radius] : 0) -
                   (x > radius ? values[y * side + x - radius - 1] : 0);
            if (x >= 0)
                result[x * side + y] = sum / float(2 * radius + 1);
        }
    }
    return result;
}

/// `spans` holds each column's bottom and top, as shares of the model's size above the ground.
std::vector<std::uint8_t> shadowOf(const std::vector<glm::vec2>& spans) {
    Texels light(spans.size(), 1);
    float bottom = -1;
    for (const Slab& slab : slabs) {
        Texels filled(spans.size());
        for (std::size_t at = 0; at < spans.size(); ++at)
            filled[at] = spans[at].x <= slab.top && spans[at].y >= bottom ? 1 : 0;
        const int radius = std::max(1, int(0.55 * std::min(slab.top, softest) * side / (1 + 2 * margin)));
        for (int pass = 0; pass < 6; ++pass)
            filled = blurredAndTurned(filled, radius);
        for (std::size_t at = 0; at < spans.size(); ++at)
            light[at] *= 1 - slab.darkness * filled[at];
        bottom = slab.top;
    }
    std::vector<std::uint8_t> shadow;
    for (const float share : light)
        shadow.push_back(std::uint8_t(std::lround(255 * std::clamp(1 - share, 0.0F, 1.0F))));
    return shadow;
}

bool castsShadow(const Body& body) {
    return isAboveGround(body) && body.role != BodyRole::LinesOrPoints && !body.isGhost;
}

/// The scene as seen from straight above.
struct TopView {
    double size = 0;      ///< Of the model.
    double halfWidth = 0; ///< Of the shadow.
    double altitude = 0;  ///< Of the eye, over the ground.
    glm::dvec3 middle{0};
    GlTexture spans = makeTexture("spans over the ground", GL_RG32F, {side, side});
    GlFramebuffer target = makeFramebuffer(&spans, nullptr);
};

void drawSpans(SceneCache& cache, const Eye& eye, std::vector<BodyIndex> bodies, const TopView& topView) {
    std::erase_if(bodies, [&](BodyIndex index) {
        return !castsShadow(cache.list.body(index)) || !cache.list.isSeen(index, eye, false);
    });
    bind(topView.target);
    drawSurfaces(cache, eye, cache.list.itemsOf(bodies),
                 {.output = Output::Span,
                  .state = {.blend = Blend::Greatest},
                  .objectDepth = ObjectDepth::None,
                  .culling = FaceCulling::None});
}

/// The order does not matter, so many light bodies are drawn some at a time: from above, a wall of them lies on
/// too few pixels to be sliced.
void planSpans(Steps& steps, SceneCache& cache, const EyeRef& eye, const std::shared_ptr<const TopView>& topView) {
    constexpr Work workOfAStep = 80'000;
    const DrawList& list = cache.list;
    if (list.workOfHeaviest() > workOfAStep) {
        steps.push_back({StepKind::Shadows, eye, eye->region, [&cache, topView](const Eye& slice) {
                             drawSpans(cache, slice, cache.list.bodiesInView(slice, false, cache.options.culls),
                                       *topView);
                         }});
        return;
    }
    for (BodyIndex first = 0, end = 0; first < list.bodyCount(); first = end) {
        for (Work work = 0; end < list.bodyCount() && work < workOfAStep; ++end)
            work += list.workOf(end);
        steps.push_back({StepKind::Undivided, eye, eye->region, [=, &cache](const Eye& whole) {
                             std::vector<BodyIndex> bodies(end - first);
                             std::iota(bodies.begin(), bodies.end(), first);
                             drawSpans(cache, whole, std::move(bodies), *topView);
                         }});
    }
}

void bakeGroundShadow(Ground& ground, const TopView& topView) {
    const QRect all(0, 0, side, side);
    std::vector<glm::vec2> spans(std::size_t(side) * side);
    bind(topView.target);
    readPixels(all, GL_RG, GL_FLOAT, spans.data());
    for (glm::vec2& span : spans)
        span = span.x == nothing ? glm::dvec2(-nothing, nothing)
                                 : (topView.altitude + glm::dvec2(-span.x, span.y)) / topView.size;

    ground.shadowRevision = ground.revision;
    ground.shadowArea = {};
    ground.shadow = makeTexture("ground shadow", GL_R8, all.size());
    gl().glTextureParameteri(ground.shadow.name(), GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    gl().glTextureParameteri(ground.shadow.name(), GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    const std::vector<std::uint8_t> shadow = shadowOf(spans);
    writeTexels(ground.shadow, all, GL_RED, shadow.data());
    // Only as much as is dark at all, since each pixel of it is blended in every frame.
    const auto place = [&](int column, int row) {
        return topView.middle + glm::dvec3(2.0 * column / side - 1, 0, 1 - 2.0 * row / side) * topView.halfWidth;
    };
    ground.shadowSquare = {place(0, side), place(side, 0)};
    for (int at = 0; at < side * side; ++at)
        if (shadow[at] > 1)
            ground.shadowArea.add(place(at % side, at / side));
}

/// The part of the ground that the lights' shadows may reach, as far out as `ground_shadow.frag.glsl` fades them.
Box areaOfCastShadows(const Ground& ground, const Lighting& lighting, ShadowFilter filter) {
    const double reach = 2 * ground.shadowSquare.size().x;
    Box limit{ground.shadowSquare.centre() - glm::dvec3(reach, 0, reach),
              ground.shadowSquare.centre() + glm::dvec3(reach, 0, reach)};
    Box area = filter == ShadowFilter::None ? Box() : ground.shadowArea;
    for (const LightShadows& shadows : lighting.shadows) {
        const PlacedLight& source = shadows.source;
        const bool isSun = source.light.kind == LightKind::Sun;
        if (shadows.wide.empty() || shadows.windowGroup != ObjectId::None ||
            (isSun ? source.direction.y >= 0 : source.position.y <= ground.height))
            continue;
        for (int index = 0; index < 8; ++index) {
            const glm::dvec3 corner = shadows.casters.corner(index);
            const glm::dvec3 ray = isSun ? source.direction : corner - source.position;
            if (ray.y >= 0)
                return limit;
            const double along = std::max(corner.y - ground.height, 0.0) / -ray.y;
            const double radius = isSun ? std::tan(glm::radians(0.5 * source.light.sunAngle)) : 0.5 * source.light.size;
            const glm::dvec3 landing = corner + along * ray;
            area.add(Box{landing, landing}.grown(
                filter == ShadowFilter::Soft ? along * radius * glm::length(ray) / -ray.y : 0));
        }
    }
    return area.isEmpty() ? area
                          : Box{glm::clamp(area.min, limit.min, limit.max), glm::clamp(area.max, limit.min, limit.max)};
}

} // namespace

void placeGround(SceneCache& cache) {
    if (std::exchange(cache.ground.revision, cache.list.revision()) != cache.list.revision())
        cache.ground.height = lowestPoint(cache.list);
}

void planGroundShadow(Steps& steps, SceneCache& cache) {
    const DrawList& list = cache.list;
    Ground& ground = cache.ground;
    if (ground.shadowRevision == ground.revision)
        return;
    Box bounds;
    bool isCast = false;
    for (BodyIndex index = 0; index < list.bodyCount(); ++index) {
        if (const Body& body = list.body(index); isAboveGround(body) && body.role != BodyRole::LinesOrPoints) {
            bounds.add(list.boundsOf(index));
            isCast = isCast || castsShadow(body);
        }
    }
    const double size = isCast ? std::max({bounds.size().x, 0.5 * bounds.size().y, bounds.size().z}) : 0;
    if (!(size > 0)) {
        ground.shadowRevision = ground.revision;
        ground.shadowArea = {};
        return;
    }
    const double halfWidth = (0.5 + margin) * size;
    const glm::dvec3 middle(bounds.centre().x, ground.height, bounds.centre().z);
    const double altitude = bounds.max.y - ground.height + size;
    const View view{
        .camera = {middle + glm::dvec3(0, altitude, 0), middle, {0, 0, -1}, Projection::Orthographic, 0, 2 * halfWidth},
        .size = {side, side}};
    const auto eye = std::make_shared<const Eye>(
        Eye{Lens::fitted(view, bounds, 0, {}, DepthOrder::Standard), view.camera.viewMatrix(), {0, 0, side, side}});
    const auto topView = std::make_shared<const TopView>(TopView{size, halfWidth, altitude, middle});
    steps.push_back({StepKind::Fullscreen, eye, eye->region, [topView](const Eye& slice) {
                         bind(topView->target);
                         clear({.color = glm::vec4(nothing)}, slice.region);
                     }});
    planSpans(steps, cache, eye, topView);
    steps.push_back({StepKind::Undivided, eye, eye->region,
                     [&ground, topView](const Eye&) { bakeGroundShadow(ground, *topView); }});
}

void drawGroundShadow(SceneCache& cache, const Eye& eye, const Style& style, const StencilState& stencil) {
    const Ground& ground = cache.ground;
    if (ground.shadowArea.isEmpty() || eye.windowGroup != ObjectId::None || !eye.faces({{0, 1, 0}, -ground.height}))
        return;
    struct Corner {
        glm::vec3 position; ///< View space.
        glm::vec2 uv;
    };
    std::vector<Corner> corners;
    const Box area = style.isLit() ? areaOfCastShadows(ground, cache.lighting, style.shadowFilter) : ground.shadowArea;
    if (area.isEmpty())
        return;
    for (const int index : {0, 1, 4, 5}) {
        const glm::dvec3 corner = area.corner(index);
        const glm::dvec3 share = corner - ground.shadowSquare.min;
        corners.push_back({transformPoint(eye.view, corner),
                           glm::dvec2(share.x, ground.shadowSquare.size().z - share.z) / ground.shadowSquare.size().x});
    }
    bindTexels(0, ground.shadow);
    cache.device.programs.use("ground_shadow", "ground_shadow", style.litDefines + (eye.portalPlane ? "CLIPPED " : ""));
    cache.device.streamVertices(corners, {3, 2}, Device::Rate::PerVertex);
    eye.apply({.depthTest = Compare::LessEqual,
               .clampsDepth = true,
               .clipPlaneCount = std::uint8_t(eye.portalPlane ? 1 : 0),
               .blend = Blend::Over,
               .stencil = stencil});
    gl().glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

} // namespace frisket
