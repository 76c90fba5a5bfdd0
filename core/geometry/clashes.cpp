#include "core/geometry/clashes.h"

#include "core/geometry/bounds_tree.h"
#include "core/geometry/effects.h"
#include "core/geometry/placed_solid.h"
#include "core/geometry/tolerances.h"
#include "core/geometry/volume.h"

#include <memory>
#include <optional>

namespace frisket {
namespace {

/// Where a triangle meets a plane; none unless it reaches behind it by more than `tolerance`.
std::optional<std::array<glm::dvec3, 2>> trace(const Triangle& triangle, const glm::dvec3& origin,
                                               const glm::dvec3& normal, double tolerance) {
    std::array<double, 3> heights{};
    for (std::size_t corner = 0; corner < 3; ++corner)
        heights[corner] = glm::dot(triangle[corner] - origin, normal);
    if (!(std::ranges::min(heights) < -tolerance && std::ranges::max(heights) >= 0))
        return std::nullopt;
    std::array<glm::dvec3, 2> ends{};
    for (std::size_t from = 0; from < 3; ++from)
        if (const std::size_t to = (from + 1) % 3; (heights[from] < 0) != (heights[to] < 0))
            ends[heights[from] < 0 ? 0 : 1] =
                glm::mix(triangle[from], triangle[to], heights[from] / (heights[from] - heights[to]));
    return ends;
}

/// Looks for a point that is deep inside two solids. Such a point proves a clash however it was found, so the lines
/// along which it looks need only be likely: into the wedge behind two faces that cross, through each face that is
/// near the other solid, which finds flush faces, and through each piece, which finds one that lies wholly inside.
class OverlapSearch {
public:
    OverlapSearch(const PlacedSolid& a, const PlacedSolid& b) : m_solids{&a, &b} {
        const Box& smaller = std::min(a.tree.bounds(), b.tree.bounds(),
                                      [](const Box& x, const Box& y) { return x.diagonal() < y.diagonal(); });
        m_tolerance = a.rounding + b.rounding + tolerance::overlap(smaller);
    }

    std::optional<glm::dvec3> run(const Progress& progress) {
        for (std::size_t side = 0; side < 2; ++side)
            for (const std::uint32_t seed : m_solids[side]->seeds)
                if (!progress.isCancelled() && boxOf(face(side, seed)).overlaps(m_solids[1 - side]->tree.bounds()))
                    lookThrough(face(side, seed));
        std::array isTried{std::vector<bool>(m_solids[0]->tree.size()), std::vector<bool>(m_solids[1]->tree.size())};
        const auto triangles = double(isTried[0].size() + isTried[1].size());
        std::size_t tried = 0;
        double reach = m_found ? 0 : m_tolerance;
        m_solids[0]->tree.visitPairs(m_solids[1]->tree, reach, [&](std::uint32_t first, std::uint32_t second) {
            lookBetween(face(0, first), face(1, second));
            for (const auto& [side, triangle] : {std::pair(0U, first), std::pair(1U, second)}) {
                if (!isTried[side][triangle] && progress.reach(double(tried++) / triangles))
                    lookThrough(face(side, triangle));
                isTried[side][triangle] = true;
            }
            if (m_found || progress.isCancelled())
                reach = 0;
        });
        return m_found;
    }

private:
    using Crossing = TriangleTree::Crossing;

    Triangle face(std::size_t side, std::uint32_t index) const { return m_solids[side]->tree.triangle(index); }

    void lookThrough(const Triangle& triangle) {
        // Off centre, or in a regular mesh the line would leave by an edge.
        lookAlong(triangle[0] + 0.3137 * (triangle[1] - triangle[0]) + 0.3571 * (triangle[2] - triangle[0]),
                  areaNormalOf(triangle));
    }

    void lookBetween(const Triangle& a, const Triangle& b) {
        const glm::dvec3 normalA = glm::normalize(areaNormalOf(a));
        const glm::dvec3 normalB = glm::normalize(areaNormalOf(b));
        const auto onA = trace(a, b[0], normalB, m_tolerance / 4);
        const auto onB = onA ? trace(b, a[0], normalA, m_tolerance / 4) : std::nullopt;
        if (!onA || !onB)
            return;
        const glm::dvec3 along = glm::normalize(glm::cross(normalA, normalB));
        const glm::dvec3& origin = (*onA)[0];
        const auto [lowA, highA] = std::minmax({0.0, glm::dot((*onA)[1] - origin, along)});
        const auto [lowB, highB] =
            std::minmax({glm::dot((*onB)[0] - origin, along), glm::dot((*onB)[1] - origin, along)});
        if (const double low = std::max(lowA, lowB), high = std::min(highA, highB); low < high)
            lookAlong(origin + glm::mix(low, high, 0.4871) * along, normalA + normalB);
    }

