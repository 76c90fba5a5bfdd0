#include "core/assembly/planning/support_graph.h"

#include "core/assembly/planning/ways_out.h"

#include <algorithm>

namespace frisket::planning {
namespace {

/// Of a unit's largest contact. A belt does not hold its pulley; the shaft does.
constexpr double leastHoldingShare = 0.15;

} // namespace

void SupportGraph::add(Index own, Index other, double area) {
    m_areas[own][other] += area;
    m_areas[other].try_emplace(own);
}

void SupportGraph::remove(Index unit) {
    for (const auto& [other, area] : std::exchange(m_areas[unit], {}))
        m_areas[other].erase(unit);
}

Indices SupportGraph::neighboursOf(Index unit) const {
    Indices neighbours;
    neighbours.reserve(m_areas[unit].size());
    for (const auto& [other, area] : m_areas[unit])
        neighbours.push_back(other);
    return neighbours;
}

/// Hopcroft and Tarjan's articulation points.
std::vector<bool> SupportGraph::findCarriers(Index base) const {
    std::vector<bool> carries(m_areas.size());
    std::vector<int> depths(m_areas.size(), -1);
    // The limit on pieces bounds the recursion.
    const auto visit = [&](const auto& self, Index unit, int depth) -> int {
        int lowest = depths[unit] = depth;
        int branches = 0;
        for (const auto& [other, area] : m_areas[unit]) {
            const bool isNew = depths[other] < 0;
            const int reached = isNew ? self(self, other, depth + 1) : depths[other];
            branches += int(isNew && reached >= depth);
            lowest = std::min(lowest, reached);
        }
        carries[unit] = branches > (depth == 0 ? 1 : 0);
        return lowest;
    };
    visit(visit, base, 0);
    return carries;
}

std::vector<Indices> SupportGraph::findHolders() const {
    std::vector<Indices> holders(m_areas.size());
    for (Index unit = 0; unit < m_areas.size(); ++unit) {
        double most = 0;
        for (const auto& [other, area] : m_areas[unit])
            most = std::max(most, m_isFastener[other] ? 0 : area);
        for (const auto& [other, area] : m_areas[unit])
            if (area >= leastHoldingShare * most && !m_isFastener[other])
                holders[unit].push_back(other);
    }
    return holders;
}

std::vector<int> SupportGraph::findDepths(Index base, std::vector<Indices>& holders) const {
    std::vector<int> depths(m_areas.size(), -1);
    Indices reached{base};
    depths[base] = 0;
    std::vector<std::tuple<double, Index, Index>> grazed; // A heap of areas, each with a unit and what it grazes.
    const auto reach = [&](Index unit, Index from) {
        depths[unit] = depths[from] + 1;
        reached.push_back(unit);
    };
    for (std::size_t next = 0; next < reached.size(); ++next) {
        const Index from = reached[next];
        for (const auto& [other, area] : m_areas[from]) {
            if (depths[other] >= 0)
                continue;
            if (std::ranges::binary_search(holders[other], from)) {
                reach(other, from);
            } else {
                grazed.emplace_back(m_isFastener[from] ? -1 : area, other, from);
                std::ranges::push_heap(grazed);
            }
        }
        // What nothing else holds sits on what it grazes.
        for (; next + 1 == reached.size() && !grazed.empty(); grazed.pop_back()) {
            std::ranges::pop_heap(grazed);
            if (const auto [area, other, holder] = grazed.back(); depths[other] < 0) {
                holders[other] = {holder};
                reach(other, holder);
            }
        }
    }
    return depths;
}

std::vector<int> SupportGraph::costsOfLeaving(Index base) const {
    std::vector<Indices> holders = findHolders();
    const std::vector<int> depths = findDepths(base, holders);
    const std::vector<bool> carries = findCarriers(base);
    std::vector<int> costs(m_areas.size());
    for (Index unit = 0; unit < m_areas.size(); ++unit) {
        if (carries[unit])
            costs[unit] = cost::loosening;
        const bool hasOne =
            std::ranges::count_if(holders[unit], [&](Index other) { return depths[other] <= depths[unit]; }) == 1;
        for (const Index holder : holders[unit]) {
            // Of those that carry something, the outer ones go first.
            const int own = hasOne ? cost::unsettling : cost::carrying - std::min(depths[holder], cost::carrying / 2);
            if (depths[holder] < depths[unit] && holder != base && !m_isFastener[unit] && !m_isFastener[holder])
                costs[holder] = std::max(costs[holder], own);
        }
    }
    return costs;
}

} // namespace frisket::planning
