#include "core/assembly/steps.h"
#include "core/edit/step_details.h"
#include "core/scene/step_figure.h"
#include "tests/ui/window_suite.h"

#include <QListWidget>
#include <QMenu>
#include <QTreeWidget>

namespace frisket::test {

class StepsPanelTest : public WindowSuite {
    Q_OBJECT

    static constexpr int patience = 60'000; ///< For work that starts after a pause.

    /// A post and two pegs stand on a plate.
    void showMachine() {
        showScene(sceneOf({box("plate", {0, -1, 0}, {6, 1, 2}), box("peg", {-2, 0, 0}), box("peg", {2, 0, 0}),
                           box("post", {0, 0.5, 0}, {1.5, 2, 1.5})}));
    }

    /// Each step is made of what is clicked at these places of the whole model.
    void makeSteps(const QList<QList<QPointF>>& steps) {
        showMachine();
        trigger("stepsDockToggle");
        for (const QList<QPointF>& places : steps) {
            editor().document.select({});
            for (const QPointF place : places)
                click(at(place.x(), place.y()), Qt::ShiftModifier);
            push("stepsNewButton");
            push("stepsLeaveButton");
        }
    }
    void makeThreeSteps() { makeSteps({{{0, -1}}, {{-2, 0}, {2, 0}}, {{0, 1}}}); }

    QTreeWidget* list() const { return find<QTreeWidget>("stepsList"); }
    QTreeWidgetItem* row(const QString& start) const {
        return list()->findItems(start, Qt::MatchStartsWith | Qt::MatchRecursive).value(0);
    }
    /// In the viewport's pixels, as the driver takes them.
    QPoint placeOf(const QString& start) const {
        if (!row(start))
            qFatal("The list has no row %s", qPrintable(start));
        return viewport().mapFromGlobal(list()->viewport()->mapToGlobal(list()->visualItemRect(row(start)).center()));
    }
    void dragRow(const QString& start, QPoint to) { drag({placeOf(start), placeOf(start) + QPoint(20, 0), to}); }
    QPoint at(const glm::dvec3& point) const { return at(point.x, point.y, point.z); }
    using Driver::at;

    QString outline() const {
        QStringList steps;
        const Steps all(scene());
        for (const StepContents& step : all.all()) {
            ObjectIds ids;
            std::ranges::transform(step.adds, std::back_inserter(ids), &Step::Arrival::object);
            steps << namesOf(scene(), ids);
        }
        return steps.join(" | ");
    }
    const NamedView& shown() const { return scene().settings().views.at(shownStepView(scene()).value()); }

private Q_SLOTS:
    void planningIsOneClickAndOneUndoStep() {
        showMachine();
        const Camera camera = editor().view.camera();
        trigger("stepsDockToggle");
        QVERIFY(find("stepsHint")->isVisible() && !find("stepBar")->isVisible());
        push("stepsPlanButton");
        QVERIFY(Steps(scene()).piecesInNoStep().empty() && row("2× peg"));
        QVERIFY(find("stepBar")->isVisible() && textOf("stepBarTitle").startsWith("Step 1 of"));
        QCOMPARE(find<QListWidget>("viewsList")->count(), 0);
        QCOMPARE(history().count(), 1);

        window().resize(1024, 700);
        QTRY_VERIFY(viewport().width() < 700);
        settle();
        QCOMPARE(window().size(), QSize(1024, 700));
        QVERIFY(viewport().width() >= 560);

        keys("Ctrl+Z");
        QVERIFY(find("stepsHint")->isVisible() && !find("stepBar")->isVisible() && scene().isShown(idOf("post")));
        QCOMPARE(editor().view.camera(), camera);
    }

    void stepsAndPiecesAreDragged() {
        makeThreeSteps();
        QCOMPARE(outline(), "plate | peg peg | post");
        dragRow("3 ", placeOf("2 "));
        QCOMPARE(outline(), "plate | post | peg peg");
        press(placeOf("2× peg"));
        moveTo(placeOf("1 "));
        keys("Esc");
        release(placeOf("1 "));
        QCOMPARE(outline(), "plate | post | peg peg");
        dragRow("2× peg", placeOf("1× post"));
        QCOMPARE(outline(), "plate | post peg peg");
        click(placeOf("2 "));
        trigger("stepsSplit");
        QCOMPARE(outline(), "plate | post | peg peg");

        click(placeOf("2 "));
        click(placeOf("3 "), Qt::ShiftModifier);
        trigger("stepsMerge");
        QCOMPARE(outline(), "plate | post peg peg");
        click(placeOf("2× peg"));
        QCOMPARE(selected(), "peg peg");
        keys("Delete");
        QCOMPARE(outline(), "plate | post");
        QCOMPARE(scene().size(), 4U);
        QVERIFY(row("In no step (2)"));
        dragRow("2× peg", placeOf("1 "));
        QCOMPARE(outline(), "plate peg peg | post");
        click(placeOf("2 "));
        keys("Delete");
        QTRY_VERIFY_WITH_TIMEOUT(row("1× post")->data(0, Qt::AccessibleDescriptionRole).toString().contains("step"),
                                 patience);
        push("stepsAccept");
        QVERIFY2(Steps(scene()).piecesInNoStep().empty(), qPrintable(outline() + textOf("bannerText")));
        QTRY_VERIFY(!find("stepsAccept")->isVisible()); // The panel follows a task's edit by a queued call.
    }

