#include "core/geometry/features/mesh_features.h"

#include <algorithm>
#include <map>

namespace frisket {
namespace {

/// Along a space-filling curve through the box.
std::uint32_t mortonCode(const glm::dvec3& point, const Box& bounds) {
    const glm::uvec3 cell(1023.0 * (point - bounds.min) / std::max(bounds.diagonal(), 1e-300));
    std::uint32_t code = 0;
    for (int bit = 9; bit >= 0; --bit)
        code = code << 3 | (cell.x >> bit & 1) << 2 | (cell.y >> bit & 1) << 1 | (cell.z >> bit & 1);
    return code;
}

} // namespace

MeshFeatures::MeshFeatures(const Mesh& mesh) : facets(mesh) {
    // Where more than two faces meet, each has a hinge of its own on one edge.
    std::map<Chains::Segment, std::uint32_t> numbers;
    std::vector<Chains::Segment> segments;
    for (std::uint32_t index = 0; index < facets.hinges().size(); ++index) {
        if (const Facets::Hinge& hinge = facets.hinges()[index]; hinge.isCrease) {
            const auto [entry, isNew] = numbers.try_emplace(hinge.vertices, std::uint32_t(segments.size()));
            if (isNew)
                segments.push_back(hinge.vertices);
            pieceOfHinge[index] = entry->second;
        }
    }
    creases = Chains(
        segments, [this](std::uint32_t vertex) { return facets.vertex(vertex); }, facets.tolerance());
    for (auto& [hinge, number] : pieceOfHinge)
        number = creases.pieceOf[number];

    const WeldedSurface& surface = facets.surface();
    std::vector<std::pair<std::uint32_t, std::uint32_t>> byPlace;
    for (std::uint32_t triangle = 0; triangle < surface.triangleCount(); ++triangle)
        byPlace.emplace_back(mortonCode(surface.corner(3 * std::size_t(triangle)), mesh.bounds()), triangle);
    std::ranges::sort(byPlace);
    std::vector<Box> boxes((byPlace.size() + clusterSize - 1) / clusterSize);
    for (const auto& [code, triangle] : byPlace) {
        for (std::size_t corner = 0; corner < 3; ++corner)
            boxes[clustered.size() / clusterSize].add(surface.corner(3 * std::size_t(triangle) + corner));
        clustered.push_back(triangle);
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
