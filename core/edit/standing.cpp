#include "core/edit/standing.h"

#include "core/edit/transform_parts.h"

#include <algorithm>
#include <map>

namespace frisket {
namespace {

bool covers(const Box& box, const glm::dvec3& point) {
    return point.x >= box.min.x && point.x <= box.max.x && point.z >= box.min.z && point.z <= box.max.z;
}

Box standingOn(const glm::dvec3& foot, const glm::dvec3& size) {
    const glm::dvec3 corner = foot - glm::dvec3(size.x / 2, 0, size.z / 2);
    return {corner, corner + size};
}

/// Whether the box stands between the eye and a point outside it.
bool hides(const Box& box, const Screen& screen, const glm::dvec3& point) {
    const glm::dvec3 back = -screen.sightTo(point);
    double entry = 0;
    double exit = screen.camera.isOrthographic() ? std::numeric_limits<double>::infinity()
                                                 : glm::distance(point, screen.camera.eye);
    for (int axis = 0; axis < 3 && entry <= exit; ++axis) {
        const double low = box.min[axis] - point[axis];
        const double high = box.max[axis] - point[axis];
        if (back[axis] != 0) {
            entry = std::max(entry, std::min(low / back[axis], high / back[axis]));
            exit = std::min(exit, std::max(low / back[axis], high / back[axis]));
        } else if (low > 0 || high < 0) {
            return false;
        }
    }
    return entry <= exit;
}

/// Seen along each of the mesh's own axes, the area of its triangles over that of its box: 1 for a sheet, 2 for a
/// plate, and nearly 0 for the four feet of a sofa.
glm::dvec3 coverageOf(const Mesh& mesh) {
    glm::dvec3 areas(0);
    mesh.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        areas += 0.5 * glm::abs(glm::cross(b - a, c - a));
    });
    const glm::dvec3 size = mesh.bounds().size();
    const glm::dvec3 sides(size.y * size.z, size.x * size.z, size.x * size.y);
    return areas / glm::max(sides, std::numeric_limits<double>::min());
}

/// Which of an object's own axes is nearest to the vertical.
int uprightAxisOf(const glm::dmat4& world) {
    const auto rise = [&](int axis) { return std::abs(unitOrZero(glm::dvec3(world[axis])).y); };
    return rise(1) >= std::max(rise(0), rise(2)) ? 1 : (rise(0) > rise(2) ? 0 : 2);
}

/// From the best to the worst.
enum class Crowding : std::uint8_t { None, HidesAnother, IsHidden, Collides };

/// The boxes of all that shows, as floors and the things that stand about.
class Ground {
public:
    explicit Ground(const Scene& scene) {
        std::map<const Mesh*, glm::dvec3> coverages;
        const auto fillsItsBox = [&](ObjectId id) {
            const Mesh& mesh = *scene.object(id).mesh;
            const auto [known, isNew] = coverages.try_emplace(&mesh);
            if (isNew)
                known->second = coverageOf(mesh);
            return known->second[uprightAxisOf(scene.world(id))] > 0.5;
        };
        for (const ObjectId id : scene.all()) {
            const Object& object = scene.object(id);
            if (!object.hasSurface() || !scene.isShown(id) || object.mesh->bounds().isEmpty())
                continue;
            const Box box = object.mesh->bounds().transformed(scene.world(id));
            const glm::dvec3 size = box.size();
            (size.y < 0.1 * std::min(size.x, size.z) && fillsItsBox(id) ? m_slabs : m_things).push_back(box);
            m_lowest = std::min(m_lowest, box.min.y);
        }
        std::ranges::sort(m_slabs, {}, [](const Box& slab) { return slab.min.y; });
    }

    /// A floor is a slab at the bottom of the scene, or a rug on that. A table top is neither.
    double heightAt(const glm::dvec3& point) const {
        std::optional<double> top;
        for (const Box& slab : m_slabs) {
            const double slack = (top ? 0.01 : 0.15) * std::min(slab.size().x, slab.size().z);
            if (covers(slab, point) && slab.min.y <= top.value_or(std::max(m_lowest, 0.0)) + slack)
                top = std::max(top.value_or(slab.max.y), slab.max.y);
        }
        return top.value_or(0);
    }

    glm::dvec3 under(const glm::dvec3& point) const { return {point.x, heightAt(point), point.z}; }

