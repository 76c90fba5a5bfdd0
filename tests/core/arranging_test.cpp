#include "core/edit/copying.h"
#include "core/edit/document.h"
#include "core/edit/material_operations.h"
#include "core/edit/nudging.h"
#include "core/edit/object_operations.h"
#include "core/edit/standing.h"
#include "core/edit/tree_operations.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QUndoStack>

#include <algorithm>

namespace frisket::test {

class ArrangingTest : public QObject {
    Q_OBJECT

    static constexpr ObjectId chair{2};

    /// The group `chair` stands at (0, 0, -2) in the world, with its `back` one further, under a turned and scaled
    /// parent.
    static Scene chairInRoom() {
        Scene scene;
        const glm::dmat4 room = TransformParts{{5, 0, 1}, {0, 30, 0}, {2, 2, 2}}.matrix();
        const ObjectId parent = scene.add({.name = "room", .transform = room});
        scene.add({.name = "chair", .transform = glm::inverse(room) * translation({0, 0, -2})}, parent);
        scene.add(box("seat"), chair);
        scene.add(box("back", {0, 0, -1}), chair);
        return scene;
    }

    static bool areAt(const Scene& scene, const QString& name, std::vector<glm::dvec3> places) {
        for (const ObjectId id : scene.all()) {
            const auto isHere = [&](const glm::dvec3& place) { return isNear(place, scene.world(id)[3]); };
            if (scene.object(id).name == name && std::erase_if(places, isHere) != 1)
                return false;
        }
        return places.empty();
    }

    static Scene arrayed(const ArrayLayout& layout) {
        Scene scene = chairInRoom();
        if (const Result<> done = applyChange(scene, makeArray(scene, ObjectIds{chair}, layout)); !done)
            qFatal("%s", qPrintable(done.error().message));
        return scene;
    }

private Q_SLOTS:
    void arraysOfAGroupAreLaidOutInTheWorld() {
        using enum ArrayShape;
        QVERIFY(areAt(arrayed({.rowStep = {1, 0.5, 0}}), "seat", {{0, 0, -2}, {1, 0.5, -2}, {2, 1, -2}}));
        QVERIFY(areAt(arrayed({.shape = Grid, .gridCounts = {2, 3, 1}, .gridSteps = {3, 4, 5}}), "seat",
                      {{0, 0, -2}, {3, 0, -2}, {0, 4, -2}, {3, 4, -2}, {0, 8, -2}, {3, 8, -2}}));
        QVERIFY(areAt(arrayed({.shape = Grid, .gridCounts = {2, 1, 2}, .gridSteps = {3, 4, 5}}), "seat",
                      {{0, 0, -2}, {3, 0, -2}, {0, 0, 3}, {3, 0, 3}}));
        QVERIFY(areAt(arrayed({.shape = Ring, .ringCount = 4, .ringCentre = {0, 7, 1}}), "back",
                      {{0, 0, -3}, {-4, 0, 1}, {0, 0, 5}, {4, 0, 1}}));
        QVERIFY(areAt(arrayed({.shape = Ring, .ringCount = 3, .ringDegrees = 180, .ringTurnsCopies = false}), "back",
                      {{0, 0, -3}, {-2.5, 0, -0.5}, {0, 0, 2}}));
        const Scene row = arrayed({});
        QCOMPARE(namesOf(row, row.children(row.parent(chair))), "chair chair 2 chair 3");
    }

