#pragma once

#include "core/scene/scene.h"

namespace frisket::test {

struct RayHit {
    ObjectId id = ObjectId::None;
    glm::dvec3 position{0};
    double distance = 0;
    glm::dvec3 normal{0}; ///< Of the face's front; zero for a cap.
    glm::vec4 color{0};   ///< The material's base colour, linear.
};

/// What the renderer ought to show, worked out by brute force and with none of its code. It knows triangles, plain
/// materials, culling, sections, cutters, mirrors and portals.
class RayCaster {
public:
    explicit RayCaster(const Scene& scene);

    /// Each object that is drawn along the ray, once, nearest first.
    std::vector<RayHit> hitsAlong(const Ray& ray) const { return trace(ray, ObjectId::None, 0); }
    /// The unlit linear colour.
    glm::vec3 colorAlong(const Ray& ray, const glm::vec3& background) const {
        return shade(ray, background, ObjectId::None, 0);
    }

    /// Grows by one for each face without an inside that a ray finds cut away. Where neighbouring rays add different
    /// numbers, the renderer draws the line of the cut.
    std::size_t openFacesCutAway() const { return m_openFacesCutAway; }

private:
    struct Triangle {
        std::array<glm::dvec3, 3> corners;
        std::size_t part;
    };
    struct Shape {
        ObjectId id;
        ObjectId windowGroup;
        std::vector<Triangle> triangles;
        Box bounds;
        bool isClosed;
        bool isCutOpen = false; ///< Not closed, with a cut through its bounds.
    };
    struct Crossing {
        double distance;
        glm::dvec3 normal;
        std::size_t part;
    };

    /// Along the whole line, behind the origin too.
    static std::vector<Crossing> crossingsOf(const Shape& shape, const Ray& ray);
    /// The stretches of the ray that sections and cutters remove.
    std::vector<std::pair<double, double>> removedAlong(const Ray& ray) const;
    std::vector<RayHit> trace(const Ray& ray, ObjectId windowGroup, double start) const;
    glm::vec3 shade(const Ray& ray, const glm::vec3& background, ObjectId windowGroup, int level) const;
    std::optional<glm::vec3> shadeBeyond(const Ray& ray, const RayHit& hit, const glm::vec3& background,
                                         ObjectId windowGroup, int level) const;

    const Scene& m_scene;
    std::vector<Shape> m_shapes;
    std::vector<Shape> m_cutters;
    mutable std::size_t m_openFacesCutAway = 0;
    std::vector<std::pair<glm::dvec3, glm::dvec3>> m_sections; ///< A point, and the direction that is removed.
};

/// Through a position in pixels from the top left, for a camera that does not look along its up.
Ray cameraRay(const Camera& camera, const glm::dvec2& pixel, const glm::dvec2& size);

} // namespace frisket::test
