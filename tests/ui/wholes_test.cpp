#include "core/assembly/parts_list.h"
#include "core/scene/pieces.h"
#include "core/scene/qt_color.h"
#include "tests/support/files.h"
#include "tests/ui/window_suite.h"

#include <QDockWidget>
#include <QHeaderView>
#include <QLineEdit>
#include <QProcess>
#include <QTreeView>

using namespace frisket;
using namespace frisket::test;

namespace {

/// The whole `sofa` has a `seat` at x = -2, and at x = -1 the piece `leg`, with a `foot` under its `shank`. `lamp` is
/// at x = 2, and `wall` is behind them all.
Scene sofaAndLamp() {
    Scene scene;
    const ObjectId sofa = scene.add({.name = "sofa", .grouping = Grouping::Whole});
    scene.add(box("seat", {-2, 0, 0}), sofa);
    const ObjectId leg = scene.add({.name = "leg", .grouping = Grouping::Piece}, sofa);
    scene.add(box("shank", {-1, 0, 0}, {0.5, 1, 0.5}), leg);
    scene.add(box("foot", {-1, -0.75, 0}, glm::dvec3(0.5)), leg);
    scene.add(shape("lamp", Primitive::Cone, {2, 0, 0}));
    scene.add(box("wall", {0, 0, -3}, {5.6, 3, 0.2}));
    return scene;
}

} // namespace

/// Clicking whole things, and editing the list of their parts.
class WholesTest : public WindowSuite {
    Q_OBJECT

    QTreeView* openParts() {
        find<QDockWidget>("partsDock")->raise();
        settle();
        return find<QTreeView>("partsList");
    }

    QString column(int index) {
        settle();
        const QAbstractItemModel* model = find<QTreeView>("partsList")->model();
        QStringList cells;
        for (int row = 0; row < model->rowCount(); ++row)
            cells << model->index(row, index).data().toString();
        return cells.join(u' ');
    }

    void clickCell(int row, int index, Qt::KeyboardModifiers modifiers = {}) {
        auto* list = find<QTreeView>("partsList");
        list->scrollTo(list->model()->index(row, index));
        clickIn(list->viewport(), list->visualRect(list->model()->index(row, index)).center(), modifiers);
    }

    void typeInCell(int row, int index, const QString& text) {
        clickCell(row, index);
        auto* list = find<QTreeView>("partsList");
        const QPoint middle = list->visualRect(list->model()->index(row, index)).center();
        QTest::mouseDClick(window().windowHandle(), Qt::LeftButton, {}, list->viewport()->mapTo(&window(), middle));
        QVERIFY(qobject_cast<QLineEdit*>(window().focusWidget()));
        type(text);
        keys("Return");
        settle();
    }

private Q_SLOTS:
    void aClickTakesTheWholeAndMovesIt() {
        showScene(sofaAndLamp());
        click(at(-1, -0.75));
        QCOMPARE(selected(), "sofa");
        keys("G, Y, 1, Return");
        QVERIFY(isNear(positionOf("seat"), {-2, 1, 0}));
        QVERIFY(isNear(positionOf("foot"), {-1, 0.25, 0}));
    }

    void aDoubleClickGoesInsideAndEscapeComesOut() {
        showScene(sofaAndLamp());
        doubleClick(at(-1, -0.75));
        QCOMPARE(selected(), "leg");
        QVERIFY(textOf("statusHint").contains("inside sofa"));
        click(at(-2, 0));
        QCOMPARE(selected(), "seat");
        doubleClick(at(-1, 0));
        QCOMPARE(selected(), "shank");
        for (const char* outer : {"leg", "sofa", ""}) {
            keys("Esc");
            QCOMPARE(selected(), outer);
        }
        click(at(-2, 0));
        QCOMPARE(selected(), "sofa");
    }

    void aDoubleClickOnAPlainObjectStaysOnIt() {
        showScene(sofaAndLamp());
        click(at(2, 0));
        doubleClick(at(2, 0));
        QCOMPARE(selected(), "lamp");
    }

    void aClickOnAnythingElseComesOut() {
        showScene(sofaAndLamp());
        for (const QPoint elsewhere : {at(2, 0), at(0, 1.8)}) {
            doubleClick(at(-2, 0));
            QCOMPARE(selected(), "seat");
            click(elsewhere);
            click(at(-2, 0.2));
            QCOMPARE(selected(), "sofa");
        }
    }

    void altAndThePreferenceTakeTheMesh() {
        showScene(sofaAndLamp());
        click(at(-1, -0.75), Qt::AltModifier);
        QCOMPARE(selected(), "foot");
        editor().preferences.edit([](PreferenceValues& values) { values.clicksMeshes = true; });
        click(at(-1, 0));
        QCOMPARE(selected(), "shank");
    }

