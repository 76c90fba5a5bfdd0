#include "core/edit/resizing.h"

#include "core/edit/edit_text.h"
#include "core/edit/transform_parts.h"

#include <algorithm>

namespace frisket {
namespace {

/// An object, and the transform from its space to the one that is measured in.
using Placement = std::pair<ObjectId, glm::dmat4>;

/// Of a length, the share that is noise. A file's quarter turns are only as exact as a float.
constexpr double roundingNoise = 1e-6;

/// Whether it takes a box to a box.
bool keepsAxes(const glm::dmat4& transform) {
    for (int row = 0; row < 3; ++row) {
        const glm::dvec3 shares = glm::abs(glm::dvec3(transform[0][row], transform[1][row], transform[2][row]));
        if (shares.x + shares.y + shares.z > (1 + roundingNoise) * std::max({shares.x, shares.y, shares.z}))
            return false;
    }
    return true;
}

/// Vertices are read only of the turned meshes that could still widen the box.
Box tightBounds(const Scene& scene, std::vector<Placement> waiting) {
    Box bounds;
    std::vector<Placement> turned;
    while (!waiting.empty()) {
        const Placement placement = waiting.back();
        const auto& [id, transform] = placement;
        waiting.pop_back();
        for (const ObjectId child : scene.children(id))
            if (scene.object(child).traits().appearance == Appearance::Surface)
                waiting.emplace_back(child, transform * scene.object(child).transform);
        const MeshRef& mesh = scene.object(id).mesh;
        if (!mesh || mesh->bounds().isEmpty())
            continue;
        if (keepsAxes(transform))
            bounds.add(mesh->bounds().transformed(transform));
        else
            turned.push_back(placement);
    }
    for (const auto& [id, transform] : turned) {
        const Mesh& mesh = *scene.object(id).mesh;
        Box widest = bounds;
        widest.add(mesh.bounds().transformed(transform));
        if (widest == bounds)
            continue;
        for (const MeshPart& part : mesh.parts())
            for (const std::uint32_t index : part.indices)
                bounds.add(transformPoint(transform, glm::dvec3(part.positions[index])));
    }
    return bounds;
}

std::vector<Placement> inWorld(const Scene& scene, ObjectSpan ids) {
    std::vector<Placement> placements;
    for (const ObjectId id : ids)
        placements.emplace_back(id, scene.assembledWorld(id));
    return placements;
}

glm::dvec3 middleOfBase(const Box& box) {
    return {box.centre().x, box.min.y, box.centre().z};
}

} // namespace

std::optional<glm::dvec3> sizeOf(const Scene& scene, ObjectSpan ids) {
    const ObjectIds roots = scene.topmost(ids);
    std::vector<Placement> placements = inWorld(scene, roots);
    if (roots.size() == 1) {
        glm::dmat4 scale(1);
        for (int axis = 0; axis < 3; ++axis)
            scale[axis][axis] = glm::length(placements[0].second[axis]);
        placements[0].second = scale;
    }
    const Box bounds = tightBounds(scene, std::move(placements));
    if (bounds.isEmpty())
        return std::nullopt;
    // Turning leaves a flat thing a thickness of noise.
    const glm::dvec3 size = bounds.size();
    return size * glm::step(roundingNoise * glm::length(size), size);
}

Result<Change> resize(const Scene& scene, ObjectSpan ids, int axis, double length, Proportions proportions) {
    ObjectIds roots = scene.topmost(ids);
    std::erase_if(roots, [&](ObjectId id) {
        return scene.isLocked(id) || scene.object(id).traits().isAttached ||
               !isInvertible(scene.assembledWorld(scene.parent(id)));
    });
    const std::optional<glm::dvec3> size = sizeOf(scene, roots);
    if (!size)
        return fail(Edits::tr("Nothing that is selected can be resized."));
    if (!(length > 0))
        return fail(Edits::tr("A size must be more than 0."));
    if ((*size)[axis] == 0)
        return fail(Edits::tr("It is flat along %1, so no scale gives it a size there.").arg(QChar(u'X' + axis)));

    glm::dmat3 stretch(proportions == Proportions::Kept ? length / (*size)[axis] : 1);
    stretch[axis][axis] = length / (*size)[axis];
    const bool isAlongOwnAxes = roots.size() == 1 || proportions == Proportions::Kept;
    const std::vector<Placement> before = inWorld(scene, roots);
    std::vector<Placement> after = before;
    for (auto& [id, world] : after) {
        const glm::dvec3 origin = stretch * glm::dvec3(world[3]);
        world = isAlongOwnAxes ? world * glm::dmat4(stretch) : glm::dmat4(stretch) * world;
        world[3] = glm::dvec4(origin, 1);
    }
    const glm::dvec3 shift = middleOfBase(tightBounds(scene, before)) - middleOfBase(tightBounds(scene, after));

    Change change{Edits::tr("Resize")};
    for (const auto& [id, world] : after) {
        const glm::dmat4 toParent = glm::inverse(scene.assembledWorld(scene.parent(id)));
        glm::dmat4 local = isAlongOwnAxes ? scene.object(id).transform * glm::dmat4(stretch) : toParent * world;
        local[3] = glm::dvec4(transformPoint(toParent, glm::dvec3(world[3]) + shift), 1);
        if (!isInvertible(local) && isInvertible(scene.object(id).transform))
            return fail(Edits::tr("That size is too far from the present one."));
        change.transforms.add(id, local);
    }
    return change;
}

} // namespace frisket
