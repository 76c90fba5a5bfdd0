#pragma once

#include "core/scene/space.h"
#include "core/tasks/parallel.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace frisket {

inline int longestAxis(const glm::dvec3& size) {
    return size.x >= size.y && size.x >= size.z ? 0 : (size.y >= size.z ? 1 : 2);
}

constexpr std::uint32_t mostEntriesInLeaf = 4;

/// How many nodes lie under one that has so many entries.
inline std::uint32_t nodesUnder(std::uint32_t entries) {
    if (entries <= mostEntriesInLeaf)
        return 0;
    // The last level on which any node is split. Its nodes differ by at most one entry.
    const std::uint32_t width = std::bit_floor((entries - 1) / mostEntriesInLeaf);
    const std::uint32_t split = std::min(width, entries - width * mostEntriesInLeaf);
    return 2 * (width + split) - 2;
}

/// Fills `nodes[at]`, and the nodes under it from `firstFree` on. Only a tree's upper levels take further threads.
template <class Node, class Entry>
void splitNode(std::span<Node> nodes, std::uint32_t at, std::uint32_t firstFree, std::span<Entry> entries,
               std::uint32_t firstEntry, const auto& spreadOf) {
    const auto count = std::uint32_t(entries.size());
    if (count <= mostEntriesInLeaf) {
        nodes[at] = {{}, firstEntry, count};
        return;
    }
    const int axis = longestAxis(spreadOf(entries));
    const std::uint32_t half = count / 2;
    std::nth_element(entries.begin(), entries.begin() + half, entries.end(),
                     [axis](const Entry& a, const Entry& b) { return a.centre[axis] < b.centre[axis]; });
    nodes[at] = {{}, firstFree, 0};
    inParallel(
        count >= nodes.size() / 4 ? count : 0,
        [&] { splitNode(nodes, firstFree, firstFree + 2, entries.first(half), firstEntry, spreadOf); },
        [&] {
            splitNode(nodes, firstFree + 1, firstFree + 2 + nodesUnder(half), entries.subspan(half), firstEntry + half,
                      spreadOf);
        });
}

/// Makes a tree's nodes, without their boxes, by halving `entries` along their longest side until leaves are small.
/// `spreadOf(span)` gives the size of the box round some entries' centres. Returns the indices in the leaves' order.
template <class Node, class Entry>
std::vector<std::uint32_t> splitAtMedians(std::vector<Node>& nodes, std::vector<Entry> entries, const auto& spreadOf) {
    nodes.resize(1 + nodesUnder(std::uint32_t(entries.size())));
    splitNode(std::span(nodes), 0, 1, std::span(entries), 0, spreadOf);
    std::vector<std::uint32_t> order;
    order.reserve(entries.size());
    for (const Entry& entry : entries)
        order.push_back(entry.index);
    return order;
}

} // namespace frisket
