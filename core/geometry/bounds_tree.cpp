#include "core/geometry/bounds_tree.h"

#include <algorithm>

namespace frisket {

BoundsTree::BoundsTree(std::vector<Box> boxes) : m_boxes(std::move(boxes)) {
    if (m_boxes.empty())
        return;
    constexpr std::uint32_t leafSize = 4;
    struct Entry {
        glm::dvec3 centre;
        std::uint32_t index;
    };
    std::vector<Entry> entries;
    entries.reserve(m_boxes.size());
    for (const Box& box : m_boxes)
        entries.push_back({box.centre(), std::uint32_t(entries.size())});

    m_nodes.push_back({{}, 0, std::uint32_t(entries.size())});
    for (std::size_t at = 0; at < m_nodes.size(); ++at) {
        const std::uint32_t first = m_nodes[at].first;
        const std::uint32_t count = m_nodes[at].count;
        if (count <= leafSize)
            continue;
        const auto begin = entries.begin() + first;
        Box centres;
        std::for_each(begin, begin + count, [&](const Entry& entry) { centres.add(entry.centre); });
        const glm::dvec3 size = centres.size();
        const int axis = size.x >= size.y && size.x >= size.z ? 0 : (size.y >= size.z ? 1 : 2);
        const std::uint32_t half = count / 2;
        std::nth_element(begin, begin + half, begin + count,
                         [axis](const Entry& a, const Entry& b) { return a.centre[axis] < b.centre[axis]; });
        m_nodes[at] = {{}, std::uint32_t(m_nodes.size()), 0};
        m_nodes.push_back({{}, first, half});
        m_nodes.push_back({{}, first + half, count - half});
    }
    m_order.reserve(entries.size());
    for (const Entry& entry : entries)
        m_order.push_back(entry.index);
    refit();
}

void BoundsTree::refit() {
    for (std::size_t at = m_nodes.size(); at-- > 0;) {
        Node& node = m_nodes[at];
        node.box = {};
        if (node.count == 0) {
            node.box.add(m_nodes[node.first].box);
            node.box.add(m_nodes[node.first + 1].box);
        }
        for (std::uint32_t entry = node.first; entry < node.first + node.count; ++entry)
            node.box.add(m_boxes[m_order[entry]]);
    }
}

} // namespace frisket
