#include "tests/support/stall.h"
#include "tests/ui/window_suite.h"

#include <QAction>
#include <QProgressBar>
#include <QTreeWidget>

#include <thread>

namespace frisket::test {

/// Background work, as the status bar shows it.
class TaskBarTest : public WindowSuite {
    Q_OBJECT

    bool isOnScreen(const QString& name) const { return !find(name)->visibleRegion().isEmpty(); }

private Q_SLOTS:
    void aTaskTakesRoomOnlyOnceItHasRunAWhile() {
        TaskRunner runner(TaskKind::Split, &editor().tasks);
        const auto work = [](const Progress& progress) -> Result<> {
            while (progress.reach(0.25))
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
            return cancelled();
        };
        QString error;
        runner.start<void>("Working on <b>", work, [&](const TaskResult<>& result) { error = result.error().message; });
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        QVERIFY(find("splitProgress")->isVisible() && !isOnScreen("splitProgress"));
        QCOMPARE(find("taskBar")->width(), 0);

        QTRY_VERIFY(isOnScreen("splitProgress"));
        const auto* bar = find<QProgressBar>("splitProgress");
        QTRY_VERIFY(bar->maximum() > 0 && 4 * bar->value() == bar->maximum());
        QCOMPARE(textOf("splitName"), "Working on <b>");
        clickIn(find("splitCancel"), {8, 8});
        QCOMPARE(error, "Working on <b> was cancelled.");
        QVERIFY(!find("splitProgress")->isVisible());
        QTRY_COMPARE(find("taskBar")->width(), 0);
    }

    void aDistanceCanBeCancelledAndAskedForAgain() {
        showScene(fourBoxes());
        click(at(-2, 0));
        click(at(2, 0), Qt::ShiftModifier);
        Stall stall(TaskKind::Distance);
        keys("Ctrl+M");
        QVERIFY(find("distanceProgress")->isVisible());
        push("distanceCancel");
        QVERIFY(!find("distanceProgress")->isVisible() && !find<QAction>("objectDistance")->isChecked());

        stall.letGo();
        keys("Ctrl+M");
        waitForTasks(TaskKind::Distance);
        const auto gap = editor().view.modes().gap.value();
        QCOMPARE(glm::distance(gap[0], gap[1]), 3.0);
    }

    void aCancelledSearchLeavesNoStaleClashes() {
        showScene(sceneOf({box("base"), box("sunk", {0.8, 0, 0})}));
        trigger("findClashes");
        waitForTasks(TaskKind::Clashes);
        QCOMPARE(textOf("clashSummary"), "1 pair found.");

        Stall stall(TaskKind::Clashes);
        click(at(1, 0));
        enter("positionX", "0.9");
        QTRY_VERIFY(find("clashProgress")->isVisible());
        push("clashCancel");
        QCOMPARE(textOf("clashSummary"), "Finding clashes was cancelled.");
        QCOMPARE(find<QTreeWidget>("clashList")->topLevelItemCount(), 0);

        stall.letGo();
        trigger("editUndo"); // Back to the scene that was listed before.
        QTRY_COMPARE(textOf("clashSummary"), "1 pair found.");
    }

    void savingAndQuittingWaitForNoAnalysis() {
        const Stall measuring(TaskKind::Measure);
        const Stall analysing(TaskKind::MeshAnalysis);
        showScene(fourBoxes());
        click(at(2, 0));
        QTRY_VERIFY(editor().tasks.busyRunner(TaskKind::Measure));
        keys("Ctrl+S");
        chooseFiles({tempPath("work.frisket")});
        QVERIFY(QFile::exists(tempPath("work.frisket")));
        keys("Ctrl+Q");
        QVERIFY(!window().isVisible());
        dropWindow();
    }
};

FRISKET_SUITE(TaskBarTest);

} // namespace frisket::test

#include "task_bar_test.moc"
