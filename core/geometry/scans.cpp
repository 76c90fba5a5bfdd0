#include "core/geometry/scans.h"

#include "core/geometry/triangle.h"
#include "core/scene/lights.h"
#include "core/tasks/parallel.h"

#include <algorithm>
#include <map>

namespace frisket {

bool looksScanned(const Mesh& mesh) {
    constexpr std::size_t leastTriangles = 2000;
    constexpr std::size_t run = 64; // Neighbours on the surface tend to be neighbours in the file.
    constexpr std::size_t runs = 64;
    const std::size_t triangles = mesh.count(Topology::Triangles);
    if (triangles < leastTriangles)
        return false;
    double area = 0;
    double flatArea = 0;
    for (const MeshPart& part : mesh.parts()) {
        const std::size_t count = part.topology == Topology::Triangles ? part.elementCount() : 0;
        for (std::size_t first = 0; first < count; first += std::max(run, triangles / runs)) {
            std::vector<glm::dvec4> faces; // The normal, and the area.
            for (std::size_t at = first; at < std::min(first + run, count); ++at) {
                const glm::dvec3 normal = areaNormalOf(triangleOf(part, at));
                if (const double size = glm::length(normal); size > 0)
                    faces.emplace_back(normal / size, size);
            }
            for (const glm::dvec4& face : faces) {
                const auto isParallel = [&](const glm::dvec4& other) {
                    return &other != &face && glm::dot(glm::dvec3(face), glm::dvec3(other)) > 1 - 1e-8;
                };
                area += face.w;
                flatArea += std::any_of(faces.begin(), faces.end(), isParallel) ? face.w : 0;
            }
        }
    }
    return flatArea < 0.15 * area;
}

namespace {

/// Less those for the technical look. Each object votes with the square of its size.
double votesForStudio(const Scene& scene, ObjectSpan ids) {
    std::map<const Mesh*, bool> isScan;
    double balance = 0;
    for (const ObjectId id : ids) {
        const Object& object = scene.object(id);
        if (!object.mesh)
            continue;
        const Mesh& mesh = *object.mesh;
        const auto [known, isNew] = isScan.try_emplace(&mesh);
        if (isNew)
            known->second = mesh.count(Topology::Points) > mesh.count(Topology::Triangles) || looksScanned(mesh);
        const bool isTextured =
            std::any_of(object.materials.begin(), object.materials.end(), [](const MaterialRef& each) {
                return std::any_of(each->textures.begin(), each->textures.end(),
                                   [](const Texture& map) { return map.image != nullptr; });
            });
        const double size = mesh.bounds().transformed(scene.world(id)).diagonal();
        balance += size * size * (known->second || isTextured ? 1 : -1);
    }
    return balance;
}

} // namespace

Look suitedLook(const Scene& scene) {
    if (allLights(scene).size() > 1) // A single one is mostly an exporter's default.
        return Look::Lit;
    const double balance =
        inHalves<ObjectId>(scene.all(), std::bind_front(votesForStudio, std::cref(scene)), std::plus());
    return balance > 0 ? Look::Studio : Look::Technical;
}

} // namespace frisket
