#include "core/geometry/closing/seams.h"

#include "core/geometry/bounds_tree.h"

#include <iterator>

namespace frisket::closing {
namespace {

/// More than this is foliage or loose triangles, which would take seconds to search and have no inside.
constexpr std::size_t mostFreeEdges = 400'000;
/// Bounds the work where very many vertices crowd round long edges.
constexpr std::size_t testsForEachEdge = 200;

/// The ends of free edges. Those that nearly coincide have one leader, by Hartigan's leader clustering.
class VertexClusters {
public:
    VertexClusters(const PatchedSurface& patched, std::span<const RimEdge> free, double gap)
        : m_patched(patched), m_gap(gap), m_testsLeft(testsForEachEdge * free.size() + 1'000'000) {
        for (const RimEdge& edge : free)
            m_vertices.insert(m_vertices.end(), {edge.from, edge.to});
        std::ranges::sort(m_vertices);
        m_vertices.erase(std::unique(m_vertices.begin(), m_vertices.end()), m_vertices.end());
        std::vector<double> reaches(m_vertices.size(), gap);
        for (const RimEdge& edge : free) {
            const double reach =
                tolerance::seamGapByEdge * glm::distance(patched.position(edge.from), patched.position(edge.to));
            for (const std::size_t end : {indexOf(edge.from), indexOf(edge.to)})
                reaches[end] = std::min(reaches[end], reach);
        }
        std::vector<Box> points;
        points.reserve(m_vertices.size());
        for (const std::uint32_t vertex : m_vertices)
            points.push_back({patched.position(vertex), patched.position(vertex)});
        m_tree = BoundsTree(std::move(points));
        chooseLeaders(reaches);
    }

    /// The vertices that the edge is to pass through instead, with its own ends.
    void findPath(const RimEdge& edge, std::vector<std::uint32_t>& path) {
        const std::uint32_t first = m_leaders[indexOf(edge.from)];
        const std::uint32_t last = m_leaders[indexOf(edge.to)];
        const glm::dvec3 start = m_patched.position(first);
        const glm::dvec3 step = m_patched.position(last) - start;
        const double reach = std::min(m_gap, tolerance::seamGapByEdge * glm::length(step));
        const auto shareAt = [&](const glm::dvec3& point) {
            return glm::dot(point - start, step) / glm::dot(step, step);
        };
        const auto distanceTo = [&](const glm::dvec3& point) {
            return glm::distance(point, nearestOnSegment(start, start + step, point));
        };
        Box around{start, start};
        around.add(start + step);
        around = around.grown(reach);
        m_stops.clear();
        if (first != last)
            search(
                [&](const Box& box) {
                    return box.overlaps(around) && distanceTo(box.centre()) <= reach + box.diagonal() / 2;
                },
                [&](std::uint32_t index) {
                    const std::uint32_t vertex = m_vertices[index];
                    const double share = shareAt(m_patched.position(vertex));
                    if (m_leaders[index] == vertex && vertex != last && share > 0 && share < 1)
                        m_stops.emplace_back(share, vertex);
                });
        std::ranges::sort(m_stops);
        path = {edge.from, first};
        for (const auto& [share, vertex] : m_stops)
            path.push_back(vertex);
        path.insert(path.end(), {last, edge.to});
        path.erase(std::unique(path.begin(), path.end()), path.end());
    }

private:
    std::size_t indexOf(std::uint32_t vertex) const {
        return std::size_t(std::ranges::lower_bound(m_vertices, vertex) - m_vertices.begin());
    }

    void search(const auto& touches, const auto& visit) {
        m_tree.query([&](const Box& box) { return m_testsLeft > 0 && touches(box); },
                     [&](std::uint32_t index) {
                         --m_testsLeft;
                         visit(index);
                     });
    }

    void chooseLeaders(std::span<const double> reaches) {
        m_leaders = m_vertices;
        for (std::uint32_t index = 0; index < m_vertices.size(); ++index) {
            if (m_leaders[index] != m_vertices[index])
                continue;
            const Box around = m_tree.box(index).grown(reaches[index]);
            search([&](const Box& box) { return box.overlaps(around); },
                   [&](std::uint32_t other) {
                       if (other > index && m_leaders[other] == m_vertices[other] &&
                           glm::distance(m_tree.box(index).min, m_tree.box(other).min) <=
                               std::min(reaches[index], reaches[other]))
                           m_leaders[other] = m_vertices[index];
                   });
        }
    }

    const PatchedSurface& m_patched;
    double m_gap;
    std::size_t m_testsLeft;
    std::vector<std::uint32_t> m_vertices; ///< Ascending.
    std::vector<std::uint32_t> m_leaders;
    BoundsTree m_tree;
    std::vector<std::pair<double, std::uint32_t>> m_stops;
};

void sew(PatchedSurface& patched, double gap) {
    std::vector<RimEdge> free;
    std::vector<RimEdge> rim;
    forEachEdge(patched.rim, [&](std::span<const RimEdge> uses) {
        std::ranges::copy(uses, std::back_inserter(uses.size() == 1 ? free : rim));
    });
    if (free.empty() || free.size() > mostFreeEdges)
        return;
    VertexClusters clusters(patched, free, gap);
    std::vector<std::uint32_t> path;
    for (const RimEdge& edge : free) {
        clusters.findPath(edge, path);
        Patch& patch = patched.patches[edge.patch];
        for (std::size_t at = 1; at < path.size(); ++at) {
            rim.push_back({path[at - 1], path[at], edge.patch});
            if (path[at - 1] == edge.from || path[at] == edge.from)
                continue;
            const Corners& bridge = patch.bridges.emplace_back(Corners{edge.from, path[at - 1], path[at]});
            patch.bridgedArea += glm::length(patched.areaVector(bridge));
            patch.volume += patched.coneVolume(bridge);
        }
    }
    sortByEdge(rim);
    patched.rim = std::move(rim);
}

} // namespace

void sewSeams(PatchedSurface& patched) {
    for (const double width : tolerance::seamGaps)
        sew(patched, width * patched.bounds.diagonal() + roundingWithin(patched.bounds));
}

} // namespace frisket::closing
