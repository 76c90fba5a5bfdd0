#include "core/geometry/effects.h"

#include "core/geometry/mesh_shape.h"

#include <QCoreApplication>
#include <map>

namespace frisket {
namespace {

class Effects {
    Q_DECLARE_TR_FUNCTIONS(Effects)
};

QString tooManySections() {
    return Effects::tr("A scene can show at most %1 section planes.").arg(maxSections);
}

QString tooManyCutters() {
    return Effects::tr("A scene can have at most %1 cutters at work.").arg(maxCutters);
}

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

/// The shown objects of a kind, in tree order, found without a walk through the whole scene.
template <class Kind>
ObjectIds shownOfKind(const Scene& scene) {
    std::map<std::vector<std::size_t>, ObjectId> byRows; // From the top level down.
    for (const ObjectId id : scene.specialObjects()) {
        if (!scene.isShown(id) || !scene.object(id).as<Kind>())
            continue;
        std::vector<std::size_t> rows;
        for (ObjectId above = id; above != ObjectId::None; above = scene.parent(above))
            rows.push_back(scene.row(above));
        byRows[{rows.rbegin(), rows.rend()}] = id;
    }
    ObjectIds ids;
    for (const auto& [rows, id] : byRows)
        ids.push_back(id);
    return ids;
}

bool canCarve(const Object& cutter) {
    return cutter.mesh && solidityOf(*cutter.mesh).isClosed;
}

} // namespace

ObjectIds activeSections(const Scene& scene) {
    ObjectIds ids = shownOfKind<Section>(scene);
    ids.resize(std::min(ids.size(), maxSections));
    return ids;
}

ObjectIds activeCutters(const Scene& scene) {
    ObjectIds ids;
    for (const ObjectId id : shownOfKind<Cutter>(scene))
        if (ids.size() < maxCutters && canCarve(scene.object(id)))
            ids.push_back(id);
    return ids;
}

std::vector<Plane> activeSectionPlanes(const Scene& scene) {
    std::vector<Plane> planes;
    for (const ObjectId id : activeSections(scene))
        planes.push_back(sectionPlane(scene, id));
    return planes;
}

QStringList inactiveCutWarnings(const Scene& scene) {
    QStringList warnings;
    const auto warnOfExtra = [&](const QString& limit, ObjectSpan ids, std::size_t most) {
        QStringList names;
        for (const ObjectId id : ids.subspan(std::min(ids.size(), most)))
            names << u'"' + scene.object(id).name + u'"';
        if (!names.isEmpty())
            warnings << Effects::tr("%1 Those further down the tree have no effect: %2.")
                            .arg(limit, names.join(QStringLiteral(", ")));
    };
    ObjectIds cutters;
    for (const ObjectId id : shownOfKind<Cutter>(scene)) {
        if (canCarve(scene.object(id)))
            cutters.push_back(id);
        else
            warnings << Effects::tr("The cutter \"%1\" has no effect: it is not closed.").arg(scene.object(id).name);
    }
    warnOfExtra(tooManySections(), shownOfKind<Section>(scene), maxSections);
    warnOfExtra(tooManyCutters(), cutters, maxCutters);
    return warnings;
}

Result<> checkEffect(const Scene& scene, ObjectId id, const ObjectKind& effect) {
    const Object& object = scene.object(id);
    const bool isOneMore = scene.isShown(id) && object.kind.index() != effect.index();
    if (!object.traits().isConvertible)
        return fail(Effects::tr("\"%1\" is %2, and cannot become anything else.")
                        .arg(object.name, QCoreApplication::translate("Kinds", object.traits().noun)));
    if (std::holds_alternative<Plain>(effect))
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
    if (moreSections > 0 && shownOfKind<Section>(scene).size() + moreSections > maxSections)
        return fail(tooManySections());
    if (moreCutters > 0 && shownOfKind<Cutter>(scene).size() + moreCutters > maxCutters)
        return fail(tooManyCutters());
    return {};
}

Object makeSection(const glm::dvec3& point, const glm::dvec3& normal, double halfSize) {
    Object section;
    section.name = Effects::tr("Section");
    section.transform = frameFacing(point, normal) * glm::dmat4(glm::dmat3(halfSize));
    section.kind = Section{};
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

ObjectIds findWindowGroups(const Scene& scene) {
    ObjectIds windowGroups(scene.idLimit(), ObjectId::None);
    for (const ObjectId id : scene.specialObjects()) {
        const auto* portal = scene.object(id).as<Portal>();
        if (portal && portal->kind == PortalKind::Window && scene.isShown(id) && scene.contains(portal->target))
            windowGroups[toIndex(portal->target)] = portal->target;
    }
    if (scene.specialObjects().empty())
        return windowGroups;
    for (const ObjectId id : scene.all())
        if (windowGroups[toIndex(id)] == ObjectId::None)
            windowGroups[toIndex(id)] = windowGroups[toIndex(scene.parent(id))];
    return windowGroups;
}

} // namespace frisket
