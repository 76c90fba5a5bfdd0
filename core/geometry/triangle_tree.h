#pragma once

#include "core/geometry/bounds_tree.h"
#include "core/geometry/triangle.h"

#include <algorithm>

namespace frisket {

/// The square of the distance between two boxes.
inline double squaredGap(const Box& a, const Box& b) {
    const glm::dvec3 gap = glm::max(glm::max(a.min - b.max, b.min - a.max), 0.0);
    return glm::dot(gap, gap);
}

glm::dvec3 nearestOn(const Triangle& triangle, const glm::dvec3& point);
/// A point of each, as near to each other as any. They are the same where the triangles cross.
std::array<glm::dvec3, 2> nearestBetween(const Triangle& first, const Triangle& second);

/// A bounding volume hierarchy over triangles in double precision. Unlike a `BoundsTree`, it keeps no box for each.
class TriangleTree {
public:
    using Corners = std::array<std::uint32_t, 3>;

    struct Crossing {
        double along = 0; ///< From the line's origin; negative behind it.
        std::uint32_t triangle = 0;
        int winding = 0; ///< 1 into the triangle's front, -1 into its back.
    };

    /// There must be a triangle.
    TriangleTree(std::vector<glm::dvec3> positions, std::vector<Corners> corners);
    /// The same from three positions for each triangle.
    static TriangleTree ofSoup(std::vector<glm::dvec3> positions);

    std::size_t size() const { return m_corners.size(); }
    const Box& bounds() const { return m_nodes[0].box; }
    Triangle triangle(std::uint32_t index) const {
        const Corners& corners = m_corners[index];
        return {m_positions[corners[0]], m_positions[corners[1]], m_positions[corners[2]]};
    }

    /// Appends where the whole line passes through triangles, in no order.
    void addCrossings(const Ray& line, std::vector<Crossing>& crossings) const;
    /// For a closed surface, wound either way.
    bool encloses(const glm::dvec3& point) const;

    /// Calls `visit(index)` for the triangles in each box that is no farther from the point than `reach`, which it
    /// may shorten. Nearer boxes come first.
    void visitNear(const glm::dvec3& point, const double& reach, const auto& visit, std::uint32_t from = 0) const {
        const Node& node = m_nodes[from];
        const Box spot{point, point};
        if (reach < 0 || squaredGap(node.box, spot) > reach * reach)
            return;
        for (std::uint32_t at = node.first; at < node.first + node.count; ++at)
            visit(m_order[at]);
        if (node.count > 0)
            return;
        const std::uint32_t nearer = nearerChild(node, spot);
        visitNear(point, reach, visit, node.first + nearer);
        visitNear(point, reach, visit, node.first + 1 - nearer);
    }

    /// Calls `visit(own, others)` for each two triangles whose boxes are nearer to each other than `reach`, which it
    /// may shorten; to 0 to end the search.
    void visitPairs(const TriangleTree& other, const double& reach, const auto& visit, std::uint32_t ownFrom = 0,
                    std::uint32_t otherFrom = 0) const {
        const Node& a = m_nodes[ownFrom];
        const Node& b = other.m_nodes[otherFrom];
        if (squaredGap(a.box, b.box) >= reach * reach)
            return;
        if (a.count > 0 && b.count > 0) {
            for (std::uint32_t i = a.first; i < a.first + a.count; ++i) {
                const Box box = boxOf(triangle(m_order[i]));
                for (std::uint32_t k = b.first; k < b.first + b.count; ++k)
                    if (squaredGap(box, boxOf(other.triangle(other.m_order[k]))) < reach * reach)
                        visit(m_order[i], other.m_order[k]);
            }
        } else if (b.count > 0 || (a.count == 0 && a.box.diagonal() > b.box.diagonal())) {
            const std::uint32_t nearer = nearerChild(a, b.box);
            visitPairs(other, reach, visit, a.first + nearer, otherFrom);
            visitPairs(other, reach, visit, a.first + 1 - nearer, otherFrom);
        } else {
            const std::uint32_t nearer = other.nearerChild(b, a.box);
            visitPairs(other, reach, visit, ownFrom, b.first + nearer);
            visitPairs(other, reach, visit, ownFrom, b.first + 1 - nearer);
        }
    }

private:
    using Node = BoundsTree::Node;

    /// 0 or 1.
    std::uint32_t nearerChild(const Node& node, const Box& box) const {
        return squaredGap(m_nodes[node.first + 1].box, box) < squaredGap(m_nodes[node.first].box, box) ? 1 : 0;
    }

    std::vector<glm::dvec3> m_positions;
    std::vector<Corners> m_corners;
    std::vector<std::uint32_t> m_order;
    std::vector<Node> m_nodes;
};

} // namespace frisket
