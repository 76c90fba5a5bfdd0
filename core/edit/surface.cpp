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
        for (std::size_t index = 0; index < mesh.parts().size(); ++index) {
            const MeshPart& part = mesh.parts()[index];
            const auto corner = [&](std::size_t at) {
                return transformPoint(toPicked, glm::dvec3(part.positions[part.indices[at]]));
            };
            const double gapBefore = m_gap;
            for (std::size_t at = 0; part.topology == Topology::Triangles && at + 2 < part.indices.size(); at += 3)
                offer(corner(at), corner(at + 1), corner(at + 2));
            if (m_gap < gapBefore)
                m_bestPart = index;
        }
    }

    const SurfacePoint& best() const { return m_best; }
    std::size_t bestPart() const { return m_bestPart; }

private:
    void offer(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        const glm::dvec3 normal = glm::cross(b - a, c - a);
        const glm::dvec3 weights = m_direction * glm::dmat3(glm::cross(b, c), glm::cross(c, a), glm::cross(a, b)) /
                                   glm::dot(m_direction, normal);
        // The rasterizer rounds corners, so a pixel on an edge may lie just outside its triangle.
        if (glm::all(glm::greaterThan(weights, glm::dvec3(-0.01))))
            offer(glm::normalize(normal), glm::dot(glm::normalize(normal), a));
    }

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
    std::size_t m_bestPart = 0;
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

std::size_t partAt(const Scene& scene, ObjectId id, const glm::dvec3& position, const glm::dvec3& sight) {
    NearestFace nearest(position, sight);
    if (const MeshRef& mesh = scene.object(id).mesh; mesh && mesh->parts().size() > 1)
        nearest.offer(*mesh, scene.world(id));
    return nearest.bestPart();
}

} // namespace frisket
