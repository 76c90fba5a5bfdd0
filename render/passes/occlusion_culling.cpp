#include "render/passes/occlusion_culling.h"

#include "render/draft/draft.h"
#include "render/gl/functions.h"
#include "render/passes/cap_pass.h"

#include <algorithm>

namespace frisket {
namespace {

constexpr Work leastWork = 20'000;
constexpr Work workOfReadingAPixel = 0.05;
constexpr double leastLayers = 3;        ///< Of boxes over each other, in the mean.
constexpr double mostForOccluders = 0.4; ///< Their share of the work, since they are drawn twice.
constexpr int maxRounds = 3;
constexpr std::size_t slabsInALayer = 6;

struct Candidate {
    QRect pixels;
    double nearest;
    Work work;
    BodyIndex body;
    bool isDrawn = false;
};

double areaOf(QRect rect) {
    return double(rect.width()) * rect.height();
}

/// One value for each square of a rectangle's pixels.
template <int side>
class Cells {
public:
    Cells(QRect pixels, float value)
        : m_corner(pixels.topLeft()), m_columns((pixels.width() - 1) / side + 1),
          m_values(std::size_t(m_columns) * ((pixels.height() - 1) / side + 1), value) {}

    float* row(int y) { return &m_values[std::size_t(y / side) * m_columns]; }