    void clickingAgainStepsFromWholeToWhole() {
        showScene(sofaAndLamp());
        for (const char* next : {"sofa", "wall", "sofa"}) {
            click(at(-2, 0));
            QCOMPARE(selected(), next);
        }
    }

    void clicksAndBoxesPassOverLockedObjects() {
        showScene(sofaAndLamp());
        click(at(0.5, 1));
        keys("Ctrl+L");
        click(at(0.5, 0));
        QCOMPARE(selected(), "");
        keys("B");
        drag({at(-2.2, 0.2), at(0, 0), at(2.2, -0.2)});
        QCOMPARE(selected(), "sofa lamp");
        keys("Ctrl+L");
        keys("Ctrl+A");
        QCOMPARE(selected(), "sofa lamp wall");
    }

    void eachSelectedThingKeepsItsOutline() {
        showScene(sofaAndLamp());
        click(at(0.5, 1));
        click(at(-2, 0), Qt::ShiftModifier);
        click(at(2, 0), Qt::ShiftModifier);
        const QColor outline = toQColor(scene().settings().outline.color);
        QCOMPARE(colorAt(at(-2, 0.5) - QPoint(0, 2)), outline);
        // The shank and the foot are one thing, with no line between them.
        for (const int offset : {-2, 2})
            QVERIFY(colorAt(at(-1, -0.5) + QPoint(0, offset)) != outline);
    }

    void cellsAreEditedAndUndone() {
        showScene(sofaAndLamp());
        openParts();
        QCOMPARE(column(1), "seat leg lamp wall");
        typeInCell(1, 1, "Turned leg");
        typeInCell(1, 3, "L-7");
        typeInCell(1, 0, "1");
        QCOMPARE(column(1), "Turned leg seat lamp wall");
        QCOMPARE(shownParts(scene()).front().partNumber, "L-7");
        QCOMPARE(object("leg").name, "leg");
        keys("Ctrl+Z, Ctrl+Z, Ctrl+Z");
        QCOMPARE(column(1), "seat leg lamp wall");
    }

    void tabGoesAlongARowAndWhatIsTypedIsPrinted() {
        showScene(sofaAndLamp());
        openParts();
        clickCell(1, 1);
        keys("F2");
        for (const char* text : {"Turned leg", "L-7", "Oak"}) {
            type(text);
            keys("Tab");
            settle();
        }
        keys("Esc");
        QCOMPARE(column(1), "seat Turned leg lamp wall");
        typeInCell(1, 0, "1");
        QCOMPARE(selected(), "leg");
        QVERIFY(find<QTreeView>("partsList")->selectionModel()->isRowSelected(0));

        trigger("selectNone");
        trigger("addBalloons");
        keys("F12");
        choose("pictureFormat", "PDF drawing");
        push("accept");
        chooseFiles({tempPath("sofa")});
        QProcess reader;
        reader.start("pdftotext", {"-raw", tempPath("sofa.pdf"), "-"});
        QVERIFY(reader.waitForFinished());
        QVERIFY(reader.readAll().contains("1 Turned leg 1 L-7 Oak"));
    }

    void theListIsSortedRenumberedAndExported() {
        showScene(sofaAndLamp());
        QHeaderView* header = openParts()->header();
        clickCell(3, 1);
        trigger("partsLeaveOut");
        trigger("partsAddItem");
        enter("partsItemDialogText", "glue");
        push("accept");
        trigger("partsAddColumn");
        enter("partsColumnDialogText", "Supplier");
        push("accept");
        settle();
        typeInCell(4, 6, "Hardware shop");
        typeInCell(4, 2, "2");
        clickIn(header->viewport(), {header->sectionViewportPosition(1) + 12, header->height() / 2});
        QCOMPARE(column(1), "glue lamp leg seat wall");
        trigger("partsRenumber");
        QCOMPARE(column(0), "1 2 3 4 5");
        push("partsExport");
        chooseFiles({tempPath("parts.csv")});
        QCOMPARE(contentOf(tempPath("parts.csv")).mid(3).replace("\r", ""),
                 "number,name,count,Supplier\n1,glue,2,Hardware shop\n2,lamp,1,\n3,leg,1,\n4,seat,1,\n");
    }

    void rowsAreMergedAndPiecesOpenedUp() {
        showScene(sofaAndLamp());
        openParts();
        clickCell(0, 1);
        clickCell(2, 1, Qt::ControlModifier);
        QCOMPARE(selected(), "seat lamp");
        trigger("partsMerge");
        QCOMPARE(column(2), "2 1 1");
        clickCell(0, 1);
        trigger("partsSeparate");
        QCOMPARE(column(1), "seat leg wall lamp");
        clickCell(1, 1);
        trigger("objectOnePiece");
        QCOMPARE(column(1), "seat wall lamp shank foot");
    }
};

FRISKET_SUITE(WholesTest);
#include "wholes_test.moc"
