#include "core/edit/document.h"
#include "core/edit/placing.h"
#include "core/edit/transform_drag.h"
#include "core/edit/transform_parts.h"
#include "core/geometry/effects.h"
#include "core/geometry/measure.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QUndoStack>

#include <random>

namespace frisket::test {
namespace {

constexpr ObjectId first{1};
constexpr ObjectId second{2};

/// The side of a box that lies at +0.5 or -0.5 along one of its own axes.
Feature sideOf(const Scene& scene, ObjectId id, int axis, double sign) {
    const glm::dmat4& world = scene.world(id);
    const glm::dmat3 own(1);
    const glm::dvec3 centre = transformPoint(world, 0.5 * sign * own[axis]);
    Feature face{.kind = FeatureKind::Plane, .id = id, .picked = centre, .point = centre};
    const glm::dvec3 u = world[(axis + 1) % 3];
    const glm::dvec3 v = world[(axis + 2) % 3];
    face.direction = glm::normalize(glm::cross(u, v));
    face.direction *= glm::dot(face.direction, centre - glm::dvec3(world[3])) < 0 ? -1.0 : 1.0;
    for (const glm::dvec2& corner : {glm::dvec2(-1, -1), {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}})
        face.triangles.push_back(centre + 0.5 * (corner.x * u + corner.y * v));
    return face;
}

/// The wall of a cylinder, clicked near the top of its own y.
Feature wallOf(const Scene& scene, ObjectId id) {
    const glm::dmat4& world = scene.world(id);
    return {.kind = FeatureKind::Cylinder,
            .id = id,
            .picked = transformPoint(world, {0.5, 0.4, 0}),
            .point = world[3],
            .direction = glm::normalize(glm::dvec3(world[1])),
            .length = glm::length(world[1])};
}

glm::dmat4 anyTransform(std::mt19937& random) {
    std::uniform_real_distribution<double> number(-1, 1);
    const auto vector = [&] { return glm::dvec3{number(random), number(random), number(random)}; };
    const glm::dvec3 scale = vector();
    return TransformParts{100.0 * vector(), 180.0 * vector(), scale + 0.5 * glm::sign(scale)}.matrix();
}

/// Lengths of the object's axes and the angles between them, which a rigid move keeps.
bool keepsShape(const glm::dmat3& before, const glm::dmat3& after) {
    const glm::dmat3 change = glm::transpose(before) * before - glm::transpose(after) * after;
    return glm::length(change[0]) + glm::length(change[1]) + glm::length(change[2]) < 1e-9 &&
           glm::determinant(before) * glm::determinant(after) > 0;
}

} // namespace

class PlacingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void facesMeetAndLieFlatUnderAnyParents() {
        std::mt19937 random(1);
        for (int round = 0; round < 60; ++round) {
            Scene start = sceneOf({box("fixed")});
            start.replace(first, makeObject("fixed", primitiveMesh(Primitive::Box), {}, anyTransform(random)));
            const ObjectId outer = start.add({.transform = anyTransform(random)});
            const ObjectId inner = start.add({.transform = anyTransform(random)}, outer);
            const ObjectId id =
                start.add(makeObject("", primitiveMesh(Primitive::Box), {}, anyTransform(random)), inner);
            Document document;
            document.reset(start);
            const Scene& scene = document.scene();
            const Feature fixed = sideOf(scene, first, round % 3, 1);
            const Gesture gesture = newGesture();
            const Mate mate =
                Mate::between(document.scene(), document.selection(), sideOf(scene, id, round / 3 % 3, -1), fixed)
                    .value();
            for (const auto& [isFlipped, offset] : {std::pair(false, 0.0), {true, 0.0}, {false, 2.5}}) {
                document.apply(mate.change(scene, isFlipped, offset), gesture);
                const Feature moved = sideOf(scene, id, round / 3 % 3, -1);
                QVERIFY(isNear(moved.point, fixed.point + offset * fixed.direction));
                QVERIFY(isNear(moved.direction, isFlipped ? fixed.direction : -fixed.direction));
                QVERIFY(keepsShape(start.world(id), scene.world(id)));
            }
            QCOMPARE(document.undoStack().count(), 1);
            document.undoStack().undo();
            QVERIFY(scene.world(id) == start.world(id));

            QVERIFY(
                document.apply(layFlat(document.scene(), document.selection(), id, sideOf(scene, id, 2, 1).direction)));
            QVERIFY(isNear(sideOf(scene, id, 2, 1).direction, {0, -1, 0}));
            QVERIFY(std::abs(sideOf(scene, id, 2, 1).point.y - measure(scene, {&first, 1}).bounds.min.y) < 1e-9);
            QVERIFY(keepsShape(start.world(id), scene.world(id)));
        }
    }

    void facesThatStandOppositeCloseStraight() {
        Document document;
        for (const auto& [x, wanted] : {std::pair(1.25, 1.25), {9.0, 0.0}}) {
            document.reset(sceneOf({box("lid", {x, 5, 0}), box("base", {}, {4, 1, 4})}));
            const Scene& scene = document.scene();
            document.apply(Mate::between(document.scene(), document.selection(), sideOf(scene, first, 1, -1),
                                         sideOf(scene, second, 1, 1))
                               ->change(scene, false, 0));
            QVERIFY(scene.world(first) == translation({wanted, 1, 0}));
        }
    }

