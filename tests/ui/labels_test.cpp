#include "core/drawing/annotation.h"
#include "core/edit/label_operations.h"
#include "tests/support/files.h"
#include "tests/ui/window_suite.h"

#include <QTreeView>

namespace frisket::test {

class LabellingTest : public WindowSuite {
    Q_OBJECT

    std::vector<Annotation> figures() const {
        settle();
        return viewport().renderer()->shownAnnotations().figures;
    }
    QPoint middleOfLabel() const { return figures().at(0).plate.center().toPoint(); }

    static Scene boltedPlate() {
        return sceneOf({box("=plate", {0, 0, 0}, {3, 1, 1}), shape("bolt", Primitive::Cylinder, {-1, 1, 0}),
                        shape("bolt 2", Primitive::Cylinder, {1, 1, 0})});
    }

private Q_SLOTS:
    void aLabelIsAddedTypedClickedAndDeleted() {
        showScene(fourBoxes());
        click(at(-2, 0));
        keys("Ctrl+T");
        QCOMPARE(figures().at(0).text, "left");
        type("Lid & <seal>");
        keys("Return");
        QCOMPARE(figures().at(0).text, "Lid & <seal>");

        click(at(2, 0));
        click(middleOfLabel());
        QCOMPARE(selected(), "Label");
        keys("Delete");
        QVERIFY(figures().empty());
        keys("Ctrl+Z");
        QCOMPARE(figures().at(0).text, "Lid & <seal>");
        keys("Ctrl+Z");
        QCOMPARE(figures().at(0).text, "left");
    }

    void aDragIsOneStepAndCanBeCancelledOrTakenBack() {
        Scene labelled = fourBoxes();
        QVERIFY(applyChange(labelled, addLabels(labelled, ObjectIds{ObjectId(2)}, {})));
        showScene(labelled);
        const QPoint start = middleOfLabel();
        const QPoint end = at(0.5, 1.7);
        const Camera camera = editor().view.camera();
        press(start);
        moveTo(end);
        viewport().repaint();
        const QPointF held = viewport().renderer()->shownAnnotations().figures.at(0).plate.center();
        QVERIFY((held.toPoint() - end).manhattanLength() <= 2);
        keys("Escape");
        release(end);
        QCOMPARE(middleOfLabel(), start);
        QCOMPARE(history().count(), 0);

        drag({start, at(2, 1), end});
        QVERIFY((middleOfLabel() - end).manhattanLength() <= 2);
        QCOMPARE(history().count(), 1);
        QVERIFY(editor().view.camera() == camera);
        QCOMPARE(viewport().pickAll(figures().at(0).lines.currentPosition()).back().id, idOf("right"));
        push("labelRelease");
        QCOMPARE(middleOfLabel(), start);
    }

    void framingLeavesRoomForLabels() {
        Scene labelled = sceneOf({box("beam", {0, 0, 0}, {20, 16, 1})});
        QVERIFY(applyChange(labelled, addLabels(labelled, ObjectIds{ObjectId(1)}, "A beam with a long name")));
        showScene(labelled);
        trigger("viewFrameAll");
        const QRectF beam(at(-10, 8), at(10, -8));
        QVERIFY(!figures().at(0).plate.intersects(beam) && beam.width() > viewport().width() / 2.5);
    }

    void theViewportSaysWhichLabelsItCannotDraw() {
        Scene labelled = sceneOf({box("case", {0, 0, 0}, {2, 2, 2}), box("core")});
        QVERIFY(applyChange(labelled, addLabels(labelled, ObjectIds{ObjectId(2)}, {})));
        showScene(labelled);
        QVERIFY(figures().empty());
        QTRY_VERIFY(find("labelNotes")->isVisible());
        QVERIFY(textOf("labelNotes").contains("\"core\""));
        QVERIFY(find("labelNotes")->mapToGlobal(QPoint()).y() >=
                viewport().mapToGlobal(QPoint(0, viewport().height())).y());
        click(at(0, 0));
        trigger("objectGhost");
        QCOMPARE(figures().size(), 1U);
        QTRY_VERIFY(!find("labelNotes")->isVisible());
    }

    void balloonsMatchThePartsListWhichSelectsAndExports() {
        showScene(boltedPlate());
        trigger("addBalloons");
        QStringList numbers;
        for (const Annotation& figure : figures())
            numbers << figure.text + u' ' + figure.count;
        QCOMPARE(numbers, QStringList({"1 ", "2 2×"}));

        auto* list = find<QTreeView>("partsList");
        QTRY_COMPARE(list->model()->rowCount(), 2);
        clickIn(list->viewport(), list->visualRect(list->model()->index(1, 1)).center());
        QCOMPARE(selected(), "bolt bolt 2");
        click(at(0, 0));
        QCOMPARE(list->selectionModel()->selectedRows().value(0).row(), 0);

        push("partsExport");
        chooseFiles({tempPath("parts")});
        QCOMPARE(contentOf(tempPath("parts.csv")), "\xEF\xBB\xBFnumber,name,count\n1,'=plate,1\n2,bolt,2\n");

        click(at(1, 1.2));
        keys("Delete");
        QTRY_COMPARE(list->model()->index(1, 2).data().toInt(), 1);
        trigger("selectLabels");
        keys("Delete");
        QCOMPARE(scene().size(), 2U);
    }
};

FRISKET_SUITE(LabellingTest);

} // namespace frisket::test

#include "labels_test.moc"
