#include "core/edit/effect_operations.h"

#include "core/edit/edit_text.h"
#include "core/edit/transform_parts.h"
#include "core/edit/tree_operations.h"
#include "core/geometry/effects.h"

#include <algorithm>

namespace frisket {
namespace {

/// Gives each section the world transform that `place` makes of its present one.
Change placeSections(const Scene& scene, ObjectSpan ids, const QString& text,
                     const std::function<glm::dmat4(const glm::dmat4&)>& place) {
    Change change{text};
    for (const ObjectId id : movableSections(scene, ids))
        change.transforms.add(id, glm::inverse(scene.frame(id)) * place(scene.world(id)));
    return change;
}

double halfSizeOf(const glm::dmat4& section) {
    const double halfSize = std::max(glm::length(section[0]), glm::length(section[1]));
    return halfSize > 0 ? halfSize : 1;
}

/// An empty scene gets effects of a size that suits the first shapes added to it.
Box withSomeSize(const Box& bounds) {
    if (bounds.diagonal() > 0)
        return bounds;
    return (bounds.isEmpty() ? Box{{0, 1, 0}, {0, 1, 0}} : bounds).grown(1);
}

} // namespace

Result<Change> addSection(const Scene& scene, const Box& bounds, const glm::dvec3& sight) {
    if (Result<> room = checkEffectCounts(scene, 1, 0); !room)
        return fail(room.error().message);
    int axis = 0;
    for (int other = 1; other < 3; ++other)
        if (std::abs(sight[other]) > std::abs(sight[axis]))
            axis = other;
    glm::dvec3 normal(0);
    normal[axis] = sight[axis] > 0 ? -1 : 1;
    const Box around = withSomeSize(bounds);
    const double width = std::max(around.size()[(axis + 1) % 3], around.size()[(axis + 2) % 3]);
    return addObject(scene, makeSection(around.centre(), normal, width > 0 ? 0.55 * width : 1));
}

Result<Change> addCutter(const Scene& scene, const Box& bounds, const glm::dvec3& sight) {
    if (Result<> room = checkEffectCounts(scene, 0, 1); !room)
        return fail(room.error().message);
    const Box around = withSomeSize(bounds);
    TransformParts parts;
    parts.scale = glm::max(0.55 * around.size(), 0.1 * around.diagonal());
    for (int axis = 0; axis < 3; ++axis)
        parts.position[axis] = around.centre()[axis] + (sight[axis] > 0 ? -0.5 : 0.5) * parts.scale[axis];
    Object cutter = makeObject(Edits::tr("Cutter"), primitiveMesh(Primitive::Box), {}, parts.matrix());
    cutter.kind = Cutter();
    return addObject(scene, std::move(cutter));
}

Result<Change> addMirrorFloor(const Scene& scene, const Box& bounds) {
    const Box around = withSomeSize(bounds);
    const TransformParts parts{
        {around.centre().x, around.min.y, around.centre().z}, {-90, 0, 0}, glm::dvec3(2 * around.diagonal())};
    Object mirror = makeObject(Edits::tr("Mirror"), primitiveMesh(Primitive::Plane),
                               {.baseColor = {0.12F, 0.13F, 0.15F, 1}}, parts.matrix());
    mirror.kind = Mirror();
    return addObject(scene, std::move(mirror));
}

Result<Change> addPortalPair(const Scene& scene, const glm::dvec3& base, double height) {
    Scene pair;
    for (const int side : {0, 1}) {
        const TransformParts parts{
            base + height * glm::dvec3(2 * side - 1, 0.5, -1), glm::dvec3(0), {0.6 * height, height, height}};
        Object portal = makeObject(side == 0 ? Edits::tr("Portal A") : Edits::tr("Portal B"),
                                   primitiveMesh(Primitive::Plane), {.isTwoSided = true}, parts.matrix());
        portal.kind = Portal{.target = ObjectId(2 - side), .frameWidth = 0.025 * height};
        pair.add(std::move(portal));
    }
    return addScene(scene, Edits::tr("Add Portals"), pair);
}

ObjectIds movableSections(const Scene& scene, ObjectSpan ids) {
    ObjectIds sections;
    std::ranges::copy_if(ids, std::back_inserter(sections), [&](ObjectId id) {
        return scene.object(id).as<Section>() && !scene.isLocked(id) && isInvertible(scene.world(scene.parent(id)));
    });
    return sections;
}

Change flipSections(const Scene& scene, ObjectSpan ids) {
    return placeSections(scene, ids, Edits::tr("Flip Section"), [](const glm::dmat4& world) {
        return world * glm::dmat4(rotationAbout({0, 1, 0}, 180));
    });
}

Change alignSections(const Scene& scene, ObjectSpan ids, const glm::dvec3& normal) {
    return placeSections(scene, ids, Edits::tr("Align Section"), [&](const glm::dmat4& world) {
        return makeSection(world[3], normal, halfSizeOf(world)).transform;
    });
}

Change alignSections(const Scene& scene, ObjectSpan ids, const SurfacePoint& face) {
    return placeSections(scene, ids, Edits::tr("Align Section"), [&](const glm::dmat4& world) {
        // Exactly on the face, rounding would keep some of its pixels and cut others.
        const double halfSize = halfSizeOf(world);
        const double height = glm::dot(face.normal, glm::dvec3(world[3]) - face.position) + 1e-4 * halfSize;
        return makeSection(glm::dvec3(world[3]) - height * face.normal, face.normal, halfSize).transform;
    });
}

Result<Change> setEffect(const Scene& scene, const QString& text, ObjectSpan ids, const ObjectKind& effect) {
    const std::size_t gained = std::ranges::count_if(
        ids, [&](ObjectId id) { return scene.isShown(id) && scene.object(id).kind.index() != effect.index(); });
    const std::size_t sections = std::holds_alternative<Section>(effect) ? gained : 0;
    const std::size_t cutters = std::holds_alternative<Cutter>(effect) ? gained : 0;
    if (Result<> room = checkEffectCounts(scene, sections, cutters); !room)
        return fail(room.error().message);
    for (const ObjectId id : ids)
        if (Result<> fits = checkEffect(scene, id, effect); !fits)
            return fail(fits.error().message);
    return editObjects(scene, text, ids, [&](ObjectId, Object& object) { object.kind = effect; });
}

Result<Change> linkPortals(const Scene& scene, ObjectId first, ObjectId second) {
    if (Result<> fits = checkEffect(scene, first, Portal{PortalKind::Linked, second}); !fits)
        return fail(fits.error().message);
    return editObjects(scene, Edits::tr("Link Portals"), std::array{first, second}, [&](ObjectId id, Object& object) {
        Portal portal = object.as<Portal>() ? *object.as<Portal>() : Portal();
        portal.kind = PortalKind::Linked;
        portal.target = id == first ? second : first;
        object.kind = portal;
    });
}

Result<Change> fixZFight(const Scene& scene, const ZFight& fight, ZFightFix fix) {
    const ObjectId id = fight.smaller;
    if (fix == ZFightFix::Offset) {
        const int other = scene.object(id == fight.first ? fight.second : fight.first).surface.decalOffset;
        return editObjects(scene, Edits::tr("Fix Z-Fight by Offset"), {&id, 1}, [&](ObjectId, Object& object) {
            object.surface.decalOffset = other < SurfaceState::maxDecalOffset ? other + 1 : other - 1;
        });
    }
    const glm::dmat4& parent = scene.world(scene.parent(id));
    if (scene.isLocked(id) || !isInvertible(parent))
        return fail(Edits::tr("\"%1\" is locked or cannot move. Use an offset instead.").arg(scene.object(id).name));

    // Its children stay where they are: the other object may be one of them.
    ObjectIds ids{id};
    std::vector transforms{translation(glm::inverse(glm::dmat3(parent)) * fight.nudge) * scene.object(id).transform};
    if (isInvertible(scene.world(id))) {
        const glm::dmat4 back = translation(glm::inverse(glm::dmat3(scene.world(id))) * -fight.nudge);
        for (const ObjectId child : scene.children(id)) {
            ids.push_back(child);
            transforms.push_back(back * scene.object(child).transform);
        }
    }
    return Change{.text = Edits::tr("Fix Z-Fight by Nudge"), .transforms = {std::move(ids), std::move(transforms)}};
}

} // namespace frisket
