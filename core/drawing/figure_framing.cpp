#include "core/drawing/figure_framing.h"

#include "core/drawing/labels.h"
#include "core/geometry/explosion.h"
#include "core/geometry/measure.h"
#include "core/scene/pieces.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {
namespace {

/// Of the picture's width and height, the shares that the parts take at most and at least.
constexpr double mostFilled = 0.92;
constexpr double leastFilled = 0.4;

/// The vertices that lie farthest out in many directions. They span nearly all of the mesh's convex hull.
struct OutermostPoints {
    explicit OutermostPoints(const Mesh& mesh) {
        constexpr int steps = 5; // Along each side of a cube, to whose grid points the directions lead.
        const glm::dvec3 size = glm::max(mesh.bounds().size(), 1e-6 * mesh.bounds().diagonal() + 1e-30);
        for (int index = 0; index < steps * steps * steps / 2; ++index) {
            const glm::ivec3 cell = glm::ivec3(index % steps, index / steps % steps, index / steps / steps) - steps / 2;
            if (std::max({std::abs(cell.x), std::abs(cell.y), std::abs(cell.z)}) == steps / 2)
                addBothEnds(mesh, glm::dvec3(cell) / size);
        }
        std::ranges::sort(points, {}, [](const glm::dvec3& point) { return std::tie(point.x, point.y, point.z); });
        points.erase(std::unique(points.begin(), points.end()), points.end());
    }

    void addBothEnds(const Mesh& mesh, const glm::dvec3& direction) {
        std::vector<glm::dvec3> ends;
        const auto reach = [&](const glm::dvec3& point) { return glm::dot(point, direction); };
        for (const MeshPart& part : mesh.parts()) {
            if (!part.indices.empty()) {
                const auto [low, high] = std::ranges::minmax(part.positions, {}, reach);
                ends.insert(ends.end(), {low, high});
            }
        }
        if (!ends.empty()) {
            const auto [low, high] = std::ranges::minmax(ends, {}, reach);
            points.insert(points.end(), {low, high});
        }
    }

    std::vector<glm::dvec3> points;
};

/// What a drawing is framed by: the parts' own shapes, without the props round them. Empty if that takes too long.
std::vector<glm::dvec3> outlinePoints(const Scene& scene) {
    constexpr std::size_t budget = 2'000'000; // Vertices.
    constexpr std::size_t verticesOfAnObject = 500;
    ObjectIds bodies;
    std::size_t work = 0;
    for (const ObjectId id : scene.all()) {
        if (!scene.object(id).isBody() || !scene.isShown(id))
            continue;
        bodies.push_back(id);
        work += verticesOfAnObject;
        for (const MeshPart& part : scene.object(id).mesh->parts())
            work += part.positions.size();
        if (work > budget)
            return {};
    }
    std::vector<glm::dvec3> points;
    for (const ObjectId id : bodies)
        for (const glm::dvec3& point : scene.object(id).mesh->derived<OutermostPoints>().points)
            points.push_back(transformPoint(scene.world(id), point));
    return points;
}

void forEachCorner(const Scene& scene, const auto& visit) {
    for (const ObjectId id : scene.all())
        if (const Object& object = scene.object(id); object.hasSurface() && scene.isShown(id))
            for (int corner = 0; corner < 8; ++corner)
                visit(transformPoint(scene.world(id), object.mesh->bounds().corner(corner)));
}

/// Moves a perspective camera sideways until the parts have about as much room on one side as on the other.
Camera centred(Camera camera, const Scene& scene) {
    const glm::dmat3 axes = camera.axes();
    Box slopes;
    double nearest = std::numeric_limits<double>::infinity();
    forEachCorner(scene, [&](const glm::dvec3& corner) {
        const glm::dvec3 seen = (corner - camera.eye) * axes;
        slopes.add(seen / -seen.z);
        nearest = std::min(nearest, -seen.z);
    });
    // The nearest corner moves the most, and so none goes too far.
    const glm::dvec3 step = axes * glm::dvec3(nearest * glm::dvec2(slopes.centre()), 0);
    camera.eye += step;
    camera.target += step;
    return camera;
}

} // namespace