    /// Goes through the cells under `pixels` for as long as `holds(value)`.
    bool all(QRect pixels, const auto& holds) {
        pixels.translate(-m_corner);
        for (int y = pixels.top() / side * side; y <= pixels.bottom(); y += side)
            if (!std::all_of(row(y) + pixels.left() / side, row(y) + pixels.right() / side + 1, holds))
                return false;
        return true;
    }
    static double areaUnder(QRect pixels) { return double(pixels.width() + side - 1) * (pixels.height() + side - 1); }

private:
    QPoint m_corner;
    int m_columns;
    std::vector<float> m_values;
};

/// The nearest that are not yet drawn, until they cover each place about once. `candidates` are sorted by depth.
std::vector<Candidate*> frontLayerOf(std::vector<Candidate>& candidates, QRect area) {
    constexpr float covered = 2; // A box's rectangle is larger than its body.
    Cells<16> coverage(area, 0);
    std::vector<Candidate*> layer;
    for (Candidate& each : candidates) {
        if (each.isDrawn || coverage.all(each.pixels, [](float value) { return value >= covered; }))
            continue;
        const auto share = float(areaOf(each.pixels) / Cells<16>::areaUnder(each.pixels));
        coverage.all(each.pixels, [&](float& value) { return (value += share) > 0; });
        layer.push_back(&each);
    }
    return layer;
}

/// Those that are marked in `wasVisible`, nearest first.
std::vector<Candidate*> lastLayerOf(std::vector<Candidate>& candidates, const std::vector<bool>& wasVisible) {
    std::vector<Candidate*> layer;
    for (Candidate& each : candidates)
        if (each.body < wasVisible.size() && wasVisible[each.body])
            layer.push_back(&each);
    std::ranges::sort(layer, {}, &Candidate::nearest);
    return layer;
}

/// The most work that drawing further occluders is worth.
Work occluderBudget(std::span<const Candidate> candidates, QRect area) {
    Work left = 0;
    for (const Candidate& each : candidates)
        left += each.isDrawn ? 0 : each.work;
    return mostForOccluders * left - workOfReadingAPixel * areaOf(area);
}

bool isWorthDrawing(std::span<Candidate* const> layer, Work budget) {
    for (const Candidate* each : layer)
        budget -= each->work;
    return !layer.empty() && budget >= 0;
}

/// Greater is farther, in either order of depth.
float signOf(const Lens& lens) {
    return lens.order == DepthOrder::Reversed ? -1 : 1;
}

Cells<4> readFarthest(const Lens& lens, QRect area) {
    std::vector<float> depths(static_cast<std::size_t>(areaOf(area)));
    readPixels(area, GL_DEPTH_COMPONENT, GL_FLOAT, depths.data());
    Cells<4> farthest(area, -2);
    const float sign = signOf(lens);
    for (int y = 0; y < area.height(); ++y) {
        const float* depth = &depths[std::size_t(y) * area.width()];
        float* cell = farthest.row(y);
        int x = 0;
        for (; x + 4 <= area.width(); x += 4, ++cell)
            *cell = std::max({*cell, sign * depth[x], sign * depth[x + 1], sign * depth[x + 2], sign * depth[x + 3]});
        for (; x < area.width(); ++x)
            *cell = std::max(*cell, sign * depth[x]);
    }
    return farthest;
}

void drawLayer(SceneCache& cache, const Eye& eye, std::span<Candidate* const> layer, const SurfacePass& pass) {
    std::vector<BodyIndex> bodies;
    for (Candidate* each : layer) {
        each->isDrawn = true;
        bodies.push_back(each->body);
    }
    // Items are drawn in the list's order. In slabs from the front, fewer of their pixels are shaded in vain.
    const std::size_t slab = bodies.size() / slabsInALayer + 1;
    for (std::size_t first = 0; first < bodies.size(); first += slab)
        drawSurfaces(cache, eye,
                     cache.list.itemsOf(std::span(bodies).subspan(first, std::min(slab, bodies.size() - first))), pass);
    drawCaps(cache, eye, findCapped(cache, eye, bodies).opaque, {&pass, 1});
}

/// Whether the bodies lie in enough layers, judged by some of them.
bool isDeep(const DrawList& list, const Eye& eye, const Frustum& frustum, std::span<const BodyIndex> bodies) {
    const std::size_t step = bodies.size() / 512 | 1;
    double area = 0;
    QRect all;
    for (std::size_t at = 0; at < bodies.size(); at += step) {
        if (const QRect pixels = frustum.screenBoundsOf(list.boundsOf(bodies[at])).within(eye.region);
            !pixels.isEmpty()) {
            // A tiny body's rectangle is mostly rounding.
            area += double(step) * (pixels.width() - 1) * (pixels.height() - 1);
            all |= pixels;
        }
    }
    return area > leastLayers * areaOf(all);
}

/// Occlusion culling against a coarse depth buffer (Hi-Z of one level), read back to the CPU. With `colorPass`, that
/// pass draws the occluders into the picture, and `visibleLastTime` gives the first of them and is renewed.
void cullOccluded(SceneCache& cache, const Eye& eye, std::vector<BodyIndex>& bodies, const SurfacePass* colorPass,
                  std::vector<bool>& visibleLastTime) {
    const DrawList& list = cache.list;
    if (!cache.options.culls || eye.level > 0)
        return;
    Work work = 0;
    for (const BodyIndex index : bodies)
        work += list.workOf(index);
    const double shareDrawn = eye.draft ? std::min(1.0, eye.draft->totalWork() / work) : 1;
    const Frustum frustum(eye);
    if (work * shareDrawn < leastWork || !isDeep(list, eye, frustum, bodies))
        return;

    std::vector<Candidate> candidates;
    std::vector<BodyIndex> kept;
    QRect area;
    for (const BodyIndex index : bodies) {
        const Body& body = list.body(index);
        const auto isOpaque = [&](ItemIndex item) { return list.item(item).phase == Phase::Opaque; };
        const glm::dmat4* proxy = proxyFor(eye, index);
        const ScreenBounds screenBounds =
            frustum.screenBoundsOf(proxy ? body.mesh->bounds().transformed(*proxy) : list.boundsOf(index));
        const QRect pixels = eye.around(screenBounds.within(eye.region), 1);
        if (body.role != BodyRole::Surface || body.surface.decalOffset != 0 || pixels.isEmpty() ||
            !std::ranges::all_of(list.itemsOf(index), isOpaque)) {
            kept.push_back(index);
            continue;
        }
        candidates.push_back({pixels, screenBounds.nearest, list.workOf(index) * shareDrawn, index});
        area |= pixels;
    }

    const Lens& lens = eye.lens;
    bool isSorted = false;
    for (int round = 0; round < maxRounds && !candidates.empty(); ++round) {
        // What the last draft showed hides nearly all the rest at once.
        std::vector<Candidate*> layer;
        if (round == 0 && colorPass)
            layer = lastLayerOf(candidates, visibleLastTime);
        const Work budget = occluderBudget(candidates, area);
        if (!isWorthDrawing(layer, budget)) {
            if (!std::exchange(isSorted, true))
                std::ranges::sort(candidates, {}, &Candidate::nearest);
            layer = frontLayerOf(candidates, area);
            if (!isWorthDrawing(layer, budget))
                break;
        }
        if (round == 0 && !colorPass)
            clear({.depth = lens.clearDepth(), .zeroesStencil = true}, eye.region);
        drawLayer(cache, eye, layer,
                  colorPass ? *colorPass : SurfacePass{.state = {.depthTest = Compare::Less, .writesDepth = true}});
        Cells<4> farthest = readFarthest(lens, area);
        std::erase_if(candidates, [&](const Candidate& each) {
            // The allowance is for the rounding of transforms, and of the depth buffer.
            const double nearest = each.nearest - 1e-4 * lens.sceneDepth;
            if (nearest <= lens.nearPlane)
                return false;
            const auto own =
                float(signOf(lens) * lens.rawDepth(nearest) - (lens.order == DepthOrder::Standard ? 1e-6 : 0));
            return farthest.all(each.pixels, [own](float depth) { return depth < own; });
        });
    }
    if (colorPass) {
        visibleLastTime.assign(list.bodyCount(), false);
        for (const Candidate& each : candidates)
            visibleLastTime[each.body] = true;
    }
    for (const Candidate& each : candidates)
        if (!colorPass || !each.isDrawn)
            kept.push_back(each.body);
    std::ranges::sort(kept);
    bodies = std::move(kept);
}

} // namespace

void removeOccluded(SceneCache& cache, const Eye& eye, std::vector<BodyIndex>& bodies) {
    std::vector<bool> noHistory;
    cullOccluded(cache, eye, bodies, nullptr, noHistory);
}

void drawOccludersFirst(SceneCache& cache, const Eye& eye, std::vector<BodyIndex>& bodies, const SurfacePass& pass,
                        std::vector<bool>& visibleLastTime) {
    cullOccluded(cache, eye, bodies, &pass, visibleLastTime);
}

} // namespace frisket