    void wordsAndNotesBelongToTheirStep() {
        makeThreeSteps();
        click(placeOf("3 "));
        const int edits = history().count();
        keys("F2");
        type("Stand <it> up");
        keys("Tab, Ctrl+A");
        type("Press **hard**.");
        push("stepAddWarning");
        type("Sharp");
        keys("Return");
        QCOMPARE(textOf("stepBarTitle"), "Step 3 of 3: Stand <it> up");
        QCOMPARE(shown().step->text, "Press **hard**.");
        QVERIFY(shown().step->notices == std::vector<Step::Notice>({{Step::Notice::Kind::Warning, "Sharp"}}));
        QCOMPARE(history().count(), edits + 3);
        push("stepNotice1Remove");
        QVERIFY(shown().step->notices.empty());
        keys("Ctrl+Z");
        QCOMPARE(textOf("stepNotice1"), "Sharp");

        push("stepAddInset");
        click(at(positionOf("post")));
        QCOMPARE(shown().step->insets.at(0).object, idOf("post"));
        push("stepInset1Remove");
        QVERIFY(shown().step->insets.empty());

        trigger("addSection");
        const ObjectId section = editor().selection().active();
        push("stepsPreviousButton");
        QVERIFY(!scene().isShown(section) && !find("viewOffer")->isVisible());
        push("stepsNextButton");
        QVERIFY(scene().isShown(section));
        push("stepsLeaveButton");
        QVERIFY(!scene().isShown(section));
    }

    void aNewPieceIsMovedOnlyInItsStep() {
        makeThreeSteps();
        const glm::dmat4 seat = object("post").transform;
        click(placeOf("1× post"));
        const glm::dvec3 from = shown().step->adds.at(0).from;
        QVERIFY(find<QAction>("toolMove")->isChecked());
        drag({at(positionOf("post")), at(positionOf("post")) + QPoint(60, 0)});
        const glm::dvec3 moved = shown().step->adds.at(0).from - from;
        QVERIFY(glm::dot(glm::normalize(moved), editor().view.camera().axes()[0]) > 0.999);
        keys("Ctrl+Z");
        QCOMPARE(shown().step->adds.at(0).from, from);

        trigger("stepsFromBelow"); // Up through the plate.
        QVERIFY(isNear(shown().step->adds.at(0).from, {0, -glm::length(from), 0}));
        QTRY_VERIFY_WITH_TIMEOUT(textOf("stepWarnings").contains("plate", Qt::CaseInsensitive), patience);
        trigger("stepsFlip");
        QVERIFY(isNear(positionOf("post"), {0, 0.5 + glm::length(from), 0}));
        QVERIFY(!find("stepWarnings")->isVisible());
        keys("R");
        QVERIFY(find("banner")->isVisible());
        QVERIFY(object("post").transform == seat);

        const int edits = history().count();
        push("stepsPlayButton");
        QTRY_VERIFY_WITH_TIMEOUT(!find<QAction>("stepsPlay")->isChecked(), patience);
        QVERIFY(scene().stepFigure()->progress == 0 && history().count() == edits);

        QVERIFY(!find("stepsKeepCameraButton")->isEnabled());
        trigger("viewTop");
        push("stepsKeepCameraButton");
        QCOMPARE(shown().camera, editor().view.camera());
    }

    void lookingAtStepsGivesNoCauseToSave() {
        makeThreeSteps();
        history().setClean();
        for (const char* command : {"stepsNext", "stepsNext", "stepsLeave"}) {
            trigger(command);
            QVERIFY(!window().isWindowModified());
        }
    }

    void lookingAtAChangedStepClearsItsMark() {
        makeSteps({{{0, -1}}});
        editor().apply(editStep(scene(), {}, 0, [](Step& step) { step.hasChanged = true; }));
        QTRY_COMPARE(textOf("stepsSummary").section(" · ", 1, 1), "1 changed");
        push("stepsNextMarked");
        QVERIFY(!shown().step->hasChanged && !textOf("stepsSummary").contains("changed"));
    }

    void theSignGoesToAWarningBeforeAChange() {
        makeThreeSteps();
        click(placeOf("3 "));
        trigger("stepsFromBelow"); // Up through the plate.
        push("stepsLeaveButton");
        editor().apply(editStep(scene(), {}, 0, [](Step& step) { step.hasChanged = true; }));
        QTRY_VERIFY_WITH_TIMEOUT(textOf("stepsSummary").contains("1 changed · 1 with warnings"), patience);
        push("stepsNextMarked");
        QVERIFY(textOf("stepBarTitle").startsWith("Step 3 "));
        push("stepsNextMarked");
        QVERIFY(textOf("stepBarTitle").startsWith("Step 1 "));
    }
};

FRISKET_SUITE(StepsPanelTest);

} // namespace frisket::test

#include "steps_test.moc"
