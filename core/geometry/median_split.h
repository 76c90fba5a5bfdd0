#pragma once

#include "core/scene/space.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace frisket {

inline int longestAxis(const glm::dvec3& size) {
    return size.x >= size.y && size.x >= size.z ? 0 : (size.y >= size.z ? 1 : 2);
}

/// Makes a tree's nodes, without their boxes, by halving `entries` along their longest side until leaves are small.
/// `spreadOf(span)` gives the size of the box round some entries' centres. Returns the indices in the leaves' order.
template <class Node, class Entry>
std::vector<std::uint32_t> splitAtMedians(std::vector<Node>& nodes, std::vector<Entry> entries, const auto& spreadOf) {
    constexpr std::uint32_t leafSize = 4;
    nodes.push_back({{}, 0, std::uint32_t(entries.size())});
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        const std::uint32_t first = nodes[at].first;
        const std::uint32_t count = nodes[at].count;
        if (count <= leafSize)
            continue;
        const std::span<Entry> own = std::span(entries).subspan(first, count);
        const int axis = longestAxis(spreadOf(own));
        const std::uint32_t half = count / 2;
        std::nth_element(own.begin(), own.begin() + half, own.end(),
                         [axis](const Entry& a, const Entry& b) { return a.centre[axis] < b.centre[axis]; });
        nodes[at] = {{}, std::uint32_t(nodes.size()), 0};
        nodes.push_back({{}, first, half});
        nodes.push_back({{}, first + half, count - half});
    }
    std::vector<std::uint32_t> order;
    order.reserve(entries.size());
    for (const Entry& entry : entries)
        order.push_back(entry.index);
    return order;
}

} // namespace frisket
