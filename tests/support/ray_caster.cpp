#include "tests/support/ray_caster.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <map>

namespace frisket::test {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

bool hasNoBorder(const Mesh& mesh) {
    using Point = std::array<double, 3>;
    std::map<std::pair<Point, Point>, int> balance;
    const auto walk = [&](const glm::dvec3& from, const glm::dvec3& to) {
        ++balance[{{from.x, from.y, from.z}, {to.x, to.y, to.z}}];
        --balance[{{to.x, to.y, to.z}, {from.x, from.y, from.z}}];
    };
    mesh.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        walk(a, b);
        walk(b, c);
        walk(c, a);
    });
    return std::all_of(balance.begin(), balance.end(), [](const auto& edge) { return edge.second == 0; });
}

ObjectId windowGroupOf(const Scene& scene, ObjectId id, const ObjectIds& windowed) {
    while (id != ObjectId::None && std::find(windowed.begin(), windowed.end(), id) == windowed.end())
        id = scene.parent(id);
    return id;
}

glm::dmat4 withoutScale(glm::dmat4 transform) {
    for (int axis = 0; axis < 3; ++axis)
        transform[axis] = glm::normalize(transform[axis]);
    return transform;
}

} // namespace

Ray cameraRay(const Camera& camera, const glm::dvec2& pixel, const glm::dvec2& size) {
    const glm::dvec3 forward = glm::normalize(camera.target - camera.eye);
    const glm::dvec3 right = glm::normalize(glm::cross(forward, camera.up));
    const glm::dvec3 across =
        (right * (pixel.x - size.x / 2) + glm::cross(right, forward) * (size.y / 2 - pixel.y)) / size.y;
    if (camera.projection == Projection::Orthographic)
        return {camera.eye + across * camera.orthoHeight, forward};
    return {camera.eye, glm::normalize(forward + across * 2.0 * std::tan(glm::radians(camera.fovDegrees / 2)))};
}

RayCaster::RayCaster(const Scene& scene) : m_scene(scene) {
    ObjectIds windowed;
    for (const ObjectId id : scene.all())
        if (const auto* portal = scene.object(id).as<Portal>(); portal && portal->kind == PortalKind::Window)
            windowed.push_back(portal->target);
    std::map<const Mesh*, bool> closed;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        const glm::dmat4& world = scene.world(id);
        if (scene.isShown(id) && object.as<Section>())
            m_sections.emplace_back(world[3], world[2]);
        if (!scene.isShown(id) || !object.mesh)
            continue;
        if (!closed.contains(object.mesh.get()))
            closed[object.mesh.get()] = hasNoBorder(*object.mesh);
        Shape shape{id, windowGroupOf(scene, id, windowed), {}, {}, closed[object.mesh.get()]};
        const bool flips = glm::determinant(world) < 0;
        for (std::size_t index = 0; index < object.mesh->parts().size(); ++index) {
            const MeshPart& part = object.mesh->parts()[index];
            for (std::size_t at = 0; part.topology == Topology::Triangles && at < part.indices.size(); at += 3) {
                Triangle& triangle = shape.triangles.emplace_back(Triangle{{}, index});
                for (std::size_t corner = 0; corner < 3; ++corner) {
                    const glm::dvec3 point = world * glm::dvec4(part.positions[part.indices[at + corner]], 1);
                    triangle.corners[flips ? 2 - corner : corner] = point;
                    shape.bounds.add(point);
                }
            }
        }
        (object.as<Cutter>() ? m_cutters : m_shapes).push_back(std::move(shape));
    }
    for (Shape& shape : m_shapes) {
        const Object& object = scene.object(shape.id);
        if (shape.isClosed || scene.isExemptFromCuts(shape.id) || object.as<Mirror>() || object.as<Portal>())
            continue;
        const Box bounds = object.mesh->bounds().transformed(scene.world(shape.id));
        for (const auto& [point, direction] : m_sections) {
            const Plane plane = Plane::through(point, direction);
            shape.isCutOpen = shape.isCutOpen || (plane.nearest(bounds) < 0 && plane.farthest(bounds) > 0);
        }
        for (const Shape& cutter : m_cutters)
            shape.isCutOpen =
                shape.isCutOpen ||
                bounds.overlaps(scene.object(cutter.id).mesh->bounds().transformed(scene.world(cutter.id)));
    }
}

std::vector<RayCaster::Crossing> RayCaster::crossingsOf(const Shape& shape, const Ray& ray) {
    std::vector<Crossing> crossings;
    if (glm::length(glm::cross(shape.bounds.centre() - ray.origin, ray.direction)) > shape.bounds.diagonal() / 2)
        return crossings;
    for (const Triangle& triangle : shape.triangles) {
        const glm::dvec3 a = triangle.corners[0] - ray.origin;
        const glm::dvec3 b = triangle.corners[1] - ray.origin;
        const glm::dvec3 c = triangle.corners[2] - ray.origin;
        // The line passes through the triangle when it passes all three edges on the same side.
        const bool side = glm::dot(ray.direction, glm::cross(a, b)) > 0;
        if (side != (glm::dot(ray.direction, glm::cross(b, c)) > 0) ||
            side != (glm::dot(ray.direction, glm::cross(c, a)) > 0))
            continue;
        const glm::dvec3 normal = glm::cross(b - a, c - a);
        if (glm::dot(normal, ray.direction) != 0)
            crossings.push_back(
                {glm::dot(normal, a) / glm::dot(normal, ray.direction), glm::normalize(normal), triangle.part});
    }
    std::sort(crossings.begin(), crossings.end(),
              [](const Crossing& x, const Crossing& y) { return x.distance < y.distance; });
    return crossings;
}

