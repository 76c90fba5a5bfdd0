#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace frisket {

/// Union-find with path halving. Each item also knows its parity: whether it is turned over against its set's root.
class DisjointSets {
public:
    struct Place {
        std::uint32_t root;
        bool isTurned;
    };

    explicit DisjointSets(std::size_t size) : m_parents(size), m_isTurned(size) {
        std::iota(m_parents.begin(), m_parents.end(), 0);
    }

    Place find(std::uint32_t item) {
        bool isTurned = false;
        while (m_parents[item] != item) {
            const std::uint32_t parent = m_parents[item];
            m_isTurned[item] ^= m_isTurned[parent];
            isTurned = isTurned != bool(m_isTurned[item]);
            item = m_parents[item] = m_parents[parent];
        }
        return {item, isTurned};
    }

    /// False if they are in one set already, the other way round. A set's root is its lowest item.
    bool join(std::uint32_t a, std::uint32_t b, bool areOpposed = false) {
        const Place first = find(a);
        const Place second = find(b);
        const bool rootsAreOpposed = areOpposed != (first.isTurned != second.isTurned);
        if (first.root == second.root)
            return !rootsAreOpposed;
        const auto [low, high] = std::minmax(first.root, second.root);
        m_parents[high] = low;
        m_isTurned[high] = rootsAreOpposed;
        return true;
    }

private:
    std::vector<std::uint32_t> m_parents;
    std::vector<std::uint8_t> m_isTurned;
};

} // namespace frisket
