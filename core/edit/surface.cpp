#include "core/edit/surface.h"

#include "core/geometry/effects.h"

namespace frisket {
namespace {

/// Of the faces offered, keeps the one that the line of sight crosses nearest to the picked position. It works relative
/// to that position, to stay exact far from the origin.
class NearestFace {
public:
    NearestFace(const glm::dvec3& position, const glm::dvec3& sight)
        : m_direction(sight), m_picked(position), m_best{position, -sight} {}

    void offer(const Plane& plane) { offer(plane.normal, -plane.distance(m_picked)); }

    void offer(const Mesh& mesh, const glm::dmat4& world) {
        const glm::dmat4 toPicked = translation(-m_picked) * world;
        mesh.forEachTriangle([&](const glm::dvec3& first, const glm::dvec3& second, const glm::dvec3& third) {
            const glm::dvec3 a = transformPoint(toPicked, first);
            const glm::dvec3 b = transformPoint(toPicked, second);
            const glm::dvec3 c = transformPoint(toPicked, third);
            const glm::dvec3 normal = glm::cross(b - a, c - a);
            const glm::dvec3 weights = m_direction * glm::dmat3(glm::cross(b, c), glm::cross(c, a), glm::cross(a, b)) /
                                       glm::dot(m_direction, normal);
            // The rasterizer rounds corners, so a pixel on an edge may lie just outside its triangle.
            if (glm::all(glm::greaterThan(weights, glm::dvec3(-0.01))))
                offer(glm::normalize(normal), glm::dot(glm::normalize(normal), a));
        });
    }

    const SurfacePoint& best() const { return m_best; }

private:
    /// `height` is that of the face's plane over the picked position.
    void offer(const glm::dvec3& normal, double height) {
        const double slope = glm::dot(normal, m_direction);
        const double along = height / slope;
        if (std::abs(along) < m_gap) {
            m_gap = std::abs(along);
            m_best = {m_picked + along * m_direction, slope < 0 ? normal : -normal};
        }
    }

    glm::dvec3 m_direction;
    glm::dvec3 m_picked;
    SurfacePoint m_best;
    double m_gap = std::numeric_limits<double>::infinity();
};

} // namespace

SurfacePoint surfaceAt(const Scene& scene, ObjectId id, const glm::dvec3& position, const glm::dvec3& sight) {
    NearestFace nearest(position, sight);
    const MeshRef& mesh = scene.object(id).mesh;
    if (!mesh || mesh->count(Topology::Triangles) == 0)
        return nearest.best();
    nearest.offer(*mesh, scene.world(id));
    if (scene.isExemptFromCuts(id))
        return nearest.best();
    for (const ObjectId section : activeSections(scene))
        nearest.offer(sectionPlane(scene, section));
    for (const ObjectId cutter : activeCutters(scene))
        nearest.offer(*scene.object(cutter).mesh, scene.world(cutter));
    return nearest.best();
}

} // namespace frisket
