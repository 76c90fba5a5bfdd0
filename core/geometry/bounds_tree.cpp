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

void BoundsTree::fit(Node& node) {
    node.box = {};
    if (node.count == 0) {
        node.box.add(m_nodes[node.first].box);
        node.box.add(m_nodes[node.first + 1].box);
    }
    for (const std::uint32_t index : entriesOf(node))
        node.box.add(m_boxes[index]);
}

void BoundsTree::refit() {
    for (std::size_t at = m_nodes.size(); at-- > 0;)
        fit(m_nodes[at]);
}

void BoundsTree::refit(std::span<const std::uint32_t> moved) {
    constexpr std::size_t nodesAboveABox = 32;
    if (moved.size() * nodesAboveABox >= m_nodes.size()) {
        refit();
        return;
    }
    if (m_leafOf.empty()) {
        m_leafOf.resize(m_boxes.size());
        m_parentOf.resize(m_nodes.size());
        for (std::uint32_t at = 0; at < m_nodes.size(); ++at) {
            if (m_nodes[at].count == 0)
                m_parentOf[m_nodes[at].first] = m_parentOf[m_nodes[at].first + 1] = at;
            for (const std::uint32_t index : entriesOf(m_nodes[at]))
                m_leafOf[index] = at;
        }
    }
    for (const std::uint32_t index : moved) {
        for (std::uint32_t at = m_leafOf[index]; at != 0; at = m_parentOf[at])
            fit(m_nodes[at]);
        fit(m_nodes[0]);
    }
}

} // namespace frisket