std::vector<std::pair<double, double>> RayCaster::removedAlong(const Ray& ray) const {
    std::vector<std::pair<double, double>> removed;
    for (const auto& [point, direction] : m_sections) {
        const double speed = glm::dot(ray.direction, direction);
        const double distance = glm::dot(point - ray.origin, direction) / speed;
        removed.push_back(std::signbit(speed) ? std::pair(-infinity, distance) : std::pair(distance, infinity));
    }
    for (const Shape& cutter : m_cutters)
        if (const std::vector<Crossing> crossings = crossingsOf(cutter, ray); !crossings.empty())
            removed.emplace_back(crossings.front().distance, crossings.back().distance);
    return removed;
}

std::vector<RayHit> RayCaster::trace(const Ray& ray, ObjectId windowGroup, double start) const {
    const std::vector<std::pair<double, double>> removed = removedAlong(ray);
    const auto isKept = [&](double distance) {
        return std::none_of(removed.begin(), removed.end(),
                            [&](const auto& gap) { return distance > gap.first && distance < gap.second; });
    };
    std::vector<std::pair<RayHit, double>> hits;
    for (const Shape& shape : m_shapes) {
        if (shape.windowGroup != windowGroup)
            continue;
        const Object& object = m_scene.object(shape.id);
        const bool isCut = !m_scene.isExemptFromCuts(shape.id);
        const std::vector<Crossing> crossings = crossingsOf(shape, ray);
        RayHit nearest{.distance = infinity};
        const auto offer = [&](double distance, const glm::dvec3& normal, std::size_t part) {
            const bool isInside = shape.isCutOpen && glm::dot(normal, ray.direction) > 0;
            const glm::vec4 tone(glm::vec3(isInside ? 0.4F : 1), 1);
            if (distance > start && distance < nearest.distance && (!isCut || isKept(distance)))
                nearest = {shape.id, ray.at(distance), distance, normal, object.materials[part]->baseColor * tone};
        };
        const bool showsInside = shape.isCutOpen && object.surface.culling == FaceCulling::FromMaterial;
        for (const Crossing& crossing : crossings) {
            if (showsInside ||
                cullingOf(object, crossing.part) !=
                    (glm::dot(crossing.normal, ray.direction) < 0 ? FaceCulling::Front : FaceCulling::Back))
                offer(crossing.distance, crossing.normal, crossing.part);
            m_openFacesCutAway += shape.isCutOpen && !isKept(crossing.distance) ? 1 : 0;
        }
        for (const auto& [from, to] : removed) {
            int depthInside = 0;
            for (const Crossing& crossing : crossings)
                if (crossing.distance < to)
                    depthInside += glm::dot(crossing.normal, ray.direction) < 0 ? 1 : -1;
            if (isCut && shape.isClosed && depthInside != 0)
                offer(to, glm::dvec3(0), 0);
        }
        if (nearest.id != ObjectId::None)
            hits.emplace_back(nearest, object.mesh->bounds().transformed(m_scene.world(shape.id)).diagonal());
    }
    // Of solids that share a cap, the smallest shows.
    std::sort(hits.begin(), hits.end(), [](const auto& a, const auto& b) {
        return std::tie(a.first.distance, a.second) < std::tie(b.first.distance, b.second);
    });
    std::vector<RayHit> result;
    result.reserve(hits.size());
    for (const auto& [hit, size] : hits)
        result.push_back(hit);
    return result;
}

glm::vec3 RayCaster::shade(const Ray& ray, const glm::vec3& background, ObjectId windowGroup, int level) const {
    glm::vec3 color(0);
    float remaining = 1;
    for (const RayHit& hit : trace(ray, windowGroup, level > 0 ? 1e-6 : 0)) {
        color += remaining * hit.color.a * shadeBeyond(ray, hit, background, windowGroup, level).value_or(hit.color);
        remaining *= 1 - hit.color.a;
        if (remaining == 0)
            break;
    }
    return color + remaining * background;
}

std::optional<glm::vec3> RayCaster::shadeBeyond(const Ray& ray, const RayHit& hit, const glm::vec3& background,
                                                ObjectId windowGroup, int level) const {
    const Object& object = m_scene.object(hit.id);
    if (level >= m_scene.settings().nestingDepth)
        return std::nullopt;
    if (const auto* mirror = object.as<Mirror>())
        return glm::mix(
            glm::vec3(hit.color),
            shade({hit.position, glm::reflect(ray.direction, hit.normal)}, background, windowGroup, level + 1),
            mirror->strength);
    const auto* portal = object.as<Portal>();
    if (!portal || glm::dot(ray.direction, hit.normal) > 0)
        return std::nullopt;
    if (portal->kind == PortalKind::Window)
        return shade({hit.position, ray.direction}, background, portal->target, level + 1);
    const auto carry = [&](const glm::dvec4& vector) {
        const glm::dvec4 local = glm::inverse(withoutScale(m_scene.world(hit.id))) * vector;
        return glm::dvec3(withoutScale(m_scene.world(portal->target)) * (local * glm::dvec4(-1, 1, -1, 1)));
    };
    return shade({carry({hit.position, 1}), carry({ray.direction, 0})}, background, ObjectId::None, level + 1);
}

} // namespace frisket::test
