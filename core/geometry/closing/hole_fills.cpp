#include "core/geometry/closing/hole_fills.h"

#include <queue>
#include <unordered_map>

namespace frisket::closing {
namespace {

using Loop = std::span<const std::uint32_t>;

/// Greedy ear clipping, with the cheapest ear first. That zips a crack shut from its ends, and lets the fill of a bent
/// hole follow the bend.
HoleFill fill(const PatchedSurface& patched, Loop loop) {
    const std::size_t count = loop.size();
    std::vector<std::size_t> before(count);
    std::vector<std::size_t> after(count);
    std::vector<double> costs(count);
    using Entry = std::pair<double, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> cheapest;
    const auto earAt = [&](std::size_t at) { return Corners{loop[after[at]], loop[at], loop[before[at]]}; };
    const auto weigh = [&](std::size_t at) {
        const glm::dvec3 chord = patched.position(loop[after[at]]) - patched.position(loop[before[at]]);
        costs[at] = glm::length(patched.areaVector(earAt(at))) + 0.05 * glm::dot(chord, chord);
        cheapest.emplace(costs[at], at);
    };
    for (std::size_t at = 0; at < count; ++at) {
        before[at] = (at + count - 1) % count;
        after[at] = (at + 1) % count;
        weigh(at);
    }
    HoleFill fill;
    while (fill.triangles.size() + 2 < count) {
        const auto [cost, at] = cheapest.top();
        cheapest.pop();
        if (cost != costs[at])
            continue; // Weighed again since, or gone.
        fill.area += glm::length(patched.areaVector(fill.triangles.emplace_back(earAt(at))));
        costs[at] = -1;
        after[before[at]] = after[at];
        before[after[at]] = before[at];
        weigh(before[at]);
        weigh(after[at]);
    }
    return fill;
}

} // namespace

std::vector<HoleFill> fillHoles(const PatchedSurface& patched, std::vector<RimEdge> rim) {
    for (RimEdge& edge : rim)
        edge.patch = 0;
    sortByEdge(rim);
    std::ranges::sort(rim, {}, [](const RimEdge& edge) { return std::pair(edge.from, edge.to); });
    // On the first edge from each vertex, `patch` now counts those that have been walked.
    const auto takeEdgeFrom = [&](std::uint32_t vertex) -> const RimEdge* {
        const auto first = std::ranges::lower_bound(rim, vertex, {}, &RimEdge::from);
        const auto last = std::ranges::upper_bound(rim, vertex, {}, &RimEdge::from);
        return first != last && first->patch < last - first ? &first[first->patch++] : nullptr;
    };

    std::vector<HoleFill> fills;
    std::vector<std::uint32_t> path;
    std::unordered_map<std::uint32_t, std::size_t> places;
    for (const RimEdge& start : rim) {
        path.clear();
        // Holes that touch at a vertex are filled apart: a loop ends wherever the walk meets itself.
        for (const RimEdge* edge = takeEdgeFrom(start.from); edge; edge = takeEdgeFrom(edge->to)) {
            places[edge->from] = path.size();
            path.push_back(edge->from);
            const auto met = places.find(edge->to);
            if (met == places.end())
                continue;
            const Loop loop = std::span(path).subspan(met->second);
            fills.push_back(fill(patched, loop));
            for (const std::uint32_t vertex : loop)
                places.erase(vertex);
            path.resize(path.size() - loop.size());
        }
    }
    return fills;
}

} // namespace frisket::closing