    void anArrayThatCannotBeMadeSaysWhy() {
        const auto refusal = [](const ArrayLayout& layout) {
            return makeArray(chairInRoom(), ObjectIds{chair}, layout).error().message;
        };
        QVERIFY(refusal({.rowCount = 1}).contains("at least 2"));
        QVERIFY(refusal({.shape = ArrayShape::Grid, .gridCounts = glm::ivec3(10'000)}).contains("at most"));
        QVERIFY(refusal({.rowStep = {1e308, 0, 0}}).contains("too large"));
    }

    void repeatingCarriesOnATurn() {
        Scene scene = chairInRoom();
        const Change duplicate = duplicateObjects(scene, ObjectIds{chair}).value();
        const Duplication last = Duplication::of(scene, ObjectIds{chair}, duplicate);
        QVERIFY(applyChange(scene, duplicate));
        QVERIFY(repeatDuplication(scene, last.copies, last).error().message.contains("Move it first"));
        // A quarter turn about the world's y axis, and a step up.
        Object copy = scene.object(last.copies[0]);
        copy.transform = glm::inverse(scene.frame(chair)) * TransformParts{{-2, 1, 0}, {0, 90, 0}}.matrix();
        scene.replace(last.copies[0], copy);
        QVERIFY(applyChange(scene, repeatDuplication(scene, last.copies, last)));
        QVERIFY(areAt(scene, "back", {{0, 0, -3}, {-3, 1, 0}, {0, 2, 3}}));
    }

    void nudgesGoTheWayOfTheirArrowsOnTheScreen() {
        for (const glm::dvec3& eye : {glm::dvec3(3, 2, 4), {-5, 1, 1}, {1, 3, -4}, {2, -3, 1}, {0, 5, 0}, {5, 0, 0}}) {
            const Screen screen{{.eye = eye}, {100, 100}};
            const auto shift = [&](Nudge nudge) {
                return screen.project(0.1 * directionOf(nudge, screen.camera)).value() - 50.0;
            };
            QVERIFY(shift(Nudge::Right).x > 0 && shift(Nudge::Left).x < 0);
            QVERIFY(shift(Nudge::Forward).y < 0 && shift(Nudge::Back).y > 0);
            QCOMPARE(directionOf(Nudge::Forward, screen.camera).y, eye.y == 0 ? 1.0 : 0.0);
        }
    }

    void aModelStandsOnTheFloorBesideWhatIsThere() {
        const Scene room =
            sceneOf({box("floor", {0, 0.05, 0}, {6, 0.1, 6}), box("table top", {0, 0.8, 0}, {2, 0.04, 2}),
                     box("crate", {0, 0.35, 0}, {0.5, 0.5, 0.5})});
        const Screen screen{{}, {400, 300}};
        const glm::dvec3 size(0.4);
        const glm::dvec3 free = footInView(room, screen, size);
        QCOMPARE(free.y, 0.1);
        QVERIFY(std::max(std::abs(free.x), std::abs(free.z)) > 0.45 && glm::length(free) < 1);
        QVERIFY(isNear(footAt(room, screen, {{}, SurfacePoint{{0.5, 0.82, 0}, {0, 1, 0}}}, size), {0.5, 0.82, 0}));
        QVERIFY(isNear(footAt(room, screen, {{}, SurfacePoint{{0.25, 0.4, 0}, {1, 0, 0}}}, size), {0.45, 0.1, 0}));
        QVERIFY(isNear(footAt({}, screen, {screen.project({1, 0, -1}).value()}, size), {1, 0, -1}));
    }

    void feetThatShareAMeshAreNoFloor() {
        std::vector<MeshPart> feet;
        for (const float corner : {-1.0F, 1.0F})
            feet.push_back(
                {.positions = {{corner, 0.05, corner}, {corner + 0.1, 0.05, corner}, {corner, 0, corner + 0.1}},
                 .indices = {0, 1, 2}});
        Object sofa = box("feet");
        sofa.mesh = std::make_shared<const Mesh>(std::move(feet));
        sofa.materials.resize(2, sofa.materials.front());
        QCOMPARE(footInView(sceneOf({sofa}), {{}, {400, 300}}, glm::dvec3(0.4)).y, 0.0);
    }

    void aModelIsNotPutBehindOrBeforeAnother() {
        const Screen screen{{.eye = {0, 2, 6}}, {400, 300}};
        const Scene sofa = sceneOf({box("sofa", {0, 0.5, 1.5}, {2, 1, 1})}); // It covers the middle of the view.
        const glm::dvec3 small = footInView(sofa, screen, glm::dvec3(0.2));
        QVERIFY(small.z > 2 || std::abs(small.x) > 1);

        const glm::dvec3 wide = footInView(sceneOf({box("fox", {0, 0.15, 0}, {0.3, 0.3, 0.3})}), screen, {2, 1, 0.5});
        QVERIFY(wide.z < 0 || std::abs(wide.x) > 1);
    }

    void stepsNameTheirObjects() {
        Document document;
        document.reset(chairInRoom());
        const Scene& scene = document.scene();
        const ObjectIds parts = scene.children(chair);
        const auto nameOf = [&](Result<Change> change) {
            if (const Result<> done = document.apply(std::move(change)); !done)
                qFatal("%s", qPrintable(done.error().message));
            QString name = document.undoStack().undoText();
            document.undoStack().undo();
            return name;
        };
        QCOMPARE(nameOf(deleteObjects(scene, parts)), "Delete 2 objects");
        QCOMPARE(nameOf(deleteObjects(scene, ObjectIds{chair, parts[0]})), "Delete chair");
        QCOMPARE(nameOf(addObject(scene, box("lamp"))), "Add lamp");
        QCOMPARE(nameOf(addScene(scene, "Paste", sceneOf({box("two\nlines %1")}))), "Paste two lines %1");
        document.select(Selection(ObjectIds{chair}));
        QCOMPARE(nameOf(editMaterials(scene, "Material: Metallic", parts,
                                      [](Material& material) { material.metallic = 1; })),
                 "Material: Metallic of chair");
        QCOMPARE(nameOf(resetPosition(scene, document.selection())), "Reset Position: chair");
        document.select(Selection(ObjectIds{parts[0]}));
        QCOMPARE(nameOf(isolate(scene, ObjectIds{parts[0]})), "Isolate seat");
    }
};

FRISKET_SUITE(ArrangingTest);

} // namespace frisket::test

#include "arranging_test.moc"
