#include "core/geometry/triangle_tree.h"

#include "core/geometry/median_split.h"

#include <optional>

namespace frisket {
namespace {

double squared(const glm::dvec3& vector) {
    return glm::dot(vector, vector);
}

/// Whether the point lies in the prism that the triangle sweeps along its normal.
bool isOver(const Triangle& triangle, const glm::dvec3& normal, const glm::dvec3& point) {
    for (std::size_t side = 0; side < 3; ++side)
        if (glm::dot(glm::cross(triangle[(side + 1) % 3] - triangle[side], point - triangle[side]), normal) < 0)
            return false;
    return squared(normal) > 1e-24 * squared(triangle[1] - triangle[0]) * squared(triangle[2] - triangle[0]);
}

/// Where a side of `sides` passes through `face`.
std::optional<glm::dvec3> piercing(const Triangle& sides, const Triangle& face) {
    const glm::dvec3 normal = areaNormalOf(face);
    for (std::size_t side = 0; side < 3; ++side) {
        const glm::dvec3& to = sides[(side + 1) % 3];
        const double before = glm::dot(sides[side] - face[0], normal);
        const double after = glm::dot(to - face[0], normal);
        if ((before < 0) == (after < 0))
            continue;
        if (const glm::dvec3 point = sides[side] + before / (before - after) * (to - sides[side]);
            isOver(face, normal, point))
            return point;
    }
    return std::nullopt;
}

} // namespace

glm::dvec3 nearestOn(const Triangle& triangle, const glm::dvec3& point) {
    if (const glm::dvec3 normal = areaNormalOf(triangle); isOver(triangle, normal, point))
        return point - glm::dot(point - triangle[0], normal) / squared(normal) * normal;
    glm::dvec3 nearest = triangle[0];
    for (std::size_t side = 0; side < 3; ++side)
        if (const glm::dvec3 other = nearestOnSegment(triangle[side], triangle[(side + 1) % 3], point);
            squared(other - point) < squared(nearest - point))
            nearest = other;
    return nearest;
}

std::array<glm::dvec3, 2> nearestBetween(const Triangle& first, const Triangle& second) {
    for (const std::optional<glm::dvec3>& point : {piercing(first, second), piercing(second, first)})
        if (point)
            return {*point, *point};
    std::array<glm::dvec3, 2> best{first[0], second[0]};
    const auto offer = [&](const glm::dvec3& a, const glm::dvec3& b) {
        if (squared(a - b) < squared(best[0] - best[1]))
            best = {a, b};
    };
    for (std::size_t i = 0; i < 3; ++i) {
        offer(first[i], nearestOn(second, first[i]));
        offer(nearestOn(first, second[i]), second[i]);
        // That leaves two sides that pass each other between their ends.
        const glm::dvec3 u = first[(i + 1) % 3] - first[i];
        for (std::size_t k = 0; k < 3; ++k) {
            const glm::dvec3 v = second[(k + 1) % 3] - second[k];
            const glm::dvec3 across = glm::cross(u, v);
            if (squared(across) == 0)
                continue;
            const double share = glm::dot(glm::cross(second[k] - first[i], v), across) / squared(across);
            if (const glm::dvec3 point = first[i] + share * u; share > 0 && share < 1)
                offer(point, nearestOnSegment(second[k], second[(k + 1) % 3], point));
        }
    }
    return best;
}

TriangleTree::TriangleTree(std::vector<glm::dvec3> positions, std::vector<Corners> corners)
    : m_positions(std::move(positions)), m_corners(std::move(corners)) {
    struct Entry {
        std::array<float, 3> centre; ///< From the first triangle, for floats to do far from the origin.
        std::uint32_t index;
    };
    std::vector<Entry> entries(size());
    const glm::dvec3 origin = triangle(0)[0];
    for (std::uint32_t index = 0; index < size(); ++index) {
        const glm::vec3 centre(boxOf(triangle(index)).centre() - origin);
        entries[index] = {{centre.x, centre.y, centre.z}, index};
    }
    m_order = splitAtMedians(m_nodes, std::move(entries), [](std::span<const Entry> some) {
        Box sample;
        for (std::size_t at = 0; at < some.size(); at += some.size() / 32 + 1)
            sample.add(glm::dvec3(some[at].centre[0], some[at].centre[1], some[at].centre[2]));
        return sample.size();
    });
    for (std::size_t at = m_nodes.size(); at-- > 0;) {
        Node& node = m_nodes[at];
        if (node.count == 0) {
            node.box = m_nodes[node.first].box;
            node.box.add(m_nodes[node.first + 1].box);
        }
        for (std::uint32_t entry = node.first; entry < node.first + node.count; ++entry)
            node.box.add(boxOf(triangle(m_order[entry])));
    }
}

TriangleTree TriangleTree::ofSoup(std::vector<glm::dvec3> positions) {
    std::vector<Corners> corners;
    for (std::uint32_t at = 0; at < positions.size(); at += 3)
        corners.push_back({at, at + 1, at + 2});
    return {std::move(positions), std::move(corners)};
}

/// Kay and Kajiya's slab test for the boxes, and scalar triple products for the triangles.
void TriangleTree::addCrossings(const Ray& line, std::vector<Crossing>& crossings) const {
    glm::dvec3 steps;
    for (int axis = 0; axis < 3; ++axis)
        steps[axis] = 1 / (line.direction[axis] != 0 ? line.direction[axis] : 1e-100);
    std::array<std::uint32_t, 64> pending{};
    for (std::size_t count = 1; count > 0;) {
        const Node& node = m_nodes[pending[--count]];
        const glm::dvec3 low = (node.box.min - line.origin) * steps;
        const glm::dvec3 high = (node.box.max - line.origin) * steps;
        const glm::dvec3 in = glm::min(low, high);
        const glm::dvec3 out = glm::max(low, high);
        if (std::max({in.x, in.y, in.z}) > std::min({out.x, out.y, out.z}))
            continue;
        if (node.count == 0) {
            pending[count++] = node.first;
            pending[count++] = node.first + 1;
        }
        for (std::uint32_t at = node.first; at < node.first + node.count; ++at) {
            const Triangle corners = triangle(m_order[at]);
            const glm::dvec3 a = corners[0] - line.origin;
            const glm::dvec3 b = corners[1] - line.origin;
            const glm::dvec3 c = corners[2] - line.origin;
            const double u = glm::dot(glm::cross(b, c), line.direction);
            const double v = glm::dot(glm::cross(c, a), line.direction);
            const double w = glm::dot(glm::cross(a, b), line.direction);
            if ((u > 0 && v > 0 && w > 0) || (u < 0 && v < 0 && w < 0))
                crossings.push_back(
                    {glm::dot(u * a + v * b + w * c, line.direction) / (u + v + w), m_order[at], u < 0 ? 1 : -1});
        }
    }
}

bool TriangleTree::encloses(const glm::dvec3& point) const {
    // A ray can slip between two triangles, so three vote. No ordinary model has edges along them.
    int votes = 0;
    std::vector<Crossing> crossings;
    for (const glm::dvec3& direction : {glm::dvec3(0.5377, 0.7129, 0.3719), glm::dvec3(-0.6731, 0.2843, 0.6113),
                                        glm::dvec3(0.3089, -0.5519, 0.7907)}) {
        crossings.clear();
        addCrossings({point, glm::normalize(direction)}, crossings);
        int winding = 0;
        for (const Crossing& crossing : crossings)
            winding += crossing.along > 0 ? crossing.winding : 0;
        votes += winding != 0 ? 1 : 0;
    }
    return votes >= 2;
}

} // namespace frisket
