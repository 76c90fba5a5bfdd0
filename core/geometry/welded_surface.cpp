#include "core/geometry/welded_surface.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <numeric>

namespace frisket {
namespace {

void findBorder(WeldedSurface& surface) {
    surface.border.clear();
    surface.forEachEdge([&](std::span<const WeldedSurface::EdgeUse> uses) {
        int balance = 0;
        for (const WeldedSurface::EdgeUse& use : uses)
            balance += use.isAscending ? 1 : -1;
        surface.border.insert(surface.border.end(), std::abs(balance),
                              balance > 0 ? std::pair(uses[0].low, uses[0].high)
                                          : std::pair(uses[0].high, uses[0].low));
    });
}

/// Joins the ends of open edges that differ by rounding alone, as along a seam made with sin and cos.
void weldSeams(WeldedSurface& surface, double tolerance) {
    std::vector<std::pair<double, std::uint32_t>> ends;
    const glm::dvec3 skew = glm::normalize(glm::dvec3(0.53, 0.71, 0.37)); // No ordinary seam is level along it.
    for (const auto& [from, to] : surface.border)
        ends.emplace_back(glm::dot(skew, glm::dvec3(surface.positions[from])), from);
    std::sort(ends.begin(), ends.end());
    std::vector<std::uint32_t> joined(surface.positions.size());
    std::iota(joined.begin(), joined.end(), 0);
    for (std::size_t i = 0; i < ends.size(); ++i) {
        for (std::size_t k = i; k-- > 0 && ends[i].first - ends[k].first <= tolerance;) {
            if (glm::distance(surface.positions[ends[i].second], surface.positions[ends[k].second]) <= tolerance) {
                joined[ends[i].second] = joined[ends[k].second];
                break;
            }
        }
    }
    for (std::uint32_t& index : surface.indices)
        index = joined[index];
}

} // namespace

double roundingWithin(const Box& bounds) {
    return 4e-7 * glm::length(glm::max(glm::abs(bounds.min), glm::abs(bounds.max)));
}

WeldedSurface::WeldedSurface(std::span<const MeshPart> parts, const Box& bounds) {
    for (const MeshPart& part : parts) {
        if (part.topology != Topology::Triangles)
            continue;
        const auto base = std::uint32_t(positions.size());
        for (const glm::vec3& position : part.positions)
            positions.push_back(position + 0.0F); // -0 and +0 must have the same bits.
        for (const std::uint32_t index : part.indices)
            indices.push_back(base + index);
    }
    if (indices.empty())
        return;
    meshopt_generateShadowIndexBuffer(indices.data(), indices.data(), indices.size(), positions.data(),
                                      positions.size(), sizeof(glm::vec3), sizeof(glm::vec3));
    findBorder(*this);
    if (!border.empty()) {
        weldSeams(*this, std::min(2 * roundingWithin(bounds), 1e-4 * bounds.diagonal()));
        findBorder(*this);
    }
}

double WeldedSurface::volumeWithin(const Box& bounds) const {
    double volume = 0;
    for (std::size_t triangle = 0; triangle < triangleCount(); ++triangle)
        volume += glm::dot(corner(3 * triangle) - bounds.centre(), areaNormal(triangle)) / 6;
    return std::abs(volume) > 1e-14 * std::pow(bounds.diagonal(), 3) ? volume : 0;
}

void WeldedSurface::forEachEdge(const std::function<void(std::span<const EdgeUse>)>& visit) const {
    const auto each = [&](auto take) {
        for (std::size_t at = 0; at < indices.size(); ++at) {
            const std::uint32_t from = indices[at];
            const std::uint32_t to = indices[at % 3 == 2 ? at - 2 : at + 1];
            if (from != to)
                take(EdgeUse{std::min(from, to), std::max(from, to), std::uint32_t(at / 3), from < to});
        }
    };
    // A counting sort on the lower vertex leaves only a handful of edges to sort for each.
    std::vector<std::size_t> ends(positions.size() + 1);
    each([&](const EdgeUse& edge) { ++ends[edge.low + 1]; });
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<EdgeUse> edges(ends.back());
    each([&](const EdgeUse& edge) { edges[ends[edge.low]++] = edge; });

    EdgeUse* first = edges.data();
    for (const std::size_t end : ends) {
        EdgeUse* const last = edges.data() + end;
        std::sort(first, last, [](const EdgeUse& a, const EdgeUse& b) { return a.high < b.high; });
        while (first != last) {
            EdgeUse* const next =
                std::find_if(first, last, [&](const EdgeUse& edge) { return edge.high != first->high; });
            visit({first, next});
            first = next;
        }
    }
}

} // namespace frisket
