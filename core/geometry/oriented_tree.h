#pragma once

#include "core/geometry/triangle.h"

#include <deque>
#include <span>

namespace frisket {

struct OrientedBox {
    glm::dmat3 axes{1}; ///< Orthonormal columns.
    glm::dvec3 centre{0};
    glm::dvec3 halfSize{0};

    /// Into the space in which the box reaches from `-halfSize` to `halfSize`.
    glm::dvec3 toOwnSpace(const glm::dvec3& point) const { return (point - centre) * axes; }
};

/// No more than the square of the distance between the boxes, and near to it if they are nearly parallel.
double leastSquaredGap(const OrientedBox& a, const OrientedBox& b);

/// A hierarchy of oriented boxes over triangles (Gottschalk, Lin and Manocha 1996), for searches by distance. As a
/// patch of a curved surface is halved, such a box gets four times as thin, and an axis-aligned one only twice.
/// A node is split when it is first opened, so a search pays only for where it goes.
class OrientedTree {
public:
    struct Element {
        std::array<std::uint32_t, 3> corners{};
        std::uint32_t owner = 0; ///< For the caller.
    };

    struct Node {
        static constexpr std::size_t leafSize = 8;

        OrientedBox box;
        std::span<Element> elements;
        double spread = 0;             ///< Of the elements' centres along the axis of the split.
        double splitAt = 0;            ///< Along that axis, from the origin.
        std::array<Node*, 2> halves{}; ///< Null until `halvesOf` has made them.
        int splitAxis = 0;

        bool isLeaf() const { return elements.size() <= leafSize; }
    };

    /// There must be an element.
    OrientedTree(std::vector<glm::dvec3> positions, std::vector<Element> elements);
    OrientedTree(const OrientedTree&) = delete;

    Node& root() { return m_nodes.front(); }
    /// The node must not be a leaf.
    std::array<Node*, 2> halvesOf(Node& node);
    Triangle triangle(const Element& element) const {
        return {m_positions[element.corners[0]], m_positions[element.corners[1]], m_positions[element.corners[2]]};
    }

private:
    Node& addNode(std::span<Element> elements);
    /// The middle of its longest side, which the two triangles of a long thin quad share.
    glm::dvec3 middleOf(const Element& element) const {
        return 0.5 * (m_positions[element.corners[0]] + m_positions[element.corners[1]]);
    }

    std::vector<glm::dvec3> m_positions;
    std::vector<Element> m_elements; ///< Each begins with its longest side.
    std::deque<Node> m_nodes;
};

} // namespace frisket
