#include "core/geometry/effects.h"

#include "core/geometry/mesh_shape.h"

#include <QCoreApplication>

namespace frisket {
namespace {

class Effects {
    Q_DECLARE_TR_FUNCTIONS(Effects)
};

Result<> checkCutter(const Object& object) {
    if (!solidityOf(*object.mesh).isClosed)
        return fail(Effects::tr("\"%1\" cannot be a cutter: it is not closed, so it has no inside.").arg(object.name));
    if (!isConvex(*object.mesh))
        return fail(
            Effects::tr("\"%1\" cannot be a cutter: it is concave, and a cutter must be convex.").arg(object.name));
    return {};
}

Result<> checkOpening(const Object& object) {
    if (!object.mesh || !planeOf(*object.mesh))
        return fail(Effects::tr("\"%1\" cannot be a portal: it is not flat.").arg(object.name));
    return {};
}

Result<> checkPortal(const Scene& scene, ObjectId id, const Portal& portal) {
    if (Result<> opening = checkOpening(scene.object(id)); !opening)
        return opening;
    if (!scene.contains(portal.target))
        return {};
    const QString& name = scene.object(id).name;
    if (portal.kind == PortalKind::Linked) {
        if (portal.target == id)
            return fail(Effects::tr("\"%1\" cannot be linked to itself: a portal needs two objects.").arg(name));
        return checkOpening(scene.object(portal.target));
    }
    for (ObjectId above = id; above != ObjectId::None; above = scene.parent(above))
        if (above == portal.target)
            return fail(Effects::tr("\"%1\" cannot be a window onto a group that it is part of.").arg(name));
    return {};
}

} // namespace

Result<> checkEffect(const Scene& scene, ObjectId id, const Effect& effect) {
    const Object& object = scene.object(id);
    const bool isOneMore = scene.isShown(id) && object.effect.index() != effect.index();
    if (object.effectAs<Dimension>())
        return fail(Effects::tr("\"%1\" is a dimension, and cannot become anything else.").arg(object.name));
    if (object.effectAs<Label>())
        return fail(Effects::tr("\"%1\" is a label, and cannot become anything else.").arg(object.name));
    if (std::holds_alternative<std::monostate>(effect))
        return {};
    if (std::holds_alternative<Section>(effect)) {
        if (object.mesh)
            return fail(Effects::tr("\"%1\" cannot be a section plane: it has a mesh.").arg(object.name));
        return isOneMore ? checkEffectCounts(scene, 1, 0) : Result<>();
    }
    if (!object.mesh || object.mesh->count(Topology::Triangles) == 0)
        return fail(Effects::tr("\"%1\" has no faces of its own, so it cannot be a cutter, a mirror or a portal.")
                        .arg(object.name));
    if (std::holds_alternative<Cutter>(effect)) {
        const Result<> shape = checkCutter(object);
        return shape && isOneMore ? checkEffectCounts(scene, 0, 1) : shape;
    }
    if (const auto* portal = std::get_if<Portal>(&effect))
        return checkPortal(scene, id, *portal);
    if (!planeOf(*object.mesh))
        return fail(Effects::tr("\"%1\" cannot be a mirror: it is not flat.").arg(object.name));
    return {};
}

Result<> checkEffectCounts(const Scene& scene, std::size_t moreSections, std::size_t moreCutters) {
    std::size_t sections = moreSections;
    std::size_t cutters = moreCutters;
    for (const ObjectId id : scene.withEffects()) {
        sections += scene.isShown(id) && scene.object(id).effectAs<Section>() ? 1 : 0;
        cutters += scene.isShown(id) && scene.object(id).effectAs<Cutter>() ? 1 : 0;
    }
    if (sections > maxSections)
        return fail(Effects::tr("A scene can show at most %1 section planes.").arg(maxSections));
    if (cutters > maxCutters)
        return fail(Effects::tr("A scene can have at most %1 cutters at work.").arg(maxCutters));
    return {};
}

Object makeSection(const glm::dvec3& point, const glm::dvec3& normal, double halfSize) {
    Object section;
    section.name = Effects::tr("Section");
    section.transform = frameFacing(point, normal) * glm::dmat4(glm::dmat3(halfSize));
    section.effect = Section{};
    return section;
}

Plane sectionPlane(const Scene& scene, ObjectId id) {
    return Plane{}.transformed(scene.world(id));
}

glm::dmat4 portalFrame(const Scene& scene, ObjectId id) {
    const Mesh& mesh = *scene.object(id).mesh;
    const glm::dmat4& world = scene.world(id);
    // A mesh that was not modelled in its xy plane has its front where its faces look.
    const Plane own = planeOf(mesh).value_or(Plane{});
    const Plane local = own.normal.z < -0.999 ? own.flipped() : own;
    const glm::dvec3 middle = mesh.bounds().centre();
    const glm::dvec3 centre = transformPoint(world, middle - local.distance(middle) * local.normal);
    const glm::dvec3 z = local.transformed(world).normal;
    const glm::dvec3 side = glm::cross(glm::dvec3(world * frameFacing(middle, local.normal)[1]), z);
    if (glm::length(side) == 0)
        return frameFacing(centre, z);
    const glm::dvec3 x = glm::normalize(side);
    return {glm::dvec4(x, 0), glm::dvec4(glm::cross(z, x), 0), glm::dvec4(z, 0), glm::dvec4(centre, 1)};
}

ObjectIds findRealms(const Scene& scene) {
    const ObjectIds all = scene.all();
    ObjectIds realms(scene.idLimit(), ObjectId::None);
    for (const ObjectId id : all) {
        const auto* portal = scene.object(id).effectAs<Portal>();
        if (portal && portal->kind == PortalKind::Window && scene.isShown(id) && scene.contains(portal->target))
            realms[toIndex(portal->target)] = portal->target;
    }
    for (const ObjectId id : all)
        if (realms[toIndex(id)] == ObjectId::None)
            realms[toIndex(id)] = realms[toIndex(scene.parent(id))];
    return realms;
}

} // namespace frisket