std::vector<glm::dvec3> outlinePointsOf(const Scene& scene, ObjectSpan pieces) {
    std::vector<glm::dvec3> points;
    for (const ObjectId piece : pieces)
        for (const ObjectId body : bodiesOf(scene, piece))
            if (scene.isShown(body))
                for (const glm::dvec3& point : scene.object(body).mesh->derived<OutermostPoints>().points)
                    points.push_back(transformPoint(scene.world(body), point));
    // A transform can overflow, and such an object is not drawn.
    std::erase_if(points, [](const glm::dvec3& point) { return !(glm::length(point) < 1e30); });
    return points;
}

glm::dvec2 lengthAndBreadthOf(std::span<const glm::dvec3> points) {
    if (points.empty())
        return glm::dvec2(0);
    glm::dvec3 centre(0);
    for (const glm::dvec3& point : points)
        centre += point / double(points.size());
    const auto away = [&](const glm::dvec3& point) { return glm::distance(point, centre); };
    const glm::dvec3 end = std::ranges::max(points, {}, away);
    const auto aside = [&, axis = unitOrZero(end - centre)](const glm::dvec3& point) {
        return glm::length(glm::cross(point - centre, axis));
    };
    return 2.0 * glm::dvec2(away(end), aside(std::ranges::max(points, {}, aside)));
}

std::optional<Camera> framingFigure(const Camera& camera, const Scene& scene, QSizeF picture) {
    return framingFigure(camera, scene, picture, marginForLabels(scene, picture));
}

std::optional<Camera> framingFigure(const Camera& camera, const Scene& scene, QSizeF picture, QSizeF margin) {
    if (margin.isNull() && !scene.isExploded())
        return std::nullopt;
    const Box whole = shownBounds(scene);
    if (whole.isEmpty() || whole.diagonal() == 0)
        return std::nullopt;
    const QSizeF room = (picture - 2 * margin).boundedTo(mostFilled * picture).expandedTo(leastFilled * picture);
    const glm::dvec2 inHeights = glm::dvec2(room.width(), room.height()) / picture.height();
    const double slope = std::tan(glm::radians(camera.fovDegrees) / 2);

    // Each side of the view is pushed in until it touches a corner. `reach` is where they then cut the centre's plane.
    const glm::dmat3 axes = camera.axes();
    const glm::dvec2 slopes = camera.isOrthographic() ? glm::dvec2(0) : slope * inHeights;
    Box reach;
    const auto touch = [&](const glm::dvec3& corner) {
        const glm::dvec3 seen = (corner - whole.centre()) * axes;
        const glm::dvec2 widening = slopes * seen.z;
        reach.min = glm::min(reach.min, glm::dvec3(glm::dvec2(seen) - widening, seen.z));
        reach.max = glm::max(reach.max, glm::dvec3(glm::dvec2(seen) + widening, seen.z));
    };
    const std::vector<glm::dvec3> outline = camera.isOrthographic() ? outlinePoints(scene) : std::vector<glm::dvec3>();
    if (outline.empty())
        forEachCorner(scene, touch);
    std::ranges::for_each(outline, touch);
    Camera framed = camera;
    framed.orthoHeight =
        std::max({reach.size().x / inHeights.x, reach.size().y / inHeights.y, 1e-3 * whole.diagonal()});
    framed.target = whole.centre() + axes * glm::dvec3(glm::dvec2(reach.centre()), 0);
    // The eye stays outside, even of a rod seen end on.
    framed.eye = framed.target + axes[2] * std::max(framed.orthoHeight / (2 * slope),
                                                    (camera.isOrthographic() ? 0.5 * whole.diagonal() : reach.max.z) +
                                                        0.05 * whole.diagonal());
    return camera.isOrthographic() ? framed : centred(centred(framed, scene), scene);
}

} // namespace frisket
