#include "render/cache/part_detail.h"

#include "core/geometry/triangle.h"
#include "render/cache/simplifier.h"

#include <algorithm>
#include <numeric>
#include <span>

namespace frisket {
namespace {

constexpr std::size_t leastClustered = 96; ///< Elements. Below this a draw costs more than culling saves.
constexpr std::size_t leastClusteredLevel = 2000;
constexpr std::size_t clusterSize = 256;

using Indices = std::span<const std::uint32_t>;

glm::vec3 normalOf(const MeshPart& part, Indices triangle) {
    const auto corner = [&](std::size_t index) { return glm::dvec3(part.positions[triangle[index]]); };
    return unitOrZero(areaNormalOf({corner(0), corner(1), corner(2)}));
}

/// One of 24 directions: a quarter of a cube's face. Quarters at one corner of the cube are numbered together,
/// so that what faces the eye falls into few runs.
std::uint32_t directionOf(const glm::vec3& normal) {
    const glm::vec3 size = glm::abs(normal);
    const std::uint32_t axis = size.x >= size.y && size.x >= size.z ? 0 : (size.y >= size.z ? 1 : 2);
    const std::uint32_t x = normal.x < 0;
    const std::uint32_t y = x ^ std::uint32_t(normal.y < 0);
    const std::uint32_t z = y ^ std::uint32_t(normal.z < 0);
    return 3 * (4 * x + 2 * y + z) + axis;
}

/// Interleaves the bits of three 9-bit numbers.
std::uint32_t mortonCode(const glm::uvec3& cell) {
    std::uint32_t code = 0;
    for (int axis = 0; axis < 3; ++axis) {
        std::uint32_t bits = cell[axis];
        bits = (bits | bits << 16) & 0x030000FF;
        bits = (bits | bits << 8) & 0x0300F00F;
        bits = (bits | bits << 4) & 0x030C30C3;
        bits = (bits | bits << 2) & 0x09249249;
        code |= bits << axis;
    }
    return code;
}

Cluster clusterOf(const MeshPart& part, Indices indices, std::uint32_t first) {
    Box box;
    for (const std::uint32_t index : indices)
        box.add(glm::dvec3(part.positions[index]));
    Cluster cluster{glm::vec3(box.centre())};
    cluster.range = {first, std::uint32_t(indices.size())};
    for (const std::uint32_t index : indices)
        cluster.radius = std::max(cluster.radius, 1.001F * glm::distance(cluster.centre, part.positions[index]));
    if (part.topology != Topology::Triangles)
        return cluster;

    std::vector<glm::vec3> normals;
    for (std::size_t at = 0; at < indices.size(); at += 3)
        if (const glm::vec3 normal = normalOf(part, indices.subspan(at, 3)); normal != glm::vec3(0))
            normals.push_back(normal);
    const glm::vec3 sum = std::accumulate(normals.begin(), normals.end(), glm::vec3(0));
    if (glm::length(sum) == 0)
        return cluster;
    cluster.axis = glm::normalize(sum);
    float cosine = 1;
    for (const glm::vec3& normal : normals)
        cosine = std::min(cosine, glm::dot(normal, cluster.axis));
    if (cosine > 0)
        cluster.sine = std::sqrt(1 - cosine * cosine) + float(edgeOnSine);
    return cluster;
}

std::vector<Cluster> buildClusters(const MeshPart& part, Indices own, const Box& bounds, std::uint32_t base,
                                   std::vector<std::uint32_t>& indices) {
    constexpr int directionShift = 59;
    const auto corners = std::size_t(part.topology);
    const auto element = [&](std::size_t index) { return own.subspan(index * corners, corners); };
    const double cellsPerUnit = bounds.diagonal() > 0 ? 511 / bounds.diagonal() : 0;
    std::vector<std::uint64_t> order(own.size() / corners);
    for (std::size_t index = 0; index < order.size(); ++index) {
        const std::uint64_t direction = corners == 3 ? directionOf(normalOf(part, element(index))) : 0;
        const glm::uvec3 cell((glm::dvec3(part.positions[element(index)[0]]) - bounds.min) * cellsPerUnit);
        order[index] = direction << directionShift | std::uint64_t(mortonCode(cell)) << 32 | index;
    }
    std::sort(order.begin(), order.end());

    std::vector<Cluster> clusters;
    for (auto first = order.begin(); first != order.end();) {
        const auto limit = first + std::ptrdiff_t(std::min<std::size_t>(clusterSize, order.end() - first));
        const auto last =
            std::find_if(first, limit, [&](std::uint64_t key) { return (key ^ *first) >> directionShift; });
        // The author's order within a cluster usually shares more vertices than the curve's.
        if (corners > 1)
            std::sort(first, last,
                      [](std::uint64_t a, std::uint64_t b) { return std::uint32_t(a) < std::uint32_t(b); });
        const std::size_t start = indices.size();
        for (; first != last; ++first) {
            const Indices taken = element(std::uint32_t(*first));
            indices.insert(indices.end(), taken.begin(), taken.end());
        }
        clusters.push_back(clusterOf(part, Indices(indices).subspan(start), base + std::uint32_t(start)));
    }
    return clusters;
}

std::vector<LevelOfDetail> buildLevels(const MeshPart& part, const Box& bounds, std::uint32_t base,
                                       std::vector<std::uint32_t>& indices) {
    std::vector<LevelOfDetail> levels;
    for (Simplifier simplifier(part); simplifier.coarsen();) {
        const std::vector<std::uint32_t> coarser = simplifier.indices();
        levels.push_back({.range = {base + std::uint32_t(indices.size()), std::uint32_t(coarser.size())},
                          .error = simplifier.error(),
                          .keepsTopology = simplifier.keepsTopology()});
        if (coarser.size() >= 3 * leastClusteredLevel)
            levels.back().clusters = buildClusters(part, coarser, bounds, base, indices);
        else
            indices.insert(indices.end(), coarser.begin(), coarser.end());
    }
    return levels;
}

/// `finer` must be in the order of the part's clusters, so that what is kept is spread evenly.
std::vector<LevelOfDetail> buildDecimated(const MeshPart& part, IndexRange finer, std::uint32_t base,
                                          std::vector<std::uint32_t>& indices) {
    const auto corners = std::uint32_t(part.topology);
    std::vector<LevelOfDetail> levels;
    while (finer.count >= corners * leastClustered) {
        const auto start = std::uint32_t(indices.size());
        for (std::uint32_t at = 0; at < finer.count; at += 2 * corners)
            for (std::uint32_t corner = 0; corner < corners; ++corner)
                indices.push_back(std::uint32_t(indices[finer.first - base + at + corner]));
        finer = {base + start, std::uint32_t(indices.size()) - start};
        LevelOfDetail& level = levels.emplace_back(LevelOfDetail{finer});
        for (std::uint32_t at = 0; at < finer.count; at += corners * clusterSize)
            level.clusters.push_back(clusterOf(
                part,
                Indices(indices).subspan(start + at, std::min<std::size_t>(corners * clusterSize, finer.count - at)),
                finer.first + at));
    }
    return levels;
}

/// From everywhere on that side of the part's box.
bool isTurnedAway(const glm::vec3& normal, glm::ivec3 side) {
    constexpr float rounding = 1e-4F;
    for (int axis = 0; axis < 3; ++axis)
        if (std::abs(normal[axis]) > rounding && normal[axis] * float(side[axis]) >= 0)
            return false;
    return normal != glm::vec3(0);
}

void shareLaterCorners(const MeshPart& part, std::span<std::uint32_t> indices) {
    std::vector<std::uint32_t> used;
    for (std::size_t at = 0; at < indices.size(); at += 3)
        used.push_back(indices[at]);
    for (std::size_t at = 0; at < indices.size(); ++at) {
        const auto twin = std::ranges::find(used, part.positions[indices[at]],
                                            [&](std::uint32_t index) { return part.positions[index]; });
        if (twin == used.end())
            used.push_back(indices[at]);
        else if (at % 3 != 0)
            indices[at] = *twin;
    }
}

} // namespace

std::vector<IndexRange> buildSides(const MeshPart& part, std::uint32_t base, std::vector<std::uint32_t>& indices) {
    if (part.topology != Topology::Triangles || part.elementCount() >= leastClustered)
        return {};
    const std::size_t start = indices.size();
    std::vector<IndexRange> sides(27);
    for (int index = 0; index < 27; ++index) {
        const glm::ivec3 side = glm::ivec3(index % 3, index / 3 % 3, index / 9) - 1;
        const std::size_t first = indices.size();
        for (std::size_t at = 0; at + 2 < part.indices.size(); at += 3)
            if (const Indices triangle = Indices(part.indices).subspan(at, 3);
                !isTurnedAway(normalOf(part, triangle), side))
                indices.insert(indices.end(), triangle.begin(), triangle.end());
        shareLaterCorners(part, std::span(indices).subspan(first));
        sides[sideIndexOf(side)] = {base + std::uint32_t(first), std::uint32_t(indices.size() - first)};
    }
    if (3 * sides[sideIndexOf({1, 1, 1})].count <= 2 * part.indices.size())
        return sides;
    indices.resize(start);
    return {};
}

PartDetail buildDetail(const MeshPart& part, const Box& bounds, Levels levels, std::uint32_t base,
                       std::vector<std::uint32_t>& indices) {
    PartDetail detail;
    if (part.elementCount() >= leastClustered)
        detail.clusters = buildClusters(part, part.indices, bounds, base, indices);
    if (levels == Levels::Skip)
        return detail;
    if (part.topology == Topology::Triangles)
        detail.levels = buildLevels(part, bounds, base, indices);
    else if (!detail.clusters.empty())
        detail.levels =
            buildDecimated(part, {detail.clusters[0].range.first, std::uint32_t(part.indices.size())}, base, indices);
    return detail;
}

} // namespace frisket
