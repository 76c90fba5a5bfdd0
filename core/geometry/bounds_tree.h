#pragma once

#include "core/scene/space.h"

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace frisket {

/// A bounding volume hierarchy, split at medians. It finds the boxes that a query touches in logarithmic time.
class BoundsTree {
public:
    struct Node {
        Box box;
        std::uint32_t first = 0; ///< Into `m_order` for a leaf; else the first of two child nodes.
        std::uint32_t count = 0; ///< 0 unless a leaf.
    };

    BoundsTree() = default;
    /// No box may be empty.
    explicit BoundsTree(std::vector<Box> boxes);

    Box bounds() const { return m_nodes.empty() ? Box() : m_nodes[0].box; }
    const Box& box(std::uint32_t index) const { return m_boxes[index]; }
    /// Moves one box. Call `refit` before the next query.
    void setBox(std::uint32_t index, const Box& box) { m_boxes[index] = box; }
    void refit();
    /// The same, and quicker where few boxes have moved.
    void refit(std::span<const std::uint32_t> moved);

    /// The root comes first, and children follow their parent.
    std::span<const Node> nodes() const { return m_nodes; }
    /// The indices of a leaf's boxes; none for another node.
    std::span<const std::uint32_t> entriesOf(const Node& node) const {
        return node.count == 0 ? std::span<const std::uint32_t>() : std::span(m_order).subspan(node.first, node.count);
    }

    /// Calls `visit(index)` for each box that passes `touches(box)`, which must also pass any box around one.
    template <class Touches, class Visit>
    void query(Touches touches, Visit visit) const {
        std::array<std::uint32_t, 64> pending{};
        std::size_t count = m_nodes.empty() ? 0 : 1;
        while (count > 0) {
            const Node& node = m_nodes[pending[--count]];
            if (!touches(node.box))
                continue;
            if (node.count == 0) {
                pending[count++] = node.first + 1;
                pending[count++] = node.first;
            }
            for (std::uint32_t at = node.first; at < node.first + node.count; ++at)
                if (touches(m_boxes[m_order[at]]))
                    visit(m_order[at]);
        }
    }

private:
    void fit(Node& node);

    std::vector<Box> m_boxes;
    std::vector<std::uint32_t> m_order;
    std::vector<Node> m_nodes;
    std::vector<std::uint32_t> m_leafOf;   ///< For each box; made when one first moves.
    std::vector<std::uint32_t> m_parentOf; ///< For each node, likewise.
};

} // namespace frisket
