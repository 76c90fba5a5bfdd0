#include "core/edit/placing.h"

#include "core/edit/edit_text.h"
#include "core/edit/effect_operations.h"
#include "core/edit/gizmo.h"
#include "core/edit/transform_parts.h"
#include "core/edit/tree_operations.h"
#include "core/geometry/effects.h"
#include "core/geometry/measure.h"
#include "core/scene/pieces.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {
namespace {

bool isRound(const Feature& feature) {
    return feature.kind == FeatureKind::Circle || feature.kind == FeatureKind::Cylinder;
}

bool isWithin(const Scene& scene, ObjectId id, ObjectSpan roots) {
    for (; id != ObjectId::None; id = scene.parent(id))
        if (std::ranges::find(roots, id) != roots.end())
            return true;
    return false;
}

glm::dvec3 across(const glm::dvec3& vector, const glm::dvec3& axis) {
    return vector - axis * glm::dot(axis, vector);
}

/// The least turn from one unit direction to another. A half turn is about one of `ownAxes`, so that a part which
/// stood square still does.
glm::dmat3 turnBetween(const glm::dvec3& from, const glm::dvec3& to, const glm::dmat3& ownAxes) {
    const glm::dvec3 hinge = glm::cross(from, to);
    const double sine = glm::length(hinge);
    const double cosine = glm::dot(from, to);
    if (sine < 1e-4 && cosine < 0) {
        const glm::dvec3 own = std::abs(glm::dot(ownAxes[0], from)) < 0.7 ? ownAxes[0] : ownAxes[1];
        const glm::dmat3 half = rotationAbout(glm::normalize(across(own, from)), 180);
        return turnBetween(-from, to, ownAxes) * half;
    }
    return sine < 1e-14 ? glm::dmat3(1) : rotationAbout(hinge / sine, glm::degrees(std::atan2(sine, cosine)));
}

/// Out of the end of a cylinder that is nearer to where it was clicked; for other features, their own direction.
glm::dvec3 outwardOf(const Feature& feature) {
    const bool isOtherEnd =
        feature.kind == FeatureKind::Cylinder && glm::dot(feature.picked - feature.point, feature.direction) < 0;
    return isOtherEnd ? -feature.direction : feature.direction;
}

glm::dvec3 endOf(const Feature& feature) {
    return feature.point + (feature.kind == FeatureKind::Cylinder ? 0.5 * feature.length : 0) * outwardOf(feature);
}

/// Whether two flat faces look at each other already, with one over the other.
bool standOpposite(const Feature& moving, const Feature& fixed) {
    if (moving.kind != FeatureKind::Plane || fixed.kind != FeatureKind::Plane ||
        glm::length(moving.direction + fixed.direction) > 1e-3)
        return false;
    const glm::dmat3 axes(frameFacing({}, fixed.direction));
    const auto shadowOf = [&](const Feature& face) {
        Box shadow;
        for (const glm::dvec3& corner : face.triangles)
            shadow.add((corner - fixed.point) * axes * glm::dvec3(1, 1, 0));
        return shadow;
    };
    const Box target = shadowOf(fixed);
    return shadowOf(moving).overlaps({target.min + 1e-3 * target.size(), target.max - 1e-3 * target.size()});
}

/// The height that the objects are to rest at.
double floorFor(const Scene& scene, ObjectSpan ids) {
    const Selection moving(scene.withDescendants(ids));
    ObjectIds others = scene.all();
    std::erase_if(others, [&](ObjectId id) {
        return moving.contains(id) || !scene.isShown(id) || !scene.object(id).hasSurface();
    });
    if (const Box rest = measure(scene, others).bounds; !rest.isEmpty())
        return rest.min.y;
    const double own = -reachOf(scene, ids, glm::dvec3(0), {0, -1, 0});
    return std::abs(own) > 10 * boundsOf(scene, ids).diagonal() ? own : 0;
}

/// Square to the axis and towards the eye: along one of the object's own axes, if one is square to it.
glm::dvec3 cutNormalFor(const glm::dvec3& axis, const glm::dmat3& ownAxes, const glm::dvec3& sight) {
    glm::dvec3 normal = across(-sight, axis);
    if (glm::length(normal) < 1e-6)
        normal = frameFacing({}, axis)[0];
    double best = -1;
    for (int index = 0; index < 3; ++index) {
        const double facing = glm::dot(ownAxes[index], -sight);
        if (std::abs(glm::dot(ownAxes[index], axis)) < 1e-3 && std::abs(facing) > best) {
            best = std::abs(facing);
            normal = across(ownAxes[index], axis) * (facing < 0 ? -1.0 : 1.0);
        }
    }
    return glm::normalize(normal);
}

} // namespace