    void lookAlong(const glm::dvec3& point, const glm::dvec3& direction) {
        if (m_found || !(glm::length(direction) > 0))
            return;
        const Ray line{point, glm::normalize(direction)};
        for (std::size_t side = 0; side < 2; ++side) {
            m_crossings[side].clear();
            m_solids[side]->tree.addCrossings(line, m_crossings[side]);
            if (m_crossings[side].empty())
                return;
            std::ranges::sort(m_crossings[side], {}, &Crossing::along);
        }
        std::array<std::size_t, 2> next{};
        std::array<int, 2> windings{};
        double last = 0;
        while (next[0] < m_crossings[0].size() && next[1] < m_crossings[1].size() && !m_found) {
            const std::size_t side = m_crossings[0][next[0]].along <= m_crossings[1][next[1]].along ? 0 : 1;
            const Crossing& crossing = m_crossings[side][next[side]++];
            if (windings[0] > 0 && windings[1] > 0 && crossing.along - last > m_tolerance / 4)
                consider(line.at((last + crossing.along) / 2));
            windings[side] += crossing.winding;
            last = crossing.along;
        }
    }

    /// To part them, one would have to move by at least the sum of the point's depths.
    void consider(const glm::dvec3& point) {
        if (m_solids[0]->depthOf(point) + m_solids[1]->depthOf(point) > m_tolerance &&
            m_solids[0]->tree.encloses(point) && m_solids[1]->tree.encloses(point))
            m_found = point;
    }

    std::array<const PlacedSolid*, 2> m_solids;
    double m_tolerance = 0;
    std::array<std::vector<Crossing>, 2> m_crossings;
    std::optional<glm::dvec3> m_found;
};

/// Boxes that only touch hold no clash, which spares most of the work on things that are stacked.
bool shareVolume(const Box& a, const Box& b) {
    return glm::all(glm::lessThan(glm::max(a.min, b.min), glm::min(a.max, b.max)));
}

struct Candidate {
    ObjectId id;
    std::vector<MeshRef> surfaces;
    Box bounds;
    std::unique_ptr<PlacedSolid> placed; ///< Only while it is needed.
};

std::vector<Candidate> findCandidates(const Scene& scene, const Progress& progress) {
    ClosedSurfaces closed(scene);
    std::vector<Candidate> candidates;
    const ObjectIds ids = scene.all();
    for (std::size_t index = 0; index < ids.size() && progress.reach(double(index) / double(ids.size())); ++index) {
        const ObjectId id = ids[index];
        if (!scene.isShown(id) || scene.object(id).traits().appearance != Appearance::Surface)
            continue;
        Candidate candidate{id, closed.of(id)};
        for (const MeshRef& surface : candidate.surfaces)
            candidate.bounds.add(surface->bounds().transformed(scene.world(id)));
        if (!candidate.bounds.isEmpty())
            candidates.push_back(std::move(candidate));
    }
    // In this order, only those near one plane are placed at a time.
    std::ranges::stable_sort(candidates, {}, [](const Candidate& candidate) { return candidate.bounds.min.x; });
    return candidates;
}

} // namespace

std::vector<Clash> findClashes(const Scene& scene, const Progress& progress) {
    constexpr double closingShare = 0.3; // Of the time, for making solids of the meshes.
    const ObjectIds windowGroups = findWindowGroups(scene);
    std::vector<Candidate> candidates = findCandidates(scene, progress.part(0, closingShare));
    std::vector<Box> boxes;
    boxes.reserve(candidates.size());
    for (const Candidate& candidate : candidates)
        boxes.push_back(candidate.bounds);
    const BoundsTree tree(std::move(boxes));
    const auto place = [&](Candidate& candidate) -> const PlacedSolid& {
        if (!candidate.placed)
            candidate.placed =
                std::make_unique<PlacedSolid>(PlacedSolid::of(candidate.surfaces, scene.world(candidate.id)));
        return *candidate.placed;
    };

    std::vector<Clash> clashes;
    const double step = (1 - closingShare) / double(std::max<std::size_t>(candidates.size(), 1));
    for (std::uint32_t index = 0; index < candidates.size() && progress.reach(closingShare + index * step); ++index) {
        Candidate& a = candidates[index];
        std::vector<std::uint32_t> near;
        const auto consider = [&](std::uint32_t later) {
            if (later > index && windowGroups[toIndex(a.id)] == windowGroups[toIndex(candidates[later].id)])
                near.push_back(later);
        };
        tree.query([&](const Box& box) { return shareVolume(box, a.bounds); }, consider);
        const auto fractionAt = [&](double pair) { return closingShare + (index + pair / double(near.size())) * step; };
        for (std::size_t pair = 0; pair < near.size() && !progress.isCancelled(); ++pair) {
            Candidate& b = candidates[near[pair]];
            const Progress own = progress.part(fractionAt(pair), fractionAt(pair + 1));
            if (const std::optional<glm::dvec3> point = OverlapSearch(place(a), place(b)).run(own))
                clashes.push_back({std::min(a.id, b.id), std::max(a.id, b.id), *point});
        }
        a.placed.reset();
    }
    std::ranges::sort(clashes, {}, [](const Clash& clash) { return std::pair(clash.first, clash.second); });
    return clashes;
}

} // namespace frisket
