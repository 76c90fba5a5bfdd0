#include "core/geometry/bounds_tree.h"

#include "core/geometry/median_split.h"

namespace frisket {

BoundsTree::BoundsTree(std::vector<Box> boxes) : m_boxes(std::move(boxes)) {
    if (m_boxes.empty())
        return;
    struct Entry {
        glm::dvec3 centre;
        std::uint32_t index;
    };
    std::vector<Entry> entries;
    entries.reserve(m_boxes.size());
    for (const Box& box : m_boxes)
        entries.push_back({box.centre(), std::uint32_t(entries.size())});

    m_order = splitAtMedians(m_nodes, std::move(entries), [](std::span<const Entry> some) {
        Box centres;
        for (const Entry& entry : some)
            centres.add(entry.centre);
        return centres.size();
    });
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
