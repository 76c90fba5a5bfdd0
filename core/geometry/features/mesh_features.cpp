#include "core/geometry/features/mesh_features.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <map>

namespace frisket {

MeshFeatures::MeshFeatures(const Mesh& mesh) : facets(mesh) {
    // Where more than two faces meet, each has an edge of its own on one edge, and these follow each other.
    std::vector<Chains::Segment> segments;
    for (std::uint32_t index = 0; index < facets.edges().size(); ++index) {
        if (const Facets::Edge& edge = facets.edges()[index]; edge.isCrease) {
            if (segments.empty() || segments.back() != edge.vertices)
                segments.push_back(edge.vertices);
            pieceOfEdge[index] = std::uint32_t(segments.size() - 1);
        }
    }
    creases = Chains(
        segments, [this](std::uint32_t vertex) { return facets.vertex(vertex); }, facets.tolerance());
    for (auto& [edge, number] : pieceOfEdge)
        number = creases.pieceOf[number];

    const WeldedSurface& surface = facets.surface();
    std::vector<std::uint32_t> ranks(surface.positions.size()); // Of the vertices, in Morton order.
    meshopt_spatialSortRemap(ranks.data(), reinterpret_cast<const float*>(surface.positions.data()), ranks.size(),
                             sizeof(glm::vec3));
    const Buckets<std::uint32_t> byRank(ranks.size(), [&](const auto& add) {
        for (std::uint32_t triangle = 0; triangle < surface.triangleCount(); ++triangle)
            add(ranks[surface.indices[3 * std::size_t(triangle)]], triangle);
    });
    clustered.reserve(surface.triangleCount());
    std::vector<Box> boxes((surface.triangleCount() + clusterSize - 1) / clusterSize);
    for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
        for (const std::uint32_t triangle : byRank[rank]) {
            boxes[clustered.size() / clusterSize].add(boxOf(surface.triangle(triangle)));
            clustered.push_back(triangle);
        }
    }
    clusters = BoundsTree(std::move(boxes));
}

std::span<const std::uint32_t> MeshFeatures::trianglesOf(std::uint32_t cluster) const {
    const std::span rest = std::span(clustered).subspan(cluster * clusterSize);
    return rest.first(std::min(rest.size(), clusterSize));
}

Contour::Contour(const Facets& facets, const Plane& plane) {
    const WeldedSurface& surface = facets.surface();
    const auto heightOf = [&](std::uint32_t vertex) { return plane.distance(facets.vertex(vertex)); };
    std::map<Chains::Segment, std::uint32_t> crossings;
    for (std::size_t at = 0; at < surface.indices.size(); at += 3) {
        Chains::Segment segment{};
        std::size_t count = 0;
        for (std::size_t side = 0; side < 3; ++side) {
            const auto [low, high] = std::minmax(surface.indices[at + side], surface.indices[at + (side + 1) % 3]);
            if ((heightOf(low) < -facets.tolerance()) == (heightOf(high) < -facets.tolerance()))
                continue;
            const auto [entry, isNew] = crossings.try_emplace({low, high}, std::uint32_t(points.size()));
            if (isNew)
                points.push_back(glm::mix(facets.vertex(low), facets.vertex(high),
                                          std::clamp(heightOf(low) / (heightOf(low) - heightOf(high)), 0.0, 1.0)));
            segment.at(count++) = entry->second;
        }
        if (count == 2 && segment[0] != segment[1])
            segments.push_back(segment);
    }
    chains = Chains(
        segments, [this](std::uint32_t point) { return points[point]; }, 2 * facets.tolerance());
}

} // namespace frisket
