#include "core/geometry/placed_solid.h"

#include "core/geometry/disjoint_sets.h"
#include "core/geometry/volume.h"
#include "core/geometry/welded_surface.h"

#include <cmath>

namespace frisket {
namespace {

/// Radians between facets of a curve. A hole of nine sides or more is taken as round.
constexpr double sharpestBend = 0.72;

/// One surface, numbered as it is welded.
struct Faces {
    std::vector<glm::dvec3> positions;
    std::vector<TriangleTree::Corners> corners;
    std::vector<glm::dvec3> areaNormals;

    Faces(const WeldedSurface& welded, const glm::dmat4& world, bool isOutwards) {
        for (const glm::vec3& position : welded.positions)
            positions.push_back(transformPoint(world, position));
        for (std::size_t at = 0; at < welded.indices.size(); at += 3) {
            const auto [a, b, c] = corners.emplace_back(
                TriangleTree::Corners{welded.indices[at], welded.indices[at + (isOutwards ? 1 : 2)],
                                      welded.indices[at + (isOutwards ? 2 : 1)]});
            areaNormals.push_back(areaNormalOf({positions[a], positions[b], positions[c]}));
        }
    }
};

/// A chord of width w between bends of angle a lies w/2 tan(a/4) from its arc. A smooth stretch of surface needs two
/// such bends to be a curve: with one it is a shallow groove.
void addSagittas(const WeldedSurface& welded, const Faces& faces, bool isOutwards, std::vector<float>& sagittas) {
    std::vector<double> atVertex(faces.positions.size());
    std::vector<std::uint32_t> atBends; // A triangle for each.
    DisjointSets stretches(faces.corners.size());
    welded.forEachEdge([&](std::span<const WeldedSurface::EdgeUse> uses) {
        if (uses.size() != 2)
            return;
        const glm::dvec3& first = faces.areaNormals[uses[0].triangle];
        const glm::dvec3& second = faces.areaNormals[uses[1].triangle];
        const glm::dvec3 along = faces.positions[uses[0].high] - faces.positions[uses[0].low];
        const double length = glm::length(along);
        const double sine = glm::dot(glm::cross(second, first), along) / length;
        const double bend = std::atan2(uses[0].isAscending == isOutwards ? sine : -sine, glm::dot(first, second));
        const auto [narrow, wide] = std::minmax({glm::length(first) / length, glm::length(second) / length});
        if (!(narrow > 0 && std::abs(bend) < sharpestBend))
            return;
        stretches.join(uses[0].triangle, uses[1].triangle);
        if (bend < tolerance::parallelRadians)
            return;
        // One that is far wider than its neighbour is a flat face that a fillet runs into.
        for (const std::uint32_t vertex : {uses[0].low, uses[0].high})
            atVertex[vertex] += std::min(wide, 3 * narrow) / 2 * std::tan(bend / 4);
        atBends.push_back(uses[0].triangle);
    });
    std::vector<std::uint32_t> bendCounts(faces.corners.size());
    for (const std::uint32_t triangle : atBends)
        ++bendCounts[stretches.find(triangle).root];
    for (std::uint32_t triangle = 0; triangle < faces.corners.size(); ++triangle) {
        const auto [a, b, c] = faces.corners[triangle];
        const bool isFacet = bendCounts[stretches.find(triangle).root] > 1;
        sagittas.push_back(isFacet ? float(1.15 * std::max({atVertex[a], atVertex[b], atVertex[c]})) : 0);
    }
}

void addSeeds(const Faces& faces, std::uint32_t firstTriangle, std::vector<std::uint32_t>& seeds) {
    DisjointSets pieces(faces.positions.size());
    for (const auto& [a, b, c] : faces.corners) {
        pieces.join(a, b);
        pieces.join(a, c);
    }
    std::map<std::uint32_t, std::pair<double, std::uint32_t>> largest;
    for (std::uint32_t triangle = 0; triangle < faces.corners.size(); ++triangle) {
        auto& best = largest[pieces.find(faces.corners[triangle][0]).root];
        best = std::max(best, {glm::length(faces.areaNormals[triangle]), triangle});
    }
    for (const auto& [root, best] : largest)
        seeds.push_back(firstTriangle + best.second);
}

} // namespace

PlacedSolid PlacedSolid::of(std::span<const MeshRef> closed, const glm::dmat4& world) {
    std::vector<glm::dvec3> positions;
    std::vector<TriangleTree::Corners> corners;
    std::vector<float> sagittas;
    std::vector<std::uint32_t> seeds;
    double rounding = 0;
    for (const MeshRef& surface : closed) {
        const auto& welded = surface->derived<WeldedSurface>();
        const bool isOutwards = facesOutwards(*surface, world);
        const Faces faces(welded, world, isOutwards);
        addSagittas(welded, faces, isOutwards, sagittas);
        addSeeds(faces, std::uint32_t(corners.size()), seeds);
        const auto base = std::uint32_t(positions.size());
        positions.insert(positions.end(), faces.positions.begin(), faces.positions.end());
        for (const auto& [a, b, c] : faces.corners)
            corners.push_back({base + a, base + b, base + c});
        rounding = std::max(rounding, 0.3 * roundingWithin(surface->bounds().transformed(glm::dmat3(world))));
    }
    const double largestSagitta = std::ranges::max(sagittas);
    return {
        {std::move(positions), std::move(corners)}, std::move(sagittas), largestSagitta, std::move(seeds), rounding};
}

double PlacedSolid::depthOf(const glm::dvec3& point) const {
    double depth = std::numeric_limits<double>::infinity();
    double reach = depth;
    tree.visitNear(point, reach, [&](std::uint32_t triangle) {
        depth = std::min(depth, glm::distance(nearestOn(tree.triangle(triangle), point), point) - sagittas[triangle]);
        reach = depth + largestSagitta;
    });
    return depth;
}

} // namespace frisket
