#include "core/geometry/closing/patches.h"

#include "core/geometry/disjoint_sets.h"

namespace frisket::closing {
namespace {

void measurePatches(PatchedSurface& patched, std::span<const std::size_t> partEnds) {
    struct Share {
        std::uint32_t part = 0;
        std::size_t count = 0;
        std::size_t largest = 0;
    };
    std::vector<Share> shares(patched.patches.size());
    std::uint32_t part = 0;
    for (std::size_t index = 0; index < patched.triangles.size(); ++index) {
        while (index >= partEnds[part])
            ++part;
        const PatchedSurface::Triangle& triangle = patched.triangles[index];
        if (triangle.patch == PatchedSurface::noPatch)
            continue;
        Patch& patch = patched.patches[triangle.patch];
        const Corners corners = patched.cornersOf(index);
        const double area = glm::length(patched.areaVector(corners));
        ++patch.triangleCount;
        patch.area += area;
        patch.volume += triangle.sign * patched.coneVolume(corners);
        patch.vote += triangle.sign * std::clamp<int>(triangle.authored, -1, 1) * area;
        patch.oneSidedArea += triangle.authored != 0 ? area : 0;
        for (const std::uint32_t vertex : corners)
            patch.bounds.add(patched.position(vertex));

        Share& share = shares[triangle.patch];
        share.count = (share.part == part ? share.count : 0) + 1;
        share.part = part;
        if (share.count > share.largest) {
            share.largest = share.count;
            patch.part = part;
        }
    }
}

} // namespace

PatchedSurface::PatchedSurface(const WeldedSurface& welded, const Box& meshBounds,
                               std::span<const std::size_t> partEnds)
    : surface(welded), bounds(meshBounds), triangles(welded.triangleCount()) {
    for (const auto& [triangle, original, isReversed] : surface.repeats)
        triangles[original].authored =
            std::int8_t(std::clamp(triangles[original].authored + (isReversed ? -1 : 1), -99, 99));
    DisjointSets sets(triangles.size());
    std::vector<WeldedSurface::EdgeUse> loose;
    surface.forEachDistinctEdge([&](std::span<const WeldedSurface::EdgeUse> uses) {
        if (uses.size() != 2 ||
            !sets.join(uses[0].triangle, uses[1].triangle, uses[0].isAscending == uses[1].isAscending))
            loose.insert(loose.end(), uses.begin(), uses.end());
    });
    std::uint32_t count = 0;
    for (std::uint32_t index = 0; index < triangles.size(); ++index) {
        if (surface.isRedundant(index))
            continue;
        const auto [root, isTurned] = sets.find(index);
        triangles[index].patch = root == index ? count++ : triangles[root].patch;
        triangles[index].sign = isTurned ? -1 : 1;
    }
    patches.resize(count);
    measurePatches(*this, partEnds);
    rim.reserve(loose.size());
    for (const WeldedSurface::EdgeUse& use : loose) {
        const Triangle& triangle = triangles[use.triangle];
        const bool ascends = use.isAscending == (triangle.sign > 0);
        rim.push_back({ascends ? use.low : use.high, ascends ? use.high : use.low, triangle.patch});
    }
    sortByEdge(rim);
}

void sortByEdge(std::vector<RimEdge>& edges) {
    std::ranges::sort(edges, {}, [](const RimEdge& edge) { return std::pair(edge.key(), edge.patch); });
    std::size_t kept = 0;
    for (const RimEdge edge : edges) {
        const RimEdge* last = kept > 0 ? &edges[kept - 1] : nullptr;
        if (last && last->patch == edge.patch && last->from == edge.to && last->to == edge.from)
            --kept;
        else
            edges[kept++] = edge;
    }
    edges.resize(kept);
}

} // namespace frisket::closing