double reachOf(const Scene& scene, ObjectSpan ids, const glm::dvec3& centre, const glm::dvec3& direction) {
    double reach = -std::numeric_limits<double>::infinity();
    for (const ObjectId id : scene.withDescendants(ids)) {
        const MeshRef& mesh = scene.object(id).mesh;
        if (!mesh || !scene.isShown(id))
            continue;
        const glm::dvec3 local = direction * glm::dmat3(scene.world(id));
        const double base = glm::dot(direction, glm::dvec3(scene.world(id)[3]) - centre);
        for (const MeshPart& part : mesh->parts())
            for (const std::uint32_t index : part.indices)
                reach = std::max(reach, base + glm::dot(local, glm::dvec3(part.positions[index])));
    }
    return std::isfinite(reach) ? reach : 0;
}

glm::dmat4 changedInWorld(const glm::dmat4& local, const glm::dmat4& parentWorld, const glm::dmat3& change,
                          const glm::dvec3& shift) {
    const glm::dmat3 fromParent(parentWorld);
    const glm::dmat3 toParent = glm::inverse(fromParent);
    const glm::dmat3 own(local);
    glm::dmat4 changed(own + toParent * change * fromParent * own);
    changed[3] = local[3] + glm::dvec4(toParent * shift, 0);
    return changed;
}

std::optional<glm::dvec3> snapPointOf(const Feature& feature) {
    const bool isHole = feature.kind == FeatureKind::Cylinder && feature.isHollow;
    if (isHole)
        return endOf(feature);
    if (feature.kind == FeatureKind::Corner || feature.kind == FeatureKind::Edge || feature.kind == FeatureKind::Circle)
        return feature.point;
    return std::nullopt;
}

Result<ObjectIds> objectsPlacedWith(const Scene& scene, const Selection& selection, ObjectId clicked,
                                    ObjectId staying) {
    const QString& name = scene.object(clicked).name;
    if (scene.isLocked(clicked))
        return fail(Edits::tr("\"%1\" is locked.").arg(name));
    if (!isInvertible(scene.world(scene.parent(clicked))))
        return fail(Edits::tr("\"%1\" cannot move: its group has a scale of zero.").arg(name));
    // What fits in an exploded view would not once it is put together.
    for (const ObjectId id : {clicked, staying})
        if (scene.world(id) != scene.assembledWorld(id))
            return fail(Edits::tr("\"%1\" is out of its place in the exploded view. Set Explode to 0 first.")
                            .arg(scene.object(id).name));
    ObjectIds ids = movableObjects(scene, selection);
    if (!isWithin(scene, clicked, ids) || isWithin(scene, staying, ids)) {
        // The whole thing moves, unless it holds the part that stays, or the user is working inside it.
        const ObjectId apart = wholeOf(scene, clicked, staying);
        const ObjectId inside = selection.isEmpty() ? apart : wholeOf(scene, clicked, scene.parent(selection.active()));
        ids = {isWithin(scene, inside, {&apart, 1}) ? inside : apart};
    }
    if (isWithin(scene, staying, ids))
        return fail(Edits::tr("That would move with \"%1\". Click another object.").arg(name));
    return ids;
}

bool canMate(const Feature& feature) {
    return feature.kind == FeatureKind::Plane || isRound(feature);
}