    /// Where the pixel's ray meets the ground. Near the horizon, where that is too far to be meant, it is under the
    /// point that is as far away as the camera's target.
    glm::dvec3 seenAt(const Screen& screen, const glm::dvec2& pixel) const {
        const Ray ray = screen.rayThrough(pixel);
        const Camera& camera = screen.camera;
        glm::dvec3 point = screen.pointBeside(camera.target, pixel);
        const double reach = 3 * camera.heightAt(camera.depthOf(camera.target));
        // Twice, because the height of the ground depends on where it is met.
        for (int pass = 0; pass < 2 && std::abs(ray.direction.y) > 1e-6; ++pass) {
            const double along = (heightAt(point) - ray.origin.y) / ray.direction.y;
            if ((along > 0 || camera.isOrthographic()) && glm::distance(ray.at(along), point) < reach)
                point = ray.at(along);
        }
        return under(point);
    }

    /// The worst that something new in this space would meet with.
    Crowding crowdingOf(const Box& space, const Screen& screen) const {
        Crowding worst = Crowding::None;
        for (const Box& thing : m_things) {
            if (thing.overlaps(space))
                return Crowding::Collides;
            if (worst < Crowding::IsHidden && hides(thing, screen, space.centre()))
                worst = Crowding::IsHidden;
            // What is much larger, as a wall is, still shows round it.
            else if (worst == Crowding::None && thing.diagonal() < 2 * space.diagonal() &&
                     hides(space, screen, thing.centre()))
                worst = Crowding::HidesAnother;
        }
        return worst;
    }

private:
    std::vector<Box> m_slabs; ///< The lowest first.
    std::vector<Box> m_things;
    double m_lowest = std::numeric_limits<double>::infinity();
};

bool showsPoint(const Screen& screen, const glm::dvec3& point) {
    const std::optional<glm::dvec2> pixel = screen.project(point);
    return pixel && pixel->x >= 0 && pixel->y >= 0 && pixel->x <= screen.size.x && pixel->y <= screen.size.y;
}

} // namespace

glm::dvec3 footOf(const Box& bounds) {
    return {bounds.centre().x, bounds.min.y, bounds.centre().z};
}

double groundHeightAt(const Scene& scene, const glm::dvec3& point) {
    return Ground(scene).heightAt(point);
}

glm::dvec3 footAt(const Scene& scene, const Screen& screen, const PointedPlace& place, const glm::dvec3& size) {
    constexpr double steepest = 0.5; // The cosine of 60°.
    if (!place.face)
        return Ground(scene).seenAt(screen, place.pixel);
    const glm::dvec3& normal = place.face->normal;
    if (normal.y >= steepest)
        return place.face->position;
    const glm::dvec3 outward = unitOrZero({normal.x, 0, normal.z});
    return Ground(scene).under(place.face->position + outward * glm::dot(glm::abs(outward), size / 2.0));
}

glm::dvec3 footInView(const Scene& scene, const Screen& screen, const glm::dvec3& size) {
    constexpr int rings = 8;
    constexpr int spotsInRing = 12;
    const Ground ground(scene);
    const glm::dvec3 middle = ground.seenAt(screen, screen.size / 2.0);
    glm::dvec3 best = middle;
    Crowding least = ground.crowdingOf(standingOn(middle, size), screen);
    const glm::dvec3 right = screen.camera.axes()[0];
    const double stride = screen.camera.heightAt(screen.camera.depthOf(middle)) / (2 * rings);
    for (int ring = 1; ring <= rings; ++ring) {
        for (int spot = 0; spot < spotsInRing && least != Crowding::None; ++spot) {
            // Turning towards the eye first, where nothing hides it.
            const glm::dvec3 way = rotationAbout({0, 1, 0}, -360.0 * spot / spotsInRing) * right;
            const glm::dvec3 foot = ground.under(middle + ring * stride * way);
            const Box space = standingOn(foot, size);
            if (foot.y != middle.y || !showsPoint(screen, space.centre()) || !showsPoint(screen, foot))
                continue;
            if (const Crowding crowding = ground.crowdingOf(space, screen); crowding < least) {
                least = crowding;
                best = foot;
            }
        }
    }
    return best;
}

bool isOutOfScale(const Screen& screen, const glm::dvec3& point, double diagonal) {
    const double share = diagonal / screen.camera.heightAt(screen.camera.depthOf(point));
    return share < 0.01 || share > 3;
}

bool isInSight(const Screen& screen, const Box& bounds) {
    return showsPoint(screen, bounds.centre()) && !isOutOfScale(screen, bounds.centre(), bounds.diagonal());
}

} // namespace frisket
