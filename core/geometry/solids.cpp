#include "core/geometry/solids.h"

#include "core/geometry/welded_surface.h"

#include <algorithm>
#include <queue>
#include <unordered_map>

namespace frisket {
namespace {

// A gap is a crack, not a hole, if it is narrow both for its length and for the size of the solid.
constexpr double maxCrackAreaByPerimeterSquared = 0.005; // A square's is 0.06.
constexpr double maxCrackWidthBySize = 1e-3;
constexpr double maxCrackShareOfSurface = 0.01;

using Loop = std::vector<glm::dvec3>;

std::vector<Loop> borderLoops(const WeldedSurface& surface) {
    std::unordered_multimap<std::uint32_t, std::uint32_t> onward(surface.border.begin(), surface.border.end());
    std::vector<Loop> loops;
    for (const auto& [start, unused] : surface.border) {
        // As many border edges leave each vertex as arrive, so a walk can only end where it began.
        Loop loop;
        for (auto edge = onward.find(start); edge != onward.end();) {
            const std::uint32_t next = edge->second;
            loop.emplace_back(surface.positions[edge->first]);
            onward.erase(edge);
            edge = next == start ? onward.end() : onward.find(next);
        }
        if (loop.size() > 2)
            loops.push_back(std::move(loop));
    }
    return loops;
}

/// Fills the loop, smallest corner first, which zips a crack shut from its ends. Returns the area that it took.
double zip(const Loop& loop, std::vector<glm::vec3>& corners) {
    const std::size_t count = loop.size();
    std::vector<std::size_t> before(count);
    std::vector<std::size_t> after(count);
    std::vector<double> areas(count);
    std::priority_queue<std::pair<double, std::size_t>, std::vector<std::pair<double, std::size_t>>, std::greater<>>
        smallest;
    const auto weigh = [&](std::size_t at) {
        areas[at] = glm::length(glm::cross(loop[before[at]] - loop[at], loop[after[at]] - loop[at])) / 2;
        smallest.emplace(areas[at], at);
    };
    for (std::size_t at = 0; at < count; ++at) {
        before[at] = (at + count - 1) % count;
        after[at] = (at + 1) % count;
        weigh(at);
    }
    double total = 0;
    for (std::size_t left = count; left > 2;) {
        const auto [area, at] = smallest.top();
        smallest.pop();
        if (area != areas[at])
            continue; // Weighed again since, or gone.
        corners.insert(corners.end(), {loop[after[at]], loop[at], loop[before[at]]});
        total += area;
        areas[at] = -1;
        after[before[at]] = after[at];
        before[after[at]] = before[at];
        weigh(before[at]);
        weigh(after[at]);
        --left;
    }
    return total;
}

struct Closure {
    Solid solid;
    double volume = 0; ///< 0 if the parts enclose nothing.
};

Closure closeUp(std::span<const MeshPart> parts, const Box& bounds) {
    WeldedSurface surface(parts, bounds);
    double allowance = 0;
    for (std::size_t triangle = 0; !surface.border.empty() && triangle < surface.triangleCount(); ++triangle)
        allowance += maxCrackShareOfSurface * glm::length(surface.areaNormal(triangle)) / 2;
    MeshPart patches;
    for (const Loop& loop : borderLoops(surface)) {
        double perimeter = 0;
        for (std::size_t at = 0; at < loop.size(); ++at)
            perimeter += glm::distance(loop[at], loop[(at + 1) % loop.size()]);
        const double area = zip(loop, patches.positions);
        const double width = 2 * area / perimeter;
        const bool isSpeck = perimeter < maxCrackWidthBySize * bounds.diagonal();
        allowance -= area;
        if (allowance < 0 || width > maxCrackWidthBySize * bounds.diagonal() ||
            (!isSpeck && area > maxCrackAreaByPerimeterSquared * perimeter * perimeter))
            return {};
    }
    for (const glm::vec3& position : patches.positions) {
        patches.indices.push_back(std::uint32_t(patches.indices.size()));
        surface.indices.push_back(std::uint32_t(surface.positions.size()));
        surface.positions.push_back(position);
    }
    return {{{}, bounds, patches.indices.empty() ? nullptr : makeMesh(std::move(patches))},
            surface.volumeWithin(bounds)};
}

} // namespace

std::vector<Solid> findSolids(const Mesh& mesh) {
    const std::span<const MeshPart> parts = mesh.parts();
    std::vector<std::uint32_t> faced;
    std::vector<Solid> alone;
    for (std::uint32_t index = 0; index < parts.size(); ++index) {
        if (parts[index].topology != Topology::Triangles || parts[index].indices.empty())
            continue;
        faced.push_back(index);
        // A part that is inside out may be the wall of another's hollow.
        Closure closure = parts.size() > 1 ? closeUp(parts.subspan(index, 1), mesh.partBounds(index)) : Closure();
        closure.solid.parts = {index};
        if (closure.volume > 0)
            alone.push_back(std::move(closure.solid));
    }
    Closure whole = alone.size() < faced.size() ? closeUp(parts, mesh.bounds()) : Closure();
    if (whole.volume == 0)
        return alone;
    std::stable_sort(faced.begin(), faced.end(), [&](std::uint32_t a, std::uint32_t b) {
        return parts[a].indices.size() > parts[b].indices.size();
    });
    whole.solid.parts = std::move(faced);
    return {whole.solid};
}

} // namespace frisket
