#include "core/io/export.h"
#include "core/io/scene_file.h"
#include "tests/support/stall.h"
#include "tests/ui/window_suite.h"
#include "ui/compare/comparison_view.h"
#include "ui/compare/comparisons.h"
#include "ui/files/exporter.h"
#include "ui/files/scene_files.h"

#include <QApplication>
#include <QTreeWidget>

namespace frisket::test {

class ComparingTest : public WindowSuite {
    Q_OBJECT

    static Scene first() {
        return sceneOf({box("base", {0, -2, 0}, {12, 1, 6}), shape("pin", Primitive::Cylinder, {0, 1, 0}),
                        shape("knob", Primitive::Cone, {4, 1, 0})});
    }
    static Scene second() {
        return sceneOf({box("handle", {-4, 1, 0}, {2, 3, 1}), shape("pin", Primitive::Cylinder, {0, 4, 0}),
                        box("base", {0, -2, 0}, {12, 1, 6})});
    }

    QWidget* shownWindow() const {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        return window().findChild<QWidget*>("comparisonWindow");
    }
    ComparisonView& figure() const { return *window().findChild<ComparisonView*>(); }
    QTreeWidget& list() const { return *find<QTreeWidget>("comparisonList"); }
    QString legendTitle() const { return find("comparisonLegend")->accessibleDescription(); }

    void chooseSecond() {
        showScene(first());
        QVERIFY(saveScene(second(), tempPath("second.frisket")));
        trigger("fileCompare");
        chooseFiles({tempPath("second.frisket")});
    }