Result<Mate> Mate::between(const Scene& scene, const Selection& selection, const Feature& moving,
                           const Feature& fixed) {
    if (!canMate(moving) || !canMate(fixed))
        return fail(Edits::tr("Only flat faces, holes, pins and their rims can be mated."));
    return objectsPlacedWith(scene, selection, moving.id, fixed.id).map([&](ObjectIds ids) {
        return Mate(scene, std::move(ids), moving, fixed);
    });
}

Mate::Mate(const Scene& scene, ObjectIds ids, const Feature& moving, const Feature& fixed)
    : m_ids(std::move(ids)), m_from{endOf(moving), outwardOf(moving)}, m_to{endOf(fixed), -outwardOf(fixed)},
      m_outward(outwardOf(fixed)), m_ownAxes(orientationOf(scene.world(moving.id))) {
    for (const ObjectId id : m_ids)
        m_starts.push_back({scene.object(id).transform, scene.world(id)[3]});
    const int cylinders = int(moving.kind == FeatureKind::Cylinder) + int(fixed.kind == FeatureKind::Cylinder);
    if (cylinders == 2) {
        m_from.point = moving.point;
        m_to = {fixed.point, glm::dot(m_from.direction, m_outward) < 0 ? -m_outward : m_outward};
    } else if (cylinders == 1 && isRound(moving) && isRound(fixed)) {
        m_to.direction = m_outward; // The cylinder lies behind the circle's face, flush with it.
    } else if (standOpposite(moving, fixed)) {
        // Going straight keeps a pin on the axis that an earlier mate gave it.
        m_to.point += across(moving.point - fixed.point, m_outward);
    }
}

Change Mate::change(const Scene& scene, bool isFlipped, double offset) const {
    const glm::dmat3 change =
        turnBetween(m_from.direction, isFlipped ? -m_to.direction : m_to.direction, m_ownAxes) - glm::dmat3(1);
    const glm::dvec3 move = m_to.point - m_from.point + offset * m_outward;
    std::vector<glm::dmat4> transforms;
    for (std::size_t index = 0; index < m_ids.size(); ++index)
        transforms.push_back(changedInWorld(m_starts[index].local, scene.world(scene.parent(m_ids[index])), change,
                                            change * (m_starts[index].origin - m_from.point) + move));
    return {.text = Edits::tr("Mate"), .transforms = {m_ids, std::move(transforms)}};
}

Result<Change> layFlat(const Scene& scene, const Selection& selection, ObjectId clicked, const glm::dvec3& normal) {
    return objectsPlacedWith(scene, selection, clicked).map([&](const ObjectIds& ids) {
        const glm::dvec3 centre = boundsOf(scene, ids).centre();
        const glm::dmat3 change = turnBetween(normal, {0, -1, 0}, orientationOf(scene.world(clicked))) - glm::dmat3(1);
        const glm::dvec3 move(0, floorFor(scene, ids) + reachOf(scene, ids, centre, normal) - centre.y, 0);
        std::vector<glm::dmat4> transforms;
        for (const ObjectId id : ids)
            transforms.push_back(changedInWorld(scene.object(id).transform, scene.world(scene.parent(id)), change,
                                                change * (glm::dvec3(scene.world(id)[3]) - centre) + move));
        return Change{.text = Edits::tr("Lay Flat"), .transforms = {ids, std::move(transforms)}};
    });
}

Result<Change> sectionThroughAxis(const Scene& scene, const Selection& selection, const Feature& feature,
                                  const glm::dvec3& sight) {
    if (!isRound(feature))
        return fail(Edits::tr("Click a hole, a pin or the rim of one."));
    const glm::dvec3 normal = cutNormalFor(feature.direction, orientationOf(scene.world(feature.id)), sight);
    const Object section = makeSection(feature.point, normal, 0.5 * boundsOf(scene, {&feature.id, 1}).diagonal());
    const ObjectIds selected = movableSections(scene, selection.ids());
    if (selected.empty())
        return checkEffectCounts(scene, 1, 0).and_then([&] { return addObject(scene, section); });
    const ObjectId id = selected.back();
    return Change{.text = Edits::tr("Align Section"),
                  .transforms = {{id}, {glm::inverse(scene.frame(id)) * section.transform}}};
}

} // namespace frisket
