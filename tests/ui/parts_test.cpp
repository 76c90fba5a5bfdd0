#include "core/geometry/effects.h"
#include "tests/support/flawed_meshes.h"
#include "tests/ui/window_suite.h"

#include <QAction>
#include <QPushButton>
#include <QTreeWidget>

using namespace frisket;
using namespace frisket::test;

class PartsTest : public WindowSuite {
    Q_OBJECT

    static Scene twoBodies() {
        const MeshPart both = joined(gridBox({{-2, -1, 0}, {-1, 1, 1}}), gridBox({{1, -1, 0}, {2, 1, 1}}));
        return sceneOf({makeObject("print", makeMesh(both))});
    }

private Q_SLOTS:
    void thePropertiesMeasureTheSelection() {
        showScene(fourBoxes());
        click(at(2, 0));
        click(at(0.8, 0.8), Qt::ShiftModifier);
        QTRY_COMPARE(textOf("objectVolume"), "9");
        QCOMPARE(textOf("objectArea"), "30");
        QVERIFY2(textOf("objectCentreOfMass").startsWith("0.22"), qPrintable(textOf("objectCentreOfMass")));
        click(at(-2, 0));
        enter("scaleX", "3");
        QTRY_COMPARE(textOf("objectVolume"), "3");

        Scene cut = fourBoxes();
        const ObjectId section = cut.add(makeSection({0, 0, 0}, {0, 1, 0}, 1));
        showScene(cut);
        editor().document.select(Selection({&section, 1}));
        QTRY_COMPARE(textOf("sectionCutArea"), "7");
    }

    void theDistanceIsDrawnAndFollowsAMove() {
        showScene(sceneOf({box("left", {-2, 0, 0}), box("right", {2, 1, 0})}));
        click(at(-2, 0));
        click(at(2, 1), Qt::ShiftModifier);
        const QColor background = colorAt(at(-1, 0.5));
        keys("Ctrl+M");
        const auto& gap = editor().view.modes().gap;
        QTRY_VERIFY(gap && isNear((*gap)[1] - (*gap)[0], {3, 0, 0}));
        QVERIFY(colorAt(at(-1, 0.5)) != background);
        trigger("alignCentreX");
        QTRY_VERIFY(gap && isNear((*gap)[1], (*gap)[0]));
        trigger("selectNone");
        QVERIFY(!gap);
    }

    void aClashIsListedShownAndMended() {
        showScene(sceneOf({box("base"), box("touching", {-1, 0, 0}), box("sunk", {0.8, 0, 0})}));
        trigger("findClashes");
        auto* pairs = find<QTreeWidget>("clashList");
        QTRY_COMPARE(textOf("clashSummary"), "1 pair found.");
        const Camera overview = editor().view.camera();
        clickIn(pairs->viewport(), pairs->visualItemRect(pairs->topLevelItem(0)).center());
        QCOMPARE(selected(), "base sunk");
        QVERIFY(editor().view.camera() != overview);
        const double x = editor().view.modes().clash.value().x;
        QVERIFY(x > 0.3 && x < 0.5);
        push("clashGhost");
        QVERIFY(object("touching").isGhost && !object("sunk").isGhost);
        QVERIFY(textOf("clashSummary") == "1 pair found." && editor().view.modes().clash);
        editor().document.select(Selection(ObjectIds{idOf("sunk")}));
        enter("positionX", "1");
        QTRY_COMPARE(textOf("clashSummary"), "No clashes found.");
        QVERIFY(!editor().view.modes().clash);
    }

    void aClickSuggestsSplitting() {
        showScene(twoBodies());
        click(at(1.5, 0));
        auto* suggestion = find<QPushButton>("statusSplit");
        QTRY_VERIFY(suggestion->isVisible());
        QVERIFY(suggestion->text().startsWith("2 bodies"));
        push("statusSplit");
        QTRY_COMPARE(history().count(), 1);
        click(at(1.5, 0));
        QCOMPARE(selected(), "print 2");
        QVERIFY(!suggestion->isVisible());
        trigger("selectSameMaterial");
        QCOMPARE(selected(), "print 1 print 2");
        keys("Ctrl+Z");
        QCOMPARE(scene().size(), 1U);
    }

    void aCancelledSplitChangesNothing() {
        showScene(twoBodies());
        click(at(1.5, 0));
        // No events pass between these, so the result cannot arrive first.
        find<QAction>("objectSplit")->trigger();
        QVERIFY(find("splitProgress")->isVisible());
        find<QPushButton>("splitCancel")->click();
        QVERIFY(!find("splitProgress")->isVisible());
        QTRY_VERIFY(find("statusSplit")->isVisible());
        QCOMPARE(history().count(), 0);
    }
};

FRISKET_SUITE(PartsTest);
#include "parts_test.moc"
