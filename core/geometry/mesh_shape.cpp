#include "core/geometry/mesh_shape.h"

#include "core/geometry/welded_surface.h"

#include <algorithm>
#include <numeric>

namespace frisket {
namespace {

using EdgeUses = std::span<const WeldedSurface::EdgeUse>;

/// `outward` is 1, or -1 for an inside-out mesh.
bool hasNoDent(const WeldedSurface& mesh, double outward, double tolerance) {
    // Every face against every vertex is quadratic, so on a large mesh each face meets a spread of
    // vertices (far shells and dents), and its neighbours (small dents).
    constexpr std::size_t testBudget = 20'000'000;
    const std::size_t triangles = mesh.triangleCount();
    const std::size_t stride = triangles * mesh.indices.size() / testBudget + 1;
    const auto isAbove = [&](std::size_t triangle, std::size_t first, std::size_t last, std::size_t step) {
        const glm::dvec3 normal = outward * mesh.areaNormal(triangle);
        const auto [base, second, third] = mesh.triangle(triangle);
        const double perimeter = glm::distance(base, second) + glm::distance(base, third);
        const double area = glm::length(normal);
        for (std::size_t at = first; at < last; at += step) {
            const glm::dvec3 offset = mesh.corner(at) - base;
            // A sliver's normal is uncertain, which counts for more the farther the vertex is.
            const double height = glm::dot(normal, offset) - tolerance * area;
            if (height > 0 && height > 0.01 * tolerance * perimeter * glm::length(offset))
                return true;
        }
        return false;
    };
    for (std::size_t triangle = 0; triangle < triangles; ++triangle)
        if (isAbove(triangle, triangle % stride, mesh.indices.size(), stride))
            return false;
    bool hasDent = false;
    mesh.forEachEdge([&](EdgeUses uses) {
        const std::size_t other = uses.back().triangle;
        hasDent = hasDent || isAbove(uses.front().triangle, 3 * other, 3 * other + 3, 1);
    });
    return !hasDent;
}

std::optional<Plane> findPlane(const Mesh& mesh) {
    glm::dvec3 largest(0);
    glm::dvec3 anchor(0);
    mesh.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        const glm::dvec3 normal = glm::cross(b - a, c - a);
        if (glm::dot(normal, normal) > glm::dot(largest, largest)) {
            largest = normal;
            anchor = a;
        }
    });
    if (glm::length(largest) == 0)
        return std::nullopt;
    const Plane plane = Plane::through(anchor, largest);
    double deviation = 0;
    mesh.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        for (const glm::dvec3& corner : {a, b, c})
            deviation = std::max(deviation, std::abs(plane.distance(corner)));
    });
    if (deviation > tolerance::flatness(mesh.bounds()))
        return std::nullopt;
    return plane;
}

struct Flatness {
    explicit Flatness(const Mesh& mesh) : plane(findPlane(mesh)) {}

    std::optional<Plane> plane;
};

} // namespace

Solidity::Solidity(const Mesh& mesh) {
    const auto& surface = mesh.derived<WeldedSurface>();
    const double volume = surface.border.empty() ? surface.volumeWithin(mesh.bounds()) : 0;
    isClosed = volume != 0;
    isInsideOut = volume < 0;
}

bool isConvex(const Mesh& mesh) {
    return solidityOf(mesh).isClosed && hasNoDent(mesh.derived<WeldedSurface>(), solidityOf(mesh).isInsideOut ? -1 : 1,
                                                  tolerance::convexity(mesh.bounds()));
}

const std::optional<Plane>& planeOf(const Mesh& mesh) {
    return mesh.derived<Flatness>().plane;
}

std::vector<BorderEdge> findBorder(const Mesh& mesh) {
    const auto& surface = mesh.derived<WeldedSurface>();
    std::vector<BorderEdge> border;
    border.reserve(surface.border.size());
    for (const auto& [from, to] : surface.border)
        border.push_back({surface.positions[from], surface.positions[to]});
    return border;
}

MeshPart makeWireFrame(const Mesh& mesh) {
    const auto& welded = mesh.derived<WeldedSurface>();
    MeshPart wire;
    wire.topology = Topology::Lines;
    bool isCurved = false;
    welded.forEachEdge([&](EdgeUses uses) {
        const glm::dvec3 a = welded.areaNormal(uses.front().triangle);
        const glm::dvec3 b = welded.areaNormal(uses.back().triangle);
        const auto bendsPast = [&](double cosine) { return glm::dot(a, b) < cosine * glm::length(a) * glm::length(b); };
        if (uses.size() != 2 || bendsPast(0.85))
            wire.positions.insert(wire.positions.end(),
                                  {welded.positions[uses[0].low], welded.positions[uses[0].high]});
        else
            isCurved = isCurved || bendsPast(tolerance::coplanarCosine);
    });
    for (int axis = 0; isCurved && axis < 3; ++axis) {
        const Plane middle = Plane::through(mesh.bounds().centre(), glm::dmat3(1)[axis]);
        mesh.forEachTriangle([&](const auto&... corners) { appendCut({corners...}, middle, wire.positions); });
    }
    wire.indices.resize(wire.positions.size());
    std::iota(wire.indices.begin(), wire.indices.end(), 0);
    return wire;
}

} // namespace frisket
