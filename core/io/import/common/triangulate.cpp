#include "core/io/import/common/triangulate.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include <algorithm>

namespace frisket::importer {
namespace {

/// Twice the signed area: positive for a left turn.
double turn(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// Cuts corners off an anticlockwise ring, one triangle at a time.
class EarClipper {
public:
    EarClipper(std::span<const glm::vec3> positions, std::span<const std::uint32_t> corners, const glm::dvec3& normal,
               std::vector<std::uint32_t>& triangles)
        : m_triangles(triangles) {
        // Dropping an axis, unlike turning the polygon, keeps points that were in line exactly so.
        const glm::dvec3 size = glm::abs(normal);
        const int axis = size.x > size.y && size.x > size.z ? 0 : size.y > size.z ? 1 : 2;
        const int across = (axis + (normal[axis] > 0 ? 1 : 2)) % 3;
        const int up = 3 - axis - across;
        m_count = corners.size();
        for (std::size_t at = 0; at < m_count; ++at) {
            const glm::vec3& position = positions[corners[at]];
            m_ring.push_back(
                {{position[across], position[up]}, corners[at], (at + m_count - 1) % m_count, (at + 1) % m_count});
        }
    }

    void clip() {
        std::size_t at = 0;
        for (std::size_t corner = 0; corner < m_ring.size(); ++corner)
            if (!m_ring[corner].isRemoved)
                at = dropSpikes(corner);
        for (std::size_t corner = 0; corner < m_ring.size(); ++corner)
            if (!m_ring[corner].isRemoved && turnAt(corner) <= 0)
                m_blockers.push_back(corner);
        std::ranges::sort(m_blockers, {}, [this](std::size_t corner) { return m_ring[corner].point.x; });

        // Only a ring that crosses itself runs out of ears. Then any left turn will do, and last of all anything.
        bool isTangled = false;
        for (std::size_t misses = 0; m_count >= 3;) {
            const Corner corner = m_ring[at];
            isTangled = isTangled || misses > m_count;
            const bool turnsLeft = turnAt(at) > 0;
            if ((turnsLeft && (isTangled || isEar(corner))) || misses > 2 * m_count + 1) {
                cutOff(at);
                // Skipping a corner avoids fans of slivers.
                at = m_ring[dropSpikes(corner.next)].next;
                misses = turnsLeft ? 0 : misses;
            } else {
                at = corner.next;
                ++misses;
            }
        }
    }

private:
    struct Corner {
        glm::dvec2 point;
        std::uint32_t vertex;
        std::size_t previous;
        std::size_t next;
        bool isRemoved = false;
    };

    const glm::dvec2& before(const Corner& corner) const { return m_ring[corner.previous].point; }
    const glm::dvec2& after(const Corner& corner) const { return m_ring[corner.next].point; }
    double turnAt(std::size_t at) const { return turn(before(m_ring[at]), m_ring[at].point, after(m_ring[at])); }

    void cutOff(std::size_t at) {
        Corner& corner = m_ring[at];
        m_triangles.insert(m_triangles.end(),
                           {m_ring[corner.previous].vertex, corner.vertex, m_ring[corner.next].vertex});
        m_ring[corner.previous].next = corner.next;
        m_ring[corner.next].previous = corner.previous;
        corner.isRemoved = true;
        --m_count;
    }

    /// A repeated point, or one where the ring doubles back: it has no area, and would mislead the ear test.
    bool isSpike(std::size_t at) const {
        const Corner& corner = m_ring[at];
        return turnAt(at) == 0 && glm::dot(before(corner) - corner.point, after(corner) - corner.point) >= 0;
    }

    /// Removes spikes at a corner and just before it. Returns a nearby corner that is left.
    std::size_t dropSpikes(std::size_t at) {
        while (m_count >= 3) {
            const std::size_t spike = isSpike(at) ? at : m_ring[at].previous;
            if (!isSpike(spike))
                break;
            cutOff(spike);
            at = m_ring[spike].next;
        }
        return at;
    }

    /// Whether the way from a corner to `target` starts into the polygon.
    bool looksInward(const Corner& corner, const glm::dvec2& target) const {
        const bool isLeftOfIncoming = turn(before(corner), corner.point, target) >= 0;
        const bool isLeftOfOutgoing = turn(corner.point, after(corner), target) >= 0;
        return turn(before(corner), corner.point, after(corner)) > 0 ? isLeftOfIncoming && isLeftOfOutgoing
                                                                     : isLeftOfIncoming || isLeftOfOutgoing;
    }

    bool isEar(const Corner& corner) const {
        const glm::dvec2 a = before(corner);
        const glm::dvec2 b = corner.point;
        const glm::dvec2 c = after(corner);
        if (!looksInward(m_ring[corner.previous], c) || !looksInward(m_ring[corner.next], a))
            return false;
        const auto xOf = [this](std::size_t at) { return m_ring[at].point.x; };
        const double right = std::max({a.x, b.x, c.x});
        for (auto blocker = std::ranges::lower_bound(m_blockers, std::min({a.x, b.x, c.x}), {}, xOf);
             blocker != m_blockers.end() && xOf(*blocker) <= right; ++blocker) {
            const glm::dvec2& point = m_ring[*blocker].point;
            if (!m_ring[*blocker].isRemoved && point != a && point != b && point != c && turn(a, b, point) >= 0 &&
                turn(b, c, point) >= 0 && turn(c, a, point) >= 0)
                return false;
        }
        return true;
    }

    std::vector<std::uint32_t>& m_triangles;
    std::vector<Corner> m_ring;
    std::size_t m_count = 0;
    std::vector<std::size_t> m_blockers; ///< Corners that do not turn left, by x. Only they can spoil an ear.
};

} // namespace

void triangulate(std::span<const glm::vec3> positions, std::span<const std::uint32_t> corners,
                 std::vector<std::uint32_t>& triangles) {
    const glm::dvec3 first = positions[corners[0]];
    const auto fanNormal = [&](std::size_t at) {
        return glm::cross(glm::dvec3(positions[corners[at]]) - first, glm::dvec3(positions[corners[at + 1]]) - first);
    };
    glm::dvec3 normal(0);
    for (std::size_t at = 1; at + 1 < corners.size(); ++at)
        normal += fanNormal(at);
    // Most polygons are quads that split well from their first corner.
    const bool isFan = normal == glm::dvec3(0) || (corners.size() == 4 && glm::dot(fanNormal(1), fanNormal(2)) > 0);
    if (!isFan)
        return EarClipper(positions, corners, normal, triangles).clip();
    for (std::size_t at = 1; at + 1 < corners.size(); ++at)
        triangles.insert(triangles.end(), {corners[0], corners[at], corners[at + 1]});
}

} // namespace frisket::importer
