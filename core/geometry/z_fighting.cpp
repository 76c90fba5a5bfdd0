#include "core/geometry/z_fighting.h"

#include "core/geometry/bounds_tree.h"
#include "core/geometry/effects.h"
#include "core/geometry/tolerances.h"
#include "core/geometry/triangle.h"

#include <algorithm>
#include <tuple>

namespace frisket {
namespace {

constexpr std::size_t maxPatches = 1000;

using Polygon = std::vector<glm::dvec3>;

/// A triangle in world space, with the sides that it is drawn from.
struct Face {
    Triangle corners;
    glm::dvec3 normal; ///< Unit; the corners wind anticlockwise about it.
    double area = 0;
    bool showsFront = false;
    bool showsBack = false;
};

struct Candidate {
    ObjectId id;
    Box bounds;
    double tolerance; ///< Faces nearer to each other than this coincide.
};

Candidate candidateFor(const Scene& scene, ObjectId id) {
    const Box& local = scene.object(id).mesh->bounds();
    const Box bounds = local.transformed(scene.world(id));
    const Box aboutOrigin = Box{glm::min(local.min, -local.max), glm::max(local.max, -local.min)};
    const double reach = aboutOrigin.transformed(glm::dmat4(glm::dmat3(scene.world(id)))).diagonal();
    return {id, bounds, tolerance::coincidence(bounds, reach)};
}

/// The faces of an object that reach into a box.
std::vector<Face> facesWithin(const Scene& scene, ObjectId id, const Box& box) {
    const Object& object = scene.object(id);
    const glm::dmat4& world = scene.world(id);
    const bool flips = isMirrored(world);
    std::vector<Face> faces;
    for (std::size_t index = 0; index < object.mesh->parts().size(); ++index) {
        const MeshPart& part = object.mesh->parts()[index];
        if (part.topology != Topology::Triangles || !object.mesh->partBounds(index).transformed(world).overlaps(box))
            continue;
        const FaceCulling culling = cullingOf(object, index);
        for (std::size_t at = 0; at < part.elementCount(); ++at) {
            Face face{transformed(triangleOf(part, at), world)};
            if (flips)
                std::swap(face.corners[0], face.corners[2]);
            if (!boxOf(face.corners).overlaps(box))
                continue;
            const glm::dvec3 normal = areaNormalOf(face.corners);
            face.area = glm::length(normal) / 2;
            if (face.area == 0)
                continue;
            face.normal = normal / (2 * face.area);
            face.showsFront = culling != FaceCulling::Front;
            face.showsBack = culling != FaceCulling::Back;
            faces.push_back(face);
        }
    }
    return faces;
}

/// The side from which both are drawn, if there is one.
std::optional<glm::dvec3> sharedSide(const Face& a, const Face& b) {
    const double alignment = glm::dot(a.normal, b.normal);
    if (std::abs(alignment) < tolerance::coplanarCosine)
        return std::nullopt;
    if (a.showsFront && (alignment > 0 ? b.showsFront : b.showsBack))
        return a.normal;
    if (a.showsBack && (alignment > 0 ? b.showsBack : b.showsFront))
        return -a.normal;
    return std::nullopt;
}

/// The part of `small` that lies over `large`, if it is in the same plane and more than a shared edge.
/// It is clipped by the Sutherland-Hodgman method.
std::pair<Polygon, double> overlapOf(const Face& large, const Face& small, double tolerance) {
    Polygon patch(small.corners.begin(), small.corners.end());
    for (std::size_t edge = 0; edge < 3; ++edge) {
        const glm::dvec3& start = large.corners[edge];
        const glm::dvec3 inward = glm::cross(large.normal, large.corners[(edge + 1) % 3] - start);
        Polygon kept;
        for (std::size_t at = 0; at < patch.size(); ++at) {
            const glm::dvec3& next = patch[(at + 1) % patch.size()];
            const double from = glm::dot(inward, patch[at] - start);
            const double to = glm::dot(inward, next - start);
            if (from >= 0)
                kept.push_back(patch[at]);
            if ((from > 0 && to < 0) || (from < 0 && to > 0))
                kept.push_back(glm::mix(patch[at], next, from / (from - to)));
        }
        patch = std::move(kept);
    }
    double area = 0;
    double perimeter = 0;
    for (std::size_t at = 0; at < patch.size(); ++at) {
        const glm::dvec3& next = patch[(at + 1) % patch.size()];
        if (std::abs(glm::dot(large.normal, patch[at] - large.corners[0])) > tolerance)
            return {};
        area += glm::length(glm::cross(patch[at] - patch[0], next - patch[0])) / 2;
        perimeter += glm::distance(patch[at], next);
    }
    if (area <= tolerance * perimeter)
        return {};
    return {std::move(patch), area};
}

/// A short move that leaves every one of the planes, to the drawn side of the largest overlap.
glm::dvec3 nudgeOff(const std::vector<glm::dvec3>& sides, const glm::dvec3& main, double gap) {
    const glm::dmat3 frame(frameFacing({}, main));
    glm::dvec3 best = main;
    double bestClearance = 0;
    for (const glm::dvec2& lean : {glm::dvec2(0, 0), {0.9, 0.7}, {-0.6, 0.9}, {0.5, -0.3}, {-0.4, -0.8}}) {
        const glm::dvec3 direction = frame * glm::dvec3(lean, 1);
        double clearance = 1;
        for (const glm::dvec3& side : sides)
            clearance = std::min(clearance, std::abs(glm::dot(side, direction)));
        if (clearance > bestClearance) {
            best = direction;
            bestClearance = clearance;
        }
    }
    return best * gap / std::max(bestClearance, 0.1);
}

std::optional<ZFight> fightBetween(const Scene& scene, const Candidate& a, const Candidate& b) {
    const double tolerance = std::max(a.tolerance, b.tolerance);
    const Box common = Box{glm::max(a.bounds.min, b.bounds.min), glm::min(a.bounds.max, b.bounds.max)}.grown(tolerance);
    const std::vector<Face> facesOfA = facesWithin(scene, a.id, common);
    const std::vector<Face> facesOfB = facesOfA.empty() ? facesOfA : facesWithin(scene, b.id, common);
    std::vector<Box> boxes;
    boxes.reserve(facesOfB.size());
    for (const Face& face : facesOfB)
        boxes.push_back(boxOf(face.corners));
    const BoundsTree tree(std::move(boxes));

    ZFight fight{std::min(a.id, b.id), std::max(a.id, b.id)};
    std::vector<glm::dvec3> sides;
    std::pair<double, glm::dvec3> largest{0, {}};
    for (const Face& face : facesOfA) {
        const Box near = boxOf(face.corners).grown(tolerance);
        const auto compare = [&](std::uint32_t index) {
            const Face& other = facesOfB[index];
            const std::optional<glm::dvec3> side = sharedSide(face, other);
            if (!side)
                return;
            auto [patch, area] =
                face.area >= other.area ? overlapOf(face, other, tolerance) : overlapOf(other, face, tolerance);
            if (area == 0)
                return;
            fight.area += area;
            for (const glm::dvec3& corner : patch)
                fight.bounds.add(corner);
            if (area > largest.first)
                largest = {area, *side};
            if (fight.patches.size() < maxPatches) {
                fight.patches.push_back(std::move(patch));
                sides.push_back(*side);
            }
        };
        tree.query([&](const Box& box) { return box.overlaps(near); }, compare);
    }
    if (fight.area == 0)
        return std::nullopt;
    const Candidate& smaller = a.bounds.diagonal() < b.bounds.diagonal() ? a : b;
    fight.smaller = smaller.id;
    fight.nudge = nudgeOff(sides, largest.second, std::max(5e-4 * smaller.bounds.diagonal(), 50 * tolerance));
    return fight;
}

} // namespace

std::vector<ZFight> findZFights(const Scene& scene, const Progress& progress) {
    const ObjectIds windowGroups = findWindowGroups(scene);
    std::vector<Candidate> candidates;
    std::vector<Box> boxes;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        if (!object.mesh || object.mesh->count(Topology::Triangles) == 0 || !scene.isShown(id) ||
            !object.hasSurface() || object.surface.depthFunction == DepthFunction::Never)
            continue;
        candidates.push_back(candidateFor(scene, id));
        boxes.push_back(candidates.back().bounds.grown(candidates.back().tolerance));
    }
    const BoundsTree tree(std::move(boxes));

    std::vector<ZFight> fights;
    for (std::uint32_t index = 0;
         index < candidates.size() && progress.reach(double(index) / double(candidates.size())); ++index) {
        const Candidate& a = candidates[index];
        const auto compare = [&](std::uint32_t later) {
            const Candidate& b = candidates[later];
            if (later <= index || progress.isCancelled() ||
                windowGroups[toIndex(a.id)] != windowGroups[toIndex(b.id)] ||
                scene.object(a.id).surface.decalOffset != scene.object(b.id).surface.decalOffset)
                return;
            if (std::optional<ZFight> fight = fightBetween(scene, a, b))
                fights.push_back(std::move(*fight));
        };
        tree.query([&](const Box& box) { return box.overlaps(tree.box(index)); }, compare);
    }
    std::sort(fights.begin(), fights.end(), [](const ZFight& a, const ZFight& b) {
        return std::tie(b.area, a.first, a.second) < std::tie(a.area, b.first, b.second);
    });
    return fights;
}

} // namespace frisket