    void aPinGoesIntoAHole() {
        Object pin = shape("pin", Primitive::Cylinder, {7, 8, 9}, {1, 2, 1});
        pin.transform = glm::dmat4(rotationAbout({0, 0, 1}, 70)) * pin.transform;
        Document document;
        document.reset(sceneOf({pin, shape("hole", Primitive::Cylinder, {1, 0, 0}, {1, 6, 1})}));
        const Scene& scene = document.scene();
        document.apply(
            Mate::between(document.scene(), document.selection(), wallOf(scene, first), wallOf(scene, second))
                ->change(scene, false, 0.5));
        QVERIFY(isNear(scene.world(first)[3], {1, 0.5, 0}) && isNear(scene.world(first)[1], {0, 2, 0}));

        // On the rim, the end that was clicked is flush and the rest is inside.
        const Feature rim{.kind = FeatureKind::Circle, .id = second, .point = {1, -3, 0}, .direction = {0, -1, 0}};
        document.apply(
            Mate::between(document.scene(), document.selection(), wallOf(scene, first), rim)->change(scene, false, 0));
        QVERIFY(isNear(scene.world(first)[3], {1, -2, 0}) && isNear(scene.world(first)[1], {0, -2, 0}));
    }

    void theSelectionMovesAsOneAndLocksRefuse() {
        Scene start = sceneOf({box("a", {0, 5, 0}), box("base"), box("b", {3, 5, 0})});
        const ObjectId other{3};
        const ObjectId child = start.add(box("child", {0, 0, 4}), first);
        Document document;
        document.reset(start);
        const Scene& scene = document.scene();
        const auto mateTo = [&](ObjectId id) {
            return Mate::between(document.scene(), document.selection(), sideOf(scene, first, 1, -1),
                                 sideOf(scene, id, 1, 1));
        };
        QVERIFY(!mateTo(child) && !mateTo(first));
        document.select(Selection(ObjectIds{first, other}));
        document.apply(mateTo(second)->change(scene, false, 0));
        QVERIFY(isNear(scene.world(other)[3], {3, 1, 0}));
        document.select(Selection(scene.all()));
        QCOMPARE(mateTo(second)->objects(), ObjectIds{first});

        document.apply(editObjects(document.scene(), "", ObjectIds{first},
                                   [](ObjectId, Object& object) { object.isLocked = true; }));
        QCOMPARE(mateTo(second).error().message, "\"a\" is locked.");
        QVERIFY(!document.apply(layFlat(document.scene(), document.selection(), child, {1, 0, 0})));
    }

    void aLoneObjectLiesOnTheGroundUnlessThatIsFar() {
        Document document;
        for (const auto& [height, wanted] : {std::pair(3.0, 0.0), {1000.0, 999.0}}) {
            document.reset(sceneOf({box("block", {4, height, 0}, {1, 2, 3})}));
            QVERIFY(document.apply(layFlat(document.scene(), document.selection(), first, {0, 0, 1})));
            const Box bounds = measure(document.scene(), {&first, 1}).bounds;
            QVERIFY(isNear(bounds.min, {3.5, wanted, -1}) && isNear(bounds.size(), {1, 3, 2}));
        }
    }

    void aSectionHoldsTheAxisAndOpensTowardsTheEye() {
        std::mt19937 random(2);
        Document document;
        document.reset(sceneOf({makeObject("", primitiveMesh(Primitive::Cylinder), {}, anyTransform(random))}));
        const Scene& scene = document.scene();
        const Feature wall = wallOf(scene, first);
        QVERIFY(!document.apply(
            sectionThroughAxis(document.scene(), document.selection(), sideOf(scene, first, 1, 1), {0, 0, -1})));
        for (const glm::dvec3& sight : {glm::dvec3(0, 0, -1), glm::dvec3(1, 0, 0), wall.direction}) {
            QVERIFY(document.apply(sectionThroughAxis(document.scene(), document.selection(), wall, sight)));
            QCOMPARE(scene.size(), 2U);
            const Plane plane = sectionPlane(scene, second);
            QVERIFY(std::abs(plane.distance(wall.point)) + std::abs(glm::dot(plane.normal, wall.direction)) < 1e-9);
            QVERIFY(glm::dot(plane.normal, sight) < 1e-9);
        }
    }

    void aSnappedMoveKeepsToItsAxis() {
        Document document;
        document.reset(sceneOf({box("box")}));
        document.select(Selection({&first, 1}));
        TransformDrag drag(document, {}, {}, {{}, {800, 600}}, {400, 300});
        drag.update({.snap = SnapSteps{1}, .exactMove = glm::dvec3(0.3, 0.7, -2)});
        QVERIFY(document.scene().world(first) == translation({0.3, 0.7, -2}));
        drag.constrain(Constraint::Axis, 1);
        drag.update({.exactMove = glm::dvec3(0.3, 0.7, -2)});
        QVERIFY(document.scene().world(first) == translation({0, 0.7, 0}));
    }
};

FRISKET_SUITE(PlacingTest);

} // namespace frisket::test

#include "placing_test.moc"
