#include "core/geometry/exact_faces.h"

#include "core/geometry/bodies.h"

#include <algorithm>
#include <set>

namespace frisket {
namespace {

/// The same whichever corner comes first, but not if the triangle is turned over.
std::array<double, 9> keyOf(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
    const auto from = [](const glm::dvec3& p, const glm::dvec3& q, const glm::dvec3& r) {
        return std::array{p.x, p.y, p.z, q.x, q.y, q.z, r.x, r.y, r.z};
    };
    return std::min({from(a, b, c), from(b, c, a), from(c, a, b)});
}

/// For each exact face: 1 if `closed` has it, -1 if it has it turned over, and otherwise 0.
std::vector<int> signsOfFaces(const Mesh& closed, const Mesh& mesh) {
    std::vector<int> signs(mesh.exact()->faces.size(), &closed == &mesh ? 1 : 0);
    if (&closed == &mesh)
        return signs;
    std::set<std::array<double, 9>> kept;
    closed.forEachTriangle([&](const auto& a, const auto& b, const auto& c) { kept.insert(keyOf(a, b, c)); });
    const auto& faces = mesh.derived<ExactFaces>();
    std::size_t triangle = 0;
    mesh.forEachTriangle([&](const auto& a, const auto& b, const auto& c) {
        if (int& sign = signs[faces.faceOf(triangle++)]; sign == 0)
            sign = int(kept.contains(keyOf(a, b, c))) - int(kept.contains(keyOf(a, c, b)));
    });
    return signs;
}

bool hasExactFaces(const Mesh& mesh) {
    return mesh.exact() && !mesh.exact()->faces.empty();
}

} // namespace

ExactFaces::ExactFaces(const Mesh& mesh) {
    if (mesh.exact())
        m_faces = mesh.exact()->faces;
    for (std::size_t end = 0; const ExactFace& face : m_faces)
        m_ends.push_back(end += face.triangleCount);
}

std::size_t ExactFaces::faceOf(std::size_t triangle) const {
    return std::size_t(std::ranges::upper_bound(m_ends, triangle) - m_ends.begin());
}

EnclosedVolume exactVolume(const Mesh& closed, const Mesh& mesh) {
    EnclosedVolume enclosed = closed.derived<EnclosedVolume>();
    if (!hasExactFaces(mesh))
        return enclosed;
    glm::dvec3 moment = enclosed.volume * enclosed.centre;
    for (auto face = mesh.exact()->faces.begin(); const double sign : signsOfFaces(closed, mesh)) {
        enclosed.volume += sign * face->extraVolume;
        moment += sign * glm::dvec3(face++->extraMoment);
    }
    if (enclosed.volume != 0)
        enclosed.centre = moment / enclosed.volume;
    return enclosed;
}

std::vector<ExactShapeRef> exactShapesOfBodies(const Mesh& mesh) {
    const auto& bodies = mesh.derived<Bodies>();
    if (!hasExactFaces(mesh))
        return std::vector<ExactShapeRef>(bodies.count);
    std::vector<ExactShape> shapes(bodies.count);
    std::span<const std::uint32_t> bodyOf = bodies.ofTriangle;
    for (ExactFace face : mesh.exact()->faces) {
        std::map<std::uint32_t, std::uint32_t> counts; // Only a face whose triangles fall apart is in several bodies.
        for (const std::uint32_t body : bodyOf.first(face.triangleCount))
            ++counts[body];
        bodyOf = bodyOf.subspan(face.triangleCount);
        for (const auto& [body, count] : counts) {
            face.triangleCount = count;
            shapes[body].faces.push_back(std::exchange(face, {.extraArea = face.extraArea}));
        }
    }
    std::map<glm::vec3, std::set<std::uint32_t>, PositionOrder> bodiesAt;
    std::size_t triangle = 0;
    mesh.forEachTriangle([&](const auto&... corners) {
        (bodiesAt[corners].insert(bodies.ofTriangle[triangle]), ...);
        ++triangle;
    });
    for (const auto& edge : mesh.exact()->tangentEdges)
        for (const std::uint32_t body : bodiesAt[edge[0]])
            if (bodiesAt[edge[1]].contains(body))
                shapes[body].tangentEdges.push_back(edge);
    std::vector<ExactShapeRef> shared;
    shared.reserve(shapes.size());
    for (ExactShape& shape : shapes)
        shared.push_back(std::make_shared<const ExactShape>(std::move(shape)));
    return shared;
}

} // namespace frisket
