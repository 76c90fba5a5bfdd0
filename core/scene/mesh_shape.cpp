#include "core/scene/mesh_shape.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <numeric>
#include <span>

namespace frisket {
namespace {

/// Triangles over vertices that are joined where they coincide.
struct Welded {
    std::vector<glm::vec3> positions;
    std::vector<std::uint32_t> indices;

    glm::dvec3 corner(std::size_t at) const { return positions[indices[at]]; }
    glm::dvec3 areaNormal(std::size_t triangle) const {
        const std::size_t at = 3 * triangle;
        return glm::cross(corner(at + 1) - corner(at), corner(at + 2) - corner(at));
    }
};

Welded weldExactly(const Mesh& mesh) {
    Welded all;
    for (const MeshPart& part : mesh.parts()) {
        if (part.topology != Topology::Triangles)
            continue;
        const auto base = std::uint32_t(all.positions.size());
        for (const glm::vec3& position : part.positions)
            all.positions.push_back(position + 0.0F); // -0 and +0 must have the same bits.
        for (const std::uint32_t index : part.indices)
            all.indices.push_back(base + index);
    }
    if (!all.indices.empty())
        meshopt_generateShadowIndexBuffer(all.indices.data(), all.indices.data(), all.indices.size(),
                                          all.positions.data(), all.positions.size(), sizeof(glm::vec3),
                                          sizeof(glm::vec3));
    return all;
}

struct Edge {
    std::uint32_t low;
    std::uint32_t high;
    std::uint32_t triangle;
    bool isAscending;
};

/// Calls `visit` with all the uses of each edge.
template <class Visit>
void forEachEdge(const Welded& mesh, Visit visit) {
    const auto each = [&](auto take) {
        for (std::size_t at = 0; at < mesh.indices.size(); ++at) {
            const std::uint32_t from = mesh.indices[at];
            const std::uint32_t to = mesh.indices[at % 3 == 2 ? at - 2 : at + 1];
            if (from != to)
                take(Edge{std::min(from, to), std::max(from, to), std::uint32_t(at / 3), from < to});
        }
    };
    // A counting sort on the lower vertex leaves only a handful of edges to sort for each.
    std::vector<std::size_t> ends(mesh.positions.size() + 1);
    each([&](const Edge& edge) { ++ends[edge.low + 1]; });
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<Edge> edges(ends.back());
    each([&](const Edge& edge) { edges[ends[edge.low]++] = edge; });

    Edge* first = edges.data();
    for (const std::size_t end : ends) {
        Edge* const last = edges.data() + end;
        std::sort(first, last, [](const Edge& a, const Edge& b) { return a.high < b.high; });
        while (first != last) {
            Edge* const next = std::find_if(first, last, [&](const Edge& edge) { return edge.high != first->high; });
            visit(std::span<const Edge>(first, next));
            first = next;
        }
    }
}

using DirectedEdge = std::pair<std::uint32_t, std::uint32_t>;

/// The edges that are walked more often one way than the other.
std::vector<DirectedEdge> unbalancedEdges(const Welded& mesh) {
    std::vector<DirectedEdge> result;
    forEachEdge(mesh, [&](std::span<const Edge> uses) {
        int balance = 0;
        for (const Edge& use : uses)
            balance += use.isAscending ? 1 : -1;
        if (balance != 0)
            result.push_back(balance > 0 ? DirectedEdge(uses[0].low, uses[0].high)
                                         : DirectedEdge(uses[0].high, uses[0].low));
    });
    return result;
}

/// Joins the ends of open edges that differ by rounding alone, as along a seam made with sin and cos.
void weldSeams(Welded& mesh, const std::vector<DirectedEdge>& open, double tolerance) {
    std::vector<std::pair<double, std::uint32_t>> ends;
    const glm::dvec3 skew = glm::normalize(glm::dvec3(0.53, 0.71, 0.37)); // No ordinary seam is level along it.
    for (const auto& [from, to] : open)
        ends.emplace_back(glm::dot(skew, glm::dvec3(mesh.positions[from])), from);
    std::sort(ends.begin(), ends.end());
    std::vector<std::uint32_t> joined(mesh.positions.size());
    std::iota(joined.begin(), joined.end(), 0);
    for (std::size_t i = 0; i < ends.size(); ++i) {
        for (std::size_t k = i; k-- > 0 && ends[i].first - ends[k].first <= tolerance;) {
            if (glm::distance(mesh.positions[ends[i].second], mesh.positions[ends[k].second]) <= tolerance) {
                joined[ends[i].second] = joined[ends[k].second];
                break;
            }
        }
    }
    for (std::uint32_t& index : mesh.indices)
        index = joined[index];
}

/// How far rounding to floats can have moved a vertex.
double roundingOf(const Mesh& mesh) {
    return 4e-7 * glm::length(glm::max(glm::abs(mesh.bounds().min), glm::abs(mesh.bounds().max)));
}

struct Surface {
    Welded mesh;
    std::vector<DirectedEdge> border;
};

Surface surfaceOf(const Mesh& mesh) {
    Surface surface{weldExactly(mesh), {}};
    surface.border = unbalancedEdges(surface.mesh);
    if (!surface.border.empty()) {
        weldSeams(surface.mesh, surface.border, std::min(2 * roundingOf(mesh), 1e-4 * mesh.bounds().diagonal()));
        surface.border = unbalancedEdges(surface.mesh);
    }
    return surface;
}

/// `outward` is 1, or -1 for an inside-out mesh.
bool hasNoDent(const Welded& mesh, double outward, double tolerance) {
    // Every face against every vertex is quadratic, so on a large mesh each face meets a spread of
    // vertices (far shells and dents), and its neighbours (small dents).
    constexpr std::size_t testBudget = 20'000'000;
    const std::size_t triangles = mesh.indices.size() / 3;
    const std::size_t stride = triangles * mesh.indices.size() / testBudget + 1;
    const auto isAbove = [&](std::size_t triangle, std::size_t first, std::size_t last, std::size_t step) {
        const glm::dvec3 normal = outward * mesh.areaNormal(triangle);
        const glm::dvec3 base = mesh.corner(3 * triangle);
        const double perimeter =
            glm::distance(base, mesh.corner(3 * triangle + 1)) + glm::distance(base, mesh.corner(3 * triangle + 2));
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
    forEachEdge(mesh, [&](std::span<const Edge> uses) {
        const std::size_t other = uses.back().triangle;
        hasDent = hasDent || isAbove(uses.front().triangle, 3 * other, 3 * other + 3, 1);
    });
    return !hasDent;
}

} // namespace

Solidity findSolidity(const Mesh& mesh) {
    const Surface surface = surfaceOf(mesh);
    if (surface.mesh.indices.empty() || !surface.border.empty())
        return {};
    const glm::dvec3 centre = mesh.bounds().centre();
    double volume = 0;
    mesh.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        volume += glm::dot(a - centre, glm::cross(b - centre, c - centre)) / 6;
    });
    const double size = mesh.bounds().diagonal();
    if (std::abs(volume) <= 1e-14 * size * size * size)
        return {}; // A sheet with faces on both sides encloses nothing.
    return {true, volume < 0};
}

