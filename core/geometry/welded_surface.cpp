#include "core/geometry/welded_surface.h"

#include "core/geometry/buckets.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <numeric>

namespace frisket {
namespace {

/// Joins the ends of open edges that differ by rounding alone, as along a seam made with sin and cos. False if none do.
bool weldSeams(WeldedSurface& surface, double reach) {
    std::vector<std::pair<double, std::uint32_t>> ends;
    const glm::dvec3 skew = glm::normalize(glm::dvec3(0.53, 0.71, 0.37)); // No ordinary seam is level along it.
    for (const auto& [from, to] : surface.border)
        ends.emplace_back(glm::dot(skew, glm::dvec3(surface.positions[from])), from);
    std::sort(ends.begin(), ends.end());
    std::vector<std::uint32_t> joined(surface.positions.size());
    std::iota(joined.begin(), joined.end(), 0);
    for (std::size_t i = 0; i < ends.size(); ++i) {
        for (std::size_t k = i; k-- > 0 && ends[i].first - ends[k].first <= reach;) {
            if (glm::distance(surface.positions[ends[i].second], surface.positions[ends[k].second]) <= reach) {
                joined[ends[i].second] = joined[ends[k].second];
                break;
            }
        }
    }
    bool hasChanged = false;
    for (std::uint32_t& index : surface.indices) {
        hasChanged = hasChanged || index != joined[index];
        index = joined[index];
    }
    return hasChanged;
}

} // namespace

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
    findEdges();
    if (!border.empty() && weldSeams(*this, tolerance::weld(bounds)))
        findEdges();
}

double WeldedSurface::volumeWithin(const Box& bounds) const {
    double volume = 0;
    for (std::size_t index = 0; index < triangleCount(); ++index)
        volume += glm::dot(corner(3 * index) - bounds.centre(), areaNormal(index)) / 6;
    return std::abs(volume) > tolerance::volume(bounds) ? volume : 0;
}

inline WeldedSurface::EdgeUse WeldedSurface::useAt(std::uint32_t corner) const {
    const std::uint32_t from = indices[corner];
    const std::uint32_t to = indices[corner % 3 == 2 ? corner - 2 : corner + 1];
    return {std::min(from, to), std::max(from, to), corner / 3, from < to};
}

void WeldedSurface::findEdges() {
    m_halfEdges.clear();
    m_isRedundant.assign(triangleCount(), false);
    // A counting sort on the lower vertex leaves only a handful to sort by the higher one, which is in the upper bits.
    Buckets<std::uint64_t> byVertex(positions.size(), [this](const auto& add) {
        for (std::uint32_t corner = 0; corner < indices.size(); ++corner) {
            if (const EdgeUse use = useAt(corner); use.low == use.high)
                m_isRedundant[use.triangle] = true;
            else
                add(use.low, std::uint64_t(use.high) << 32 | corner);
        }
    });
    m_halfEdges.reserve(indices.size());
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
        std::ranges::sort(byVertex[vertex]);
        for (const std::uint64_t entry : byVertex[vertex])
            m_halfEdges.push_back(std::uint32_t(entry));
    }
    border.clear();
    repeats.clear();
    forEachEdge([this](std::span<const EdgeUse> uses) {
        int balance = 0;
        for (const EdgeUse& use : uses)
            balance += use.isAscending ? 1 : -1;
        for (int count = std::abs(balance); count > 0; --count)
            border.push_back(balance > 0 ? std::pair(uses[0].low, uses[0].high) : std::pair(uses[0].high, uses[0].low));
        findRepeats(uses);
    });
}

/// A triangle's repeats meet it at whichever of its edges comes first.
void WeldedSurface::findRepeats(std::span<const EdgeUse> uses) {
    const auto apexOf = [this](const EdgeUse& use) {
        const std::size_t at = 3 * std::size_t(use.triangle);
        return indices[at] ^ indices[at + 1] ^ indices[at + 2] ^ use.low ^ use.high;
    };
    if (uses.size() < 2 || (uses.size() == 2 && apexOf(uses[0]) != apexOf(uses[1])))
        return;
    std::vector<EdgeUse> sorted(uses.begin(), uses.end());
    std::erase_if(sorted, [this](const EdgeUse& use) { return isRedundant(use.triangle); });
    std::ranges::sort(sorted, {}, [&](const EdgeUse& use) { return std::pair(apexOf(use), use.triangle); });
    for (std::size_t first = 0, at = 1; at < sorted.size(); ++at) {
        if (apexOf(sorted[at]) != apexOf(sorted[first])) {
            first = at;
            continue;
        }
        m_isRedundant[sorted[at].triangle] = true;
        repeats.push_back(
            {sorted[at].triangle, sorted[first].triangle, sorted[at].isAscending != sorted[first].isAscending});
    }
}

void WeldedSurface::visitEdges(const EdgeVisitor& visit, bool skipsRedundant) const {
    std::vector<EdgeUse> uses;
    for (const std::uint32_t corner : m_halfEdges) {
        const EdgeUse use = useAt(corner);
        if (!uses.empty() && (use.high != uses[0].high || use.low != uses[0].low)) {
            visit(uses);
            uses.clear();
        }
        if (!skipsRedundant || !isRedundant(use.triangle))
            uses.push_back(use);
    }
    if (!uses.empty())
        visit(uses);
}

} // namespace frisket
