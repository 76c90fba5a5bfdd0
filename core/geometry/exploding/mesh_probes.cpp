#include "core/geometry/exploding/mesh_probes.h"

#include "core/geometry/exploding/parts.h"
#include "core/geometry/triangle.h"

#include <algorithm>
#include <map>

namespace frisket::exploding {
namespace {

constexpr std::size_t probeCount = 192;
constexpr std::size_t mostFaces = 50'000;

struct Face {
    Triangle corners;
    glm::dvec3 normal;
    double area; ///< Doubled.
};

/// Of a large mesh, only every so many triangles are looked at.
std::size_t strideOf(const Mesh& mesh) {
    return (mesh.count(Topology::Triangles) / mostFaces) | 1;
}

std::vector<Face> facesOf(const Mesh& mesh) {
    const std::size_t stride = strideOf(mesh);
    std::vector<Face> faces;
    std::size_t seen = 0;
    mesh.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        if (seen++ % stride != 0)
            return;
        const glm::dvec3 normal = areaNormalOf({a, b, c});
        if (const double area = glm::length(normal); std::isnormal(area))
            faces.push_back({{a, b, c}, normal / area, area});
    });
    return faces;
}

glm::dmat3 axesOf(const std::vector<Face>& faces) {
    // Parallel faces add up, whichever way they look: each sum is as long as their area.
    std::map<std::array<int, 3>, glm::dvec3> sums;
    double total = 0;
    for (const Face& face : faces) {
        const glm::dvec3 normal = glm::dot(face.normal, glm::dvec3(0.83, 0.47, 0.29)) < 0 ? -face.normal : face.normal;
        const glm::ivec3 cell(glm::round(normal * 100.0));
        sums.try_emplace({cell.x, cell.y, cell.z}, 0.0).first->second += face.area * normal;
        total += face.area;
    }
    const auto largestSquareTo = [&](const glm::dvec3& axis) {
        glm::dvec3 largest(0);
        for (const auto& [cell, sum] : sums)
            if (glm::length(sum) > glm::length(largest) && std::abs(glm::dot(sum, axis)) < 0.02 * glm::length(sum))
                largest = sum;
        return largest;
    };
    const glm::dvec3 flattest = largestSquareTo(glm::dvec3(0));
    if (glm::length(flattest) <= 0.01 * total)
        return glm::dmat3(1);
    const glm::dvec3 first = glm::normalize(flattest);
    glm::dvec3 second = largestSquareTo(first);
    if (second == glm::dvec3(0))
        second = std::abs(first.x) < 0.7 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 1, 0);
    second = glm::normalize(second - first * glm::dot(first, second));
    return {first, second, glm::cross(first, second)};
}

} // namespace

MeshProbes::MeshProbes(const Mesh& mesh) {
    const std::vector<Face> faces = facesOf(mesh);
    if (faces.empty())
        return;
    axes = axesOf(faces);

    glm::dvec3 shadows(0);
    double surface = 0;
    Box turned;
    for (const Face& face : faces) {
        shadows += face.area * glm::abs(face.normal * axes);
        for (const glm::dvec3& corner : face.corners)
            turned.add(corner * axes);
        surface += 0.5 * face.area * double(strideOf(mesh));
    }
    extents = turned.size();
    fullness = std::min(1.0, surface / (2 * bulkOf(mesh.bounds())));
    shadows += 1e-3 * glm::length(shadows);
    const auto densityOf = [&](const Face& face) { return glm::dot(glm::abs(face.normal * axes), 1.0 / shadows); };
    std::vector<double> upTo;
    upTo.reserve(faces.size());
    for (const Face& face : faces)
        upTo.push_back((upTo.empty() ? 0 : upTo.back()) + face.area * densityOf(face));

    // A low-discrepancy sequence: the golden ratio for the face, and Roberts's R2 for the place on it.
    const glm::dvec3 steps(0.6180339887498949, 0.7548776662466927, 0.5698402909980532);
    for (std::size_t count = 1; count <= probeCount; ++count) {
        const glm::dvec3 at = glm::fract(double(count) * steps);
        const Face& face = faces[std::size_t(std::ranges::lower_bound(upTo, at.x * upTo.back()) - upTo.begin())];
        const glm::dvec2 along = at.y + at.z > 1 ? 1.0 - glm::dvec2(at.y, at.z) : glm::dvec2(at.y, at.z);
        const auto& [a, b, c] = face.corners;
        probes.push_back(
            {a + along.x * (b - a) + along.y * (c - a), face.normal, float(1 / (densityOf(face) * shadows.x))});
    }
}

} // namespace frisket::exploding
