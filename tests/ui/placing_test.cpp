#include "core/geometry/effects.h"
#include "core/geometry/measure.h"
#include "tests/ui/window_suite.h"

namespace frisket::test {
namespace {

/// A unit box at x = -2, and at x = 2 a ring of radii 0.5 and 1 that is 1 deep and looks along z.
Scene boxAndRing() {
    const std::vector<glm::dvec2> profile{{0.5, -0.5}, {1, -0.5},  {1, -0.5},  {1, 0.5},
                                          {1, 0.5},    {0.5, 0.5}, {0.5, 0.5}, {0.5, -0.5}};
    const glm::dmat4 upright(1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 2, 0, 0, 1);
    return sceneOf({box("box", {-2, 0, 0}), makeObject("ring", makeMesh(makeLathe(profile, 48)), {}, upright)});
}

} // namespace

class PlacingToolsTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void aCornerSnapsToAHolesCentre() {
        showScene(boxAndRing());
        click(at(-2, 0));
        moveTo(at(-1.5, 0.5) + QPoint(-1, 1));
        keys("G");
        moveTo(at(2.5, 0));
        QVERIFY(!isNear(positionOf("box"), {1.5, -0.5, 0}, 0.1));
        moveTo(at(2.5, 0) + QPoint(1, 0), Qt::ControlModifier);
        click(at(2.5, 0) + QPoint(1, 0), Qt::ControlModifier);
        QVERIFY(isNear(positionOf("box"), {1.5, -0.5, 0}, 1e-6));
        QCOMPARE(history().count(), 1);
    }

    void thePivotHoldsUntilTheSelectionChanges() {
        showScene(boxAndRing());
        click(at(-2, 0));
        keys("O");
        click(at(2.5, 0) + QPoint(1, 0));
        keys("R, Z, 9, 0");
        keys("Return");
        QVERIFY(isNear(positionOf("box"), {2, -4, 0}, 1e-6));
        keys("Ctrl+Z, Q");
        click(at(2.75, 0));
        click(at(-2, 0));
        keys("R, Z, 9, 0");
        keys("Return");
        QVERIFY(isNear(positionOf("box"), {-2, 0, 0}));
    }

    void aMateIsAdjustedInOneStepAndEndsWithAnUndo() {
        showScene(boxAndRing());
        trigger("toolMate");
        click(at(-2, 0));
        click(at(2.75, 0));
        QVERIFY(isNear(positionOf("box"), {2, 0, 1}, 1e-6));
        QCOMPARE(find("mateBar")->size(), find("mateBar")->sizeHint());
        enter("mateOffset", "0.25");
        QVERIFY(isNear(positionOf("box"), {2, 0, 1.25}, 1e-6));
        push("mateFlip");
        QVERIFY(isNear(positionOf("box"), {2, 0, 0.25}, 1e-6));
        QCOMPARE(history().count(), 1);
        trigger("editUndo");
        QVERIFY(isNear(positionOf("box"), {-2, 0, 0}));
        QVERIFY(!window().findChild<QWidget*>("mateBar"));

        editor().document.apply(editObjects(editor().scene(), "", ObjectIds{idOf("box")},
                                            [](ObjectId, Object& object) { object.isLocked = true; }));
        click(at(-2, 0));
        QCOMPARE(textOf("bannerText"), "\"box\" is locked.");
    }

    void aClickedFaceLiesDownAndAHoleIsCutOpen() {
        showScene(boxAndRing());
        keys("Shift+C");
        click(at(2.5, 0) + QPoint(1, 0));
        const Plane cut = sectionPlane(scene(), idOf("Section"));
        QVERIFY(std::abs(cut.distance({2, 0, 0})) + std::abs(cut.normal.z) < 1e-6);
        keys("Ctrl+Z, Shift+L");
        click(at(2.75, 0));
        const Box ring = measure(scene(), ObjectIds{idOf("ring")}).bounds;
        QVERIFY(isNear(ring.min, {1, -0.5, -1}, 1e-6) && isNear(ring.max, {3, 0.5, 1}, 1e-6));
    }

    void aDimensionIsClickedMovedAndDeleted() {
        Scene start = boxAndRing();
        const Dimension gap{
            .anchors = {{{.object = ObjectId(1), .point = {0.5, 0, 0}}, {.object = ObjectId(2), .point = {-1, 0, 0}}}}};
        start.add({.name = "gap", .transform = translation({0.5, 0, 0}), .kind = gap}, ObjectId(1));
        showScene(start);
        const QImage plain = frame();
        click(at(-0.25, 0));
        QCOMPARE(selected(), "gap");
        QCOMPARE(textOf("dimensionValue"), "2.5");
        QVERIFY(frame() != plain);
        keys("G, Y, 1, Return");
        keys("Esc");
        click(at(-0.25, 1));
        QCOMPARE(selected(), "gap");
        QCOMPARE(textOf("dimensionValue"), "2.5");
        keys("Del");
        QCOMPARE(scene().size(), 2U);
    }
};

FRISKET_SUITE(PlacingToolsTest);

} // namespace frisket::test

#include "placing_test.moc"
