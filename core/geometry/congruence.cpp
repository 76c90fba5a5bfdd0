#include "core/geometry/congruence.h"

#include "core/geometry/alignment.h"
#include "core/geometry/exact_faces.h"
#include "core/geometry/facet_surface.h"
#include "core/geometry/tolerances.h"
#include "core/scene/scene.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <map>
#include <mutex>
#include <numbers>
#include <numeric>

namespace frisket {
namespace {

/// Of a surface, about a reference point.
struct Moments {
    double area = 0;
    glm::dvec3 first{0};
    glm::dmat3 second{0};
    double sagittas = 0; ///< Weighted by area.

    void add(const Triangle& corners, double weight, double sagitta) {
        const glm::dvec3 sum = corners[0] + corners[1] + corners[2];
        glm::dmat3 squares = glm::outerProduct(sum, sum);
        for (const glm::dvec3& corner : corners)
            squares += glm::outerProduct(corner, corner);
        area += weight;
        first += weight / 3 * sum;
        second += weight / 12 * squares;
        sagittas += weight * sagitta;
    }
    void add(const Moments& other) {
        area += other.area;
        first += other.first;
        second += other.second;
        sagittas += other.sagittas;
    }
    /// For a transform that scales all directions by `scale`.
    Moments transformed(const glm::dmat4& by, double scale) const {
        const glm::dmat3 linear(by);
        const glm::dvec3 offset(by[3]);
        const glm::dvec3 turned = linear * first;
        const double growth = scale * scale;
        return {growth * area, growth * (turned + area * offset),
                growth * (linear * second * glm::transpose(linear) + glm::outerProduct(turned, offset) +
                          glm::outerProduct(offset, turned) + area * glm::outerProduct(offset, offset)),
                growth * scale * sagittas};
    }
};

Moments momentsOf(const Mesh& mesh, const glm::dmat4& transform) {
    const ExactFaces* exact = mesh.exact() ? &mesh.derived<ExactFaces>() : nullptr;
    Moments moments;
    std::size_t index = 0;
    forEachFacet({&mesh, transform}, [&](const Facet& facet) {
        const double area = glm::length(areaNormalOf(facet.corners)) / 2;
        moments.add(facet.corners, exact ? area * exact->areaScale(index++) : area, facet.sagitta);
    });
    return moments;
}

/// What is kept of a mesh between comparisons.
struct MeshSummary {
    explicit MeshSummary(const Mesh& mesh) : moments(momentsOf(mesh, translation(-mesh.bounds().centre()))) {}

    Moments moments;                  ///< About the centre of its bounds.
    Revision serial = nextRevision(); ///< Unlike the mesh's address, it is never used again.
    mutable std::mutex mutex;
    mutable std::map<std::size_t, bool> verdicts; ///< Of costly alignments, by the hash of both shapes.
};

/// None if the transform stretches or shears.
std::optional<double> evenScaleOf(const glm::dmat4& transform) {
    const glm::dmat3 metric = glm::transpose(glm::dmat3(transform)) * glm::dmat3(transform);
    const double squared = metric[0][0];
    for (int column = 0; column < 3; ++column)
        for (int row = 0; row < 3; ++row)
            if (std::abs(metric[column][row] - (row == column ? squared : 0)) > 1e-6 * squared)
                return std::nullopt;
    return std::sqrt(squared);
}

/// Of a symmetric matrix, the largest first, by the trigonometric solution of its cubic.
glm::dvec3 eigenvaluesOf(const glm::dmat3& matrix) {
    const double mean = (matrix[0][0] + matrix[1][1] + matrix[2][2]) / 3;
    const glm::dmat3 rest = matrix - glm::dmat3(mean);
    const double spread =
        std::sqrt((glm::dot(rest[0], rest[0]) + glm::dot(rest[1], rest[1]) + glm::dot(rest[2], rest[2])) / 6);
    if (!(spread > 0))
        return glm::dvec3(mean);
    const double angle = std::acos(std::clamp(glm::determinant(rest / spread) / 2, -1.0, 1.0)) / 3;
    constexpr double third = 2 * std::numbers::pi / 3;
    return mean + 2 * spread * glm::cos(glm::dvec3(angle, angle - third, angle + third));
}

/// But for the centre, what no placement changes. A mirror image has the same.
struct Signature : SurfaceSpread {
    explicit Signature(const PlacedShape& shape) {
        const glm::dvec3 reference = transformPoint(shape[0].transform, shape[0].mesh->bounds().centre());
        Moments moments;
        for (const auto& [mesh, transform] : shape) {
            const glm::dmat4 near = translation(-reference) * transform;
            const std::optional<double> scale = evenScaleOf(transform);
            moments.add(scale ? mesh->derived<MeshSummary>().moments.transformed(
                                    near * translation(mesh->bounds().centre()), *scale)
                              : momentsOf(*mesh, near));
            triangles += mesh->count(Topology::Triangles);
            isExact = isExact && scale && mesh->exact() && !mesh->exact()->faces.empty();
            rounding =
                std::max(rounding, glm::length(glm::dmat3(transform) * glm::dvec3(roundingWithin(mesh->bounds()))));
        }
        if (!std::isnormal(moments.area))
            return;
        const glm::dvec3 mean = moments.first / moments.area;
        area = moments.area;
        centre = reference + mean;
        radii = glm::sqrt(glm::max(eigenvaluesOf(moments.second / area - glm::outerProduct(mean, mean)), 0.0));
        sagitta = moments.sagittas / area;
    }

