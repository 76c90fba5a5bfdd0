#include "render/passes/hidden_bodies.h"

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

/// The nearest that are not yet drawn, until they cover each place about once.
std::vector<Candidate*> frontLayerOf(std::vector<Candidate>& candidates, QRect area) {
    std::ranges::sort(candidates, {}, &Candidate::nearest);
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

/// Those that are marked in `wasUnhidden`, nearest first.
std::vector<Candidate*> lastLayerOf(std::vector<Candidate>& candidates, const std::vector<bool>& wasUnhidden) {
    std::vector<Candidate*> layer;
    for (Candidate& each : candidates)
        if (each.body < wasUnhidden.size() && wasUnhidden[each.body])
            layer.push_back(&each);
    std::ranges::sort(layer, {}, &Candidate::nearest);
    return layer;
}

bool isWorthDrawing(std::span<Candidate* const> layer, std::span<const Candidate> candidates, QRect area) {
    Work left = 0;
    for (const Candidate& each : candidates)
        left += each.isDrawn ? 0 : each.work;
    Work cost = workOfReadingAPixel * areaOf(area);
    for (const Candidate* each : layer)
        cost += each->work;
    return !layer.empty() && cost <= mostForOccluders * left;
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

void drawLayer(GpuScene& gpu, const Eye& eye, std::span<Candidate* const> layer, const SurfacePass& pass) {
    std::vector<BodyIndex> bodies;
    for (Candidate* each : layer) {
        each->isDrawn = true;
        bodies.push_back(each->body);
    }
    // Items are drawn in the list's order. In slabs from the front, fewer of their pixels are shaded in vain.
    const std::size_t slab = bodies.size() / slabsInALayer + 1;
    for (std::size_t first = 0; first < bodies.size(); first += slab)
        drawSurfaces(gpu, eye,
                     gpu.list.itemsOf(std::span(bodies).subspan(first, std::min(slab, bodies.size() - first))), pass);
    drawCaps(gpu, eye, findCapped(gpu, eye, bodies).opaque, {&pass, 1});
}

/// Whether the bodies lie in enough layers, judged by some of them.
bool isDeep(const DrawList& list, const Eye& eye, const Frustum& frustum, std::span<const BodyIndex> bodies) {
    const std::size_t step = bodies.size() / 512 | 1;
    double area = 0;
    QRect all;
    for (std::size_t at = 0; at < bodies.size(); at += step) {
        if (const QRect pixels = frustum.footprintOf(list.boundsOf(bodies[at])).within(eye.region); !pixels.isEmpty()) {
            // A speck's rectangle is mostly rounding.
            area += double(step) * (pixels.width() - 1) * (pixels.height() - 1);
            all |= pixels;
        }
    }
    return area > leastLayers * areaOf(all);
}

/// With `forGood`, occluders are drawn once and for all by that pass.
void sift(GpuScene& gpu, const Eye& eye, std::vector<BodyIndex>& bodies, const SurfacePass* forGood) {
    const DrawList& list = gpu.list;
    if (!gpu.abilities.culls || eye.level > 0)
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
        const glm::dmat4* standIn = standInFor(eye, index);
        const Footprint footprint =
            frustum.footprintOf(standIn ? body.mesh->bounds().transformed(*standIn) : list.boundsOf(index));
        const QRect pixels = eye.around(footprint.within(eye.region), 1);
        if (body.role != BodyRole::Surface || body.surface.decalOffset != 0 || pixels.isEmpty() ||
            !std::ranges::all_of(list.itemsOf(index), isOpaque)) {
            kept.push_back(index);
            continue;
        }
        candidates.push_back({pixels, footprint.nearest, list.workOf(index) * shareDrawn, index});
        area |= pixels;
    }

    const Lens& lens = eye.lens;
    for (int round = 0; round < maxRounds && !candidates.empty(); ++round) {
        // What the last draft showed hides nearly all the rest at once.
        std::vector<Candidate*> layer;
        if (round == 0 && forGood)
            layer = lastLayerOf(candidates, gpu.unhiddenInDraft);
        if (!isWorthDrawing(layer, candidates, area))
            layer = frontLayerOf(candidates, area);
        if (!isWorthDrawing(layer, candidates, area))
            break;
        if (round == 0 && !forGood)
            clear({.depth = lens.clearDepth(), .zeroesStencil = true}, eye.region);
        drawLayer(gpu, eye, layer,
                  forGood ? *forGood : SurfacePass{.state = {.depthTest = Compare::Less, .writesDepth = true}});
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
    if (forGood) {
        gpu.unhiddenInDraft.assign(list.bodyCount(), false);
        for (const Candidate& each : candidates)
            gpu.unhiddenInDraft[each.body] = true;
    }
    for (const Candidate& each : candidates)
        if (!forGood || !each.isDrawn)
            kept.push_back(each.body);
    std::ranges::sort(kept);
    bodies = std::move(kept);
}

} // namespace

void dropHidden(GpuScene& gpu, const Eye& eye, std::vector<BodyIndex>& bodies) {
    sift(gpu, eye, bodies, nullptr);
}

void drawNearestFirst(GpuScene& gpu, const Eye& eye, std::vector<BodyIndex>& bodies, const SurfacePass& pass) {
    sift(gpu, eye, bodies, &pass);
}

} // namespace frisket