    void waitForComparison() const {
        QVERIFY(shownWindow());
        shownWindow()->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(shownWindow(), 120'000));
        QTRY_VERIFY_WITH_TIMEOUT(find("comparisonExport")->isEnabled() && figure().viewport().renderer(), 120'000);
    }

    void lookFromTheFront() const {
        figure().editor().view.setCamera(
            {.eye = {0, 0, 20}, .projection = Projection::Orthographic, .orthoHeight = 14});
    }

    QPoint inFigure(double x, double y) const {
        const glm::dvec2 pixel = figure().viewport().toolScreen().project({x, y, 0}).value();
        return {int(pixel.x), int(pixel.y)};
    }

    /// The hue at a point of the world; -1 for grey.
    int hueAt(double x, double y) const {
        Viewport& shown = figure().viewport();
        shown.repaint();
        if (!QTest::qWaitFor([&] { return shown.renderer()->isSettled(); }, 120'000))
            return -2;
        const QColor color = shown.grabFramebuffer().pixelColor(inFigure(x, y));
        return color.saturation() > 80 ? color.hue() : -1;
    }

    /// Such as "Added: handle; Removed: knob", without details and the parts list.
    QString rows(bool onlyChosen = false) const {
        QStringList texts;
        for (QTreeWidgetItemIterator row(&list()); *row; ++row)
            if (const QTreeWidgetItem* heading = (*row)->parent();
                heading && !heading->text(0).startsWith("Parts") && (!onlyChosen || (*row)->isSelected()))
                texts << heading->text(0).section(" (", 0, 0) + ": " +
                             (*row)->text(0).section(u'\n', 0, 0).section(u':', 0, 0);
        return texts.join("; ");
    }

    void clickRow(const QString& start, Qt::KeyboardModifiers modifiers = {}) const {
        const QList<QTreeWidgetItem*> found = list().findItems(start, Qt::MatchStartsWith | Qt::MatchRecursive);
        QVERIFY(!found.isEmpty());
        clickIn(list().viewport(), list().visualItemRect(found.first()).center(), modifiers);
    }

    void pairKnobWithHandle() const {
        lookFromTheFront();
        clickIn(&figure().viewport(), inFigure(4, 1));
        QVERIFY(!find("comparisonPair")->isEnabled() && !find("comparisonUnpair")->isEnabled());
        clickRow("handle", Qt::ControlModifier);
        push("comparisonPair");
        waitForComparison();
    }

private Q_SLOTS:
    void rowsAndPiecesFindEachOther() {
        window().resize(1024, 700);
        chooseSecond();
        const Revision revision = scene().revision();
        const Camera camera = editor().view.camera();
        waitForComparison();
        QVERIFY(figure().viewport().width() >= 560);
        QCOMPARE(rows(), "Added: handle; Removed: knob; Moved: pin");

        clickRow("handle");
        const Editor& own = figure().editor();
        QCOMPARE(namesOf(own.scene(), own.selection().ids()), "handle");
        QVERIFY(isNear(own.view.camera().target, {-4, 1, 0}, 0.5));

        lookFromTheFront();
        clickIn(&figure().viewport(), inFigure(0, 1)); // Where the pin was.
        QCOMPARE(rows(true), "Moved: pin");
        clickIn(&figure().viewport(), inFigure(5, -2));
        QCOMPARE(rows(true), "");
        QCOMPARE(textOf("comparisonStatus"), "base is unchanged.");

        keys("Ctrl+A, Del, Esc"); // The main window's commands do not hear these.
        QTRY_VERIFY(!shownWindow());
        QVERIFY(scene().revision() == revision && editor().view.camera() == camera);
        QVERIFY(history().count() == 0 && editor().selection().isEmpty() && !window().files().isModified());
    }

    void aKeyFlipsAndTheRevisionsCanBeSwapped() {
        chooseSecond();
        waitForComparison();
        lookFromTheFront();
        // Green, vermilion and blue, for the handle, the knob, and the pin's old and new places.
        const auto colours = [this] {
            QString letters;
            for (const int hue : {hueAt(-4, 1), hueAt(4, 0.8), hueAt(0, 1), hueAt(0, 4)})
                letters += hue < 0 ? u'-' : hue < 60 ? u'V' : hue < 180 ? u'G' : u'B';
            return letters;
        };
        QCOMPARE(colours(), "GV-B");
        keys("Space");
        QCOMPARE(legendTitle(), "Old: Test");
        QCOMPARE(colours(), "-VB-");
        keys("Space");
        QCOMPARE(legendTitle(), "New: second.frisket");
        QCOMPARE(colours(), "G--B");
        push("comparisonShowChanges");
        push("comparisonSwap");
        waitForComparison();
        QCOMPARE(legendTitle(), "second.frisket → Test: 1 added, 1 removed, 1 moved");
        QCOMPARE(colours(), "VGB-");

        push("comparisonExport");
        chooseFiles({tempPath("changes.png")});
        waitForWrites();
        const QImage picture(tempPath("changes.png"));
        QCOMPARE(picture.width(), 2 * figure().viewport().width());
        int green = 0;
        for (int y = 2 * figure().viewport().height(); y < picture.height(); ++y)
            for (int x = 0; x < picture.width(); ++x)
                green += picture.pixelColor(x, y) == QColor(0, 158, 115) ? 1 : 0;
        QVERIFY(green > 200);
    }

    void piecesArePairedAndUnpairedByHand() {
        chooseSecond();
        waitForComparison();
        pairKnobWithHandle();
        QCOMPARE(rows(), "Moved: pin; Reshaped: handle; Renamed: knob → handle; Paired by hand: knob → handle");
        QCOMPARE(rows(true), "Reshaped: handle");
        push("comparisonSwap");
        waitForComparison();
        clickRow("pin");
        push("comparisonUnpair");
        waitForComparison();
        QCOMPARE(rows(),
                 "Added: pin; Removed: pin; Reshaped: knob; Renamed: handle → knob; Paired by hand: handle → knob");
        QVERIFY(find("comparisonPair")->isEnabled());
    }

    void anUpdateGetsThePairsAndClosingAsksFirst() {
        Exporter exporter(editor(), viewport(), window().files());
        Comparisons comparisons(editor(), window(), window().files(), exporter);
        HandPairs given;
        comparisons.show({{{"old", first()}, {"new", second()}}, [&](const HandPairs& pairs) { given = pairs; }});
        waitForComparison();
        QVERIFY(!find("comparisonSwap")->isVisible());
        pairKnobWithHandle();
        push("comparisonClose");
        QVERIFY(waitForDialog("comparisonQuestion"));
        push("cancel");
        push("comparisonUpdate");
        QVERIFY(given == HandPairs({{ObjectId(3), ObjectId(1)}}));
        QTRY_VERIFY(!shownWindow());
    }

    void anStlIsTakenInTheScenesUnit() {
        Scene scene = first();
        scene.setSettings({.unit = LengthUnit::Millimetre, .exported = {LengthUnit::Millimetre, UpAxis::Z}});
        QVERIFY(exportObjects(scene, scene.all(), tempPath("print.stl")));
        showScene(scene);
        trigger("fileCompare");
        chooseFiles({tempPath("print.stl")});
        waitForComparison();
        QCOMPARE(legendTitle(), "Test → print.stl: no differences");
        QVERIFY(find("comparisonNote")->isVisible());
    }

    void cancellingOrABadFileLeavesNoWindow() {
        {
            Exporter exporter(editor(), viewport(), window().files());
            Comparisons comparisons(editor(), window(), window().files(), exporter);
            const Stall stall(TaskKind::Load);
            comparisons.show({{{"old", first()}, {"new", second()}}});
            QVERIFY(QTest::qWaitForWindowExposed(shownWindow()));
            QCOMPARE(textOf("comparisonStatus"), "Comparing the revisions");
            QTest::keyClick(&list(), Qt::Key_Space);
            clickIn(&figure().viewport(), {50, 50});
            push("comparisonCancel");
            QTRY_VERIFY(!shownWindow());
        }
        QFile bad(tempPath("bad.frisket"));
        QVERIFY(bad.open(QIODevice::WriteOnly) && bad.write("nonsense") > 0 && bad.flush());
        showScene(first());
        trigger("fileCompare");
        chooseFiles({bad.fileName()});
        QVERIFY(waitForDialog("errorMessage") && textOf("errorMessage").contains("bad.frisket"));
        QVERIFY(!shownWindow());
    }
};

FRISKET_SUITE(ComparingTest);

} // namespace frisket::test

#include "comparing_test.moc"
