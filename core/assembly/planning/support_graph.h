#pragma once

#include "core/assembly/planning/build_model.h"

namespace frisket::planning {

/// Which units sit on which, while they are taken apart.
class SupportGraph {
public:
    explicit SupportGraph(std::size_t units) : m_areas(units), m_isFastener(units) {}

    /// A screw, a washer, a nut or a belt is no seat, and needs none.
    void markFastener(Index unit) { m_isFastener[unit] = true; }

    /// Links two units, and adds to the area on which the first lies against the second.
    void add(Index own, Index other, double area);
    void remove(Index unit);
    Indices neighboursOf(Index unit) const;

    /// By unit: the cost, to the others, of taking it away. It is 0 for one that nothing sits on.
    std::vector<int> costsOfLeaving(Index base) const;

private:
    /// The units without which others would no longer hang together.
    std::vector<bool> findCarriers(Index base) const;
    /// By unit: its neighbours, less those that it only grazes.
    std::vector<Indices> findHolders() const;
    /// By unit: how many hold each other on the way from the base to it. -1 if it is gone.
    std::vector<int> findDepths(Index base, std::vector<Indices>& holders) const;

    std::vector<std::map<Index, double>> m_areas;
    std::vector<bool> m_isFastener;
};

} // namespace frisket::planning