bool isConvex(const Mesh& mesh) {
    const double tolerance = std::max(1e-4 * mesh.bounds().diagonal(), roundingOf(mesh));
    return mesh.solidity().isClosed && hasNoDent(surfaceOf(mesh).mesh, mesh.solidity().isInsideOut ? -1 : 1, tolerance);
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
    if (deviation > std::max(2e-4 * mesh.bounds().diagonal(), roundingOf(mesh)))
        return std::nullopt;
    return plane;
}

std::vector<BorderEdge> findBorder(const Mesh& mesh) {
    const Surface surface = surfaceOf(mesh);
    std::vector<BorderEdge> border;
    border.reserve(surface.border.size());
    for (const auto& [from, to] : surface.border)
        border.push_back({surface.mesh.positions[from], surface.mesh.positions[to]});
    return border;
}

MeshPart makeWireFrame(const Mesh& mesh) {
    const Welded welded = surfaceOf(mesh).mesh;
    MeshPart wire;
    wire.topology = Topology::Lines;
    bool isCurved = false;
    forEachEdge(welded, [&](std::span<const Edge> uses) {
        const glm::dvec3 a = welded.areaNormal(uses.front().triangle);
        const glm::dvec3 b = welded.areaNormal(uses.back().triangle);
        const auto bendsPast = [&](double cosine) { return glm::dot(a, b) < cosine * glm::length(a) * glm::length(b); };
        if (uses.size() != 2 || bendsPast(0.85))
            wire.positions.insert(wire.positions.end(),
                                  {welded.positions[uses[0].low], welded.positions[uses[0].high]});
        else
            isCurved = isCurved || bendsPast(1 - 1e-6);
    });
    for (int axis = 0; isCurved && axis < 3; ++axis) {
        const double level = mesh.bounds().centre()[axis];
        const auto cross = [&](const glm::dvec3& from, const glm::dvec3& to) {
            if ((from[axis] > level) != (to[axis] > level))
                wire.positions.emplace_back(glm::mix(from, to, (level - from[axis]) / (to[axis] - from[axis])));
        };
        mesh.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
            cross(a, b);
            cross(b, c);
            cross(c, a);
        });
    }
    wire.indices.resize(wire.positions.size());
    std::iota(wire.indices.begin(), wire.indices.end(), 0);
    return wire;
}

} // namespace frisket
