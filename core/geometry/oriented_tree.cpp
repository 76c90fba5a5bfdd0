#include "core/geometry/oriented_tree.h"

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

/// The principal axes of a covariance, the longest first. Any axes make a true box, so they need only be near: power
/// iteration leaves the first loose only within a plane where the choice hardly matters.
glm::dmat3 roughPrincipalAxes(glm::dmat3 covariance) {
    const glm::dvec3 diagonal(covariance[0][0], covariance[1][1], covariance[2][2]);
    const int widest = diagonal.x >= diagonal.y && diagonal.x >= diagonal.z ? 0 : (diagonal.y >= diagonal.z ? 1 : 2);
    if (!std::isnormal(diagonal[widest]))
        return glm::dmat3(1);
    covariance *= 1 / diagonal[widest];
    const glm::dvec3 first = glm::normalize(covariance * (covariance * (covariance * covariance[widest])));
    const glm::dvec3 u =
        glm::normalize(glm::cross(first, std::abs(first.x) < 0.6 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 1, 0)));
    const glm::dvec3 v = glm::cross(first, u);
    const double excess = 0.5 * (glm::dot(u, covariance * u) - glm::dot(v, covariance * v));
    const double mixed = glm::dot(u, covariance * v);
    const double larger = std::abs(excess) + std::sqrt(excess * excess + mixed * mixed);
    const glm::dvec3 second =
        larger > 1e-100 ? glm::normalize(excess > 0 ? larger * u + mixed * v : mixed * u + larger * v) : u;
    return {first, second, glm::cross(first, second)};
}

/// Visits all of a few elements, or some of many. Steps of the golden ratio do not fall in with the rows of a grid.
void forEachSample(std::span<const OrientedTree::Element> elements, const auto& visit) {
    constexpr std::uint32_t mostSamples = 24;
    if (elements.size() <= mostSamples) {
        std::ranges::for_each(elements, visit);
        return;
    }
    for (std::uint32_t count = 0; count < mostSamples; ++count)
        visit(elements[(std::uint64_t(count * 2654435769U) * elements.size()) >> 32]);
}

} // namespace

double leastSquaredGap(const OrientedBox& a, const OrientedBox& b) {
    glm::dmat3 overlaps; // How far each axis of `b` reaches along each of `a`.
    for (int axis = 0; axis < 3; ++axis)
        overlaps[axis] = glm::abs(b.axes[axis] * a.axes);
    const glm::dvec3 inA = glm::max(glm::abs(a.toOwnSpace(b.centre)) - a.halfSize - overlaps * b.halfSize, 0.0);
    const glm::dvec3 inB = glm::max(glm::abs(b.toOwnSpace(a.centre)) - b.halfSize - a.halfSize * overlaps, 0.0);
    return std::max(glm::dot(inA, inA), glm::dot(inB, inB));
}

OrientedTree::OrientedTree(std::vector<glm::dvec3> positions, std::vector<Element> elements)
    : m_positions(std::move(positions)), m_elements(std::move(elements)) {
    for (Element& element : m_elements) {
        const auto [a, b, c] = triangle(element);
        const std::array sides{glm::dot(b - a, b - a), glm::dot(c - b, c - b), glm::dot(a - c, a - c)};
        const std::size_t longest = std::ranges::max_element(sides) - sides.begin();
        element.corners = {element.corners[longest], element.corners[(longest + 1) % 3],
                           element.corners[(longest + 2) % 3]};
    }
    addNode(m_elements);
}

OrientedTree::Node& OrientedTree::addNode(std::span<Element> elements) {
    const glm::dvec3 origin = middleOf(elements[0]); // Keeps the sums small far from the world's.
    glm::dvec3 sum(0);
    glm::dmat3 products(0);
    double count = 0;
    forEachSample(elements, [&](const Element& element) {
        for (const std::uint32_t corner : element.corners) {
            const glm::dvec3 point = m_positions[corner] - origin;
            sum += point;
            products += glm::outerProduct(point, point);
            ++count;
        }
    });
    const glm::dmat3 axes = roughPrincipalAxes(products - glm::outerProduct(sum, sum / count));

    Box extent;
    for (const Element& element : elements)
        for (const std::uint32_t corner : element.corners)
            extent.add((m_positions[corner] - origin) * axes);
    Node& node = m_nodes.emplace_back(Node{{axes, origin + axes * extent.centre(), 0.5 * extent.size()}, elements});
    if (node.isLeaf())
        return node;

    Box middles;
    forEachSample(elements, [&](const Element& element) { middles.add(middleOf(element) * axes); });
    for (int axis = 0; axis < 3; ++axis) {
        if (middles.size()[axis] > node.spread) {
            node.spread = middles.size()[axis];
            node.splitAxis = axis;
        }
    }
    // Off the very middle, where an odd number of rows has one that rounding would share out between the halves.
    node.splitAt = middles.min[node.splitAxis] + 0.487 * node.spread;
    return node;
}

std::array<OrientedTree::Node*, 2> OrientedTree::halvesOf(Node& node) {
    if (node.halves[0])
        return node.halves;
    const std::span<Element> all = node.elements;
    const glm::dvec3 axis = node.box.axes[node.splitAxis];
    const auto placeOf = [&](const Element& element) { return glm::dot(middleOf(element), axis); };
    std::size_t lower =
        std::partition(all.begin(), all.end(), [&](const Element& each) { return placeOf(each) < node.splitAt; }) -
        all.begin();
    if (std::min(lower, all.size() - lower) <= all.size() / 64) { // The median keeps the tree shallow.
        lower = all.size() / 2;
        if (std::isfinite(glm::length(node.box.halfSize)))
            std::ranges::nth_element(all, all.begin() + std::ptrdiff_t(lower), {}, placeOf);
    }
    return node.halves = {&addNode(all.first(lower)), &addNode(all.subspan(lower))};
}

} // namespace frisket