    /// How far apart the two are, as a share of what rounding and meshing can explain.
    double differenceFrom(const Signature& other) const {
        const double facetError = triangles == other.triangles ? 0 : 2 * (sagitta + other.sagitta);
        const double reach = tolerance::sameShape * radii[0] + (rounding + other.rounding) / 4;
        const double areaShare = 4 * (reach + (isExact && other.isExact ? 0 : facetError)) / radii[0] +
                                 (isExact && other.isExact ? 0 : 2 * facetError / std::max(radii[1], reach));
        return std::max(glm::length(radii - other.radii) / (2 * reach + facetError),
                        std::abs(area / other.area - 1) / areaShare);
    }

    std::size_t triangles = 0;
    bool isExact = true; ///< The area is that of the true CAD faces.
};

std::size_t mixed(std::size_t hash, std::uint64_t value) {
    // The finalizer of SplitMix64: Qt's hash of an integer leaves near values near.
    value += hash * 0x9E3779B97F4A7C15U;
    value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9U;
    value = (value ^ (value >> 27)) * 0x94D049BB133111EBU;
    return value ^ (value >> 31);
}

std::size_t hashOf(std::span<const PlacedMesh> shape, const auto& identityOf) {
    std::size_t hash = 1;
    // What falls on either side of a step by rounding is found congruent later.
    const auto add = [&](double value) { hash = mixed(hash, std::uint64_t(std::llrint(value * 5e4))); };
    const glm::dmat3 base(shape[0].transform);
    const glm::dvec3 lengths(glm::length(base[0]), glm::length(base[1]), glm::length(base[2]));
    for (int axis = 0; axis < 3; ++axis) {
        const int next = (axis + 1) % 3;
        add(std::log(lengths[axis]));
        add(glm::dot(base[axis], base[next]) / (lengths[axis] * lengths[next]));
    }
    add(isMirrored(shape[0].transform) ? 1 : 0);
    hash = mixed(hash, identityOf(*shape[0].mesh));
    if (shape.size() == 1)
        return hash;
    const glm::dmat4 toFirst = glm::inverse(shape[0].transform);
    for (const auto& [mesh, transform] : shape.subspan(1)) {
        const glm::dmat4 relative = toFirst * transform;
        for (int entry = 0; entry < 12; ++entry)
            add(relative[entry / 3][entry % 3] / (entry < 9 ? 1 : shape[0].mesh->bounds().diagonal()));
        hash = mixed(hash, identityOf(*mesh));
    }
    return hash;
}

bool areCongruent(const PlacedShape& a, const Signature& ofA, const PlacedShape& b, const Signature& ofB) {
    const auto align = [&] {
        return findAlignment(a, ofA.centre, b, ofB.centre, ofA.rounding + ofB.rounding).has_value();
    };
    constexpr std::size_t fewTriangles = 50;
    if (ofA.triangles < fewTriangles)
        return align();
    // The parts list is made again after each edit.
    const auto serialOf = [](const Mesh& mesh) { return std::uint64_t(mesh.derived<MeshSummary>().serial); };
    const std::size_t pair = mixed(hashOf(a, serialOf), hashOf(b, serialOf));
    const auto& summary = a[0].mesh->derived<MeshSummary>();
    const std::lock_guard lock(summary.mutex);
    const auto known = summary.verdicts.find(pair);
    return known != summary.verdicts.end() ? known->second : summary.verdicts.emplace(pair, align()).first->second;
}

} // namespace

SurfaceSpread spreadOf(const PlacedShape& shape) {
    return Signature(shape);
}

std::size_t arrangementHash(std::span<const PlacedMesh> shape) {
    return hashOf(shape, [](const Mesh& mesh) { return std::uint64_t(reinterpret_cast<std::uintptr_t>(&mesh)); });
}

std::vector<std::uint32_t> findCongruent(std::span<const PlacedShape> shapes, const Progress& progress) {
    constexpr std::size_t mostCompared = 32;
    constexpr std::size_t mostAligned = 6;
    const std::vector<Signature> signatures(shapes.begin(), shapes.end());
    std::vector<std::uint32_t> found(shapes.size());
    std::iota(found.begin(), found.end(), 0);
    std::vector<std::pair<double, std::uint32_t>> byArea;
    for (const std::uint32_t index : found)
        if (signatures[index].area > 0 && signatures[index].radii[0] > 0)
            byArea.emplace_back(signatures[index].area, index);
    std::ranges::sort(byArea);

    std::vector<std::uint32_t> distinct;
    std::vector<std::pair<double, std::uint32_t>> alike;
    for (double done = 0; const auto& [area, index] : byArea) {
        if (!progress.reach(done++ / double(byArea.size())))
            break;
        alike.clear();
        for (const std::uint32_t other : std::span(distinct).last(std::min(distinct.size(), mostCompared)))
            if (const double difference = signatures[other].differenceFrom(signatures[index]); difference <= 1)
                alike.emplace_back(difference, other);
        std::ranges::sort(alike);
        alike.resize(std::min(alike.size(), mostAligned));
        const auto same = std::ranges::find_if(alike, [&, own = index](const auto& other) {
            return areCongruent(shapes[own], signatures[own], shapes[other.second], signatures[other.second]);
        });
        if (same != alike.end())
            found[index] = same->second;
        else
            distinct.push_back(index);
    }
    return found;
}

} // namespace frisket
