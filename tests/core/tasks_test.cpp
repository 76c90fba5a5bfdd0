#include "core/tasks/task_runner.h"
#include "tests/support/files.h"
#include "tests/support/stall.h"
#include "tests/support/suite.h"

#include <QSignalSpy>

#include <atomic>
#include <thread>

#include <unistd.h>

using namespace frisket;
using namespace frisket::test;

namespace {

TaskWork<int> giving(int value) {
    return [value](const Progress&) { return value; };
}

/// Reports that it is half done, and goes on until it is cancelled.
Result<int> endless(const Progress& progress) {
    while (progress.reach(0.5))
        std::this_thread::yield();
    return cancelled();
}

} // namespace

class TasksTest : public QObject {
    Q_OBJECT

    QStringList m_heard;
    const TaskRunner::Done<int> m_listen = [this](const TaskResult<int>& result) {
        m_heard << (result ? QString::number(*result) : result.error().message);
    };

private Q_SLOTS:
    void init() { m_heard.clear(); }

    void workRunsOnAnotherThreadAndCallsBackOnTheOwners() {
        TaskRunner runner(TaskKind::Measure, nullptr);
        std::thread::id worker;
        std::thread::id listener;
        runner.start<std::thread::id>(
            "Asking", [](const Progress&) { return std::this_thread::get_id(); },
            [&](TaskResult<std::thread::id> id) {
                worker = id.value();
                listener = std::this_thread::get_id();
            });
        QTRY_VERIFY(!runner.isBusy());
        QVERIFY(listener == std::this_thread::get_id() && worker != listener);
    }

    void errorsAndExceptionsComeBackAsErrors() {
        TaskRunner runner(TaskKind::Save, nullptr);
        runner.enqueue<int>(
            "One", "1", [](const Progress&) { return fail("No such file."); }, m_listen);
        runner.enqueue<int>(
            "Two", "2", [](const Progress&) -> int { throw std::bad_alloc(); }, m_listen);
        runner.enqueue<int>(
            "Three", "3", [](const Progress&) -> int { throw std::length_error("long"); }, m_listen);
        QTRY_COMPARE(m_heard, (QStringList{"No such file.", "Two failed: there is not enough memory.", "long"}));
    }

    void ofManyRequestsOnlyTheLatestIsEvenStarted() {
        std::atomic<int> runs = 0;
        Stall stall(TaskKind::Creases);
        Task<int> task;
        for (int request = 1; request <= 100; ++request)
            task = {TaskKind::Creases, [&runs, request](const Progress&) { return ++runs * request; }};
        QVERIFY(!task.isReady());
        stall.letGo();
        QCOMPARE(task.take().value(), 100);
        QVERIFY(!task && runs == 1);
    }

    void aResultThatIsReadyButReplacedIsNeverHeard() {
        TaskRunner runner(TaskKind::Distance, nullptr);
        runner.start<int>("First", giving(1), m_listen);
        QVERIFY(Task<int>(TaskKind::Distance, giving(0)).take()); // It runs after the first.
        runner.start<int>("Second", giving(2), m_listen);
        QTRY_VERIFY(!runner.isBusy());
        QCOMPARE(m_heard, QStringList{"2"});
    }

    void aKindKeepsToItsThreadsAndHoldsUpNoOther() {
        Stall stall(TaskKind::MeshAnalysis);
        Task<int> behind(TaskKind::MeshAnalysis, giving(1));
        QCOMPARE(Task<int>(TaskKind::Save, giving(2)).take().value(), 2);
        QVERIFY(!behind.isReady());
        stall.letGo();
        QCOMPARE(behind.take().value(), 1);
    }

    void theMonitorSeesProgressAndCanCancel() {
        TaskMonitor monitor;
        TaskRunner runner(TaskKind::Clashes, &monitor);
        const QSignalSpy changes(&monitor, &TaskMonitor::changed);
        runner.start<int>("Searching", endless, m_listen);
        QVERIFY(monitor.busyRunner(TaskKind::Clashes) == &runner && !monitor.busyRunner(TaskKind::Save));
        QTRY_COMPARE(changes.size(), 2);
        QCOMPARE(runner.fraction(), 0.5);
        runner.cancel();
        QCOMPARE(m_heard, QStringList{"Searching was cancelled."});
        QVERIFY(!monitor.busyRunner(TaskKind::Clashes));
        QVERIFY(Task<int>(TaskKind::Clashes, giving(0)).take()); // So the work has stopped.
    }

    void queuedWorkKeepsItsOrderAndTheLastForEachTarget() {
        TaskRunner runner(TaskKind::Save, nullptr);
        runner.enqueue<int>("Saving a", "a", endless, m_listen);
        for (const int value : {1, 2, 3})
            runner.enqueue<int>("Saving", value == 2 ? "b" : "a", giving(value), m_listen);
        QCOMPARE(runner.activity(), "Saving a, then 2 more");
        QTRY_COMPARE(runner.fraction(), 0.5);
        runner.cancel();
        QTRY_COMPARE(m_heard, (QStringList{"Saving a was cancelled.", "2", "3"}));
    }

    void aWriteThatWasCancelledTooLateSucceeds() {
        TaskRunner runner(TaskKind::Save, nullptr);
        runner.enqueue<int>(
            "Saving", {}, [](const Progress& progress) { return endless(progress).value_or(7); }, m_listen);
        QTRY_COMPARE(runner.fraction(), 0.5);
        runner.cancel();
        QTRY_COMPARE(m_heard, QStringList{"7"});
    }

    void aRunnerThatGoesWaitsForAWriteButNotForAnAnalysis() {
        std::promise<void> release;
        std::atomic<bool> hasStopped = false;
        {
            TaskRunner writes(TaskKind::Save, nullptr);
            TaskRunner analyses(TaskKind::Measure, nullptr);
            const auto write = [&](const Progress& progress) {
                return endless(progress).or_else([&](const Error&) { hasStopped = true; });
            };
            const auto analyse = [released = release.get_future().share()](const Progress& progress) {
                progress.report(0.5);
                released.wait();
                return 1;
            };
            writes.enqueue<int>("Saving", {}, write, m_listen);
            analyses.start<int>("Measuring", analyse, m_listen);
            QTRY_VERIFY(writes.fraction() == 0.5 && analyses.fraction() == 0.5);
        }
        QVERIFY(hasStopped && m_heard.isEmpty());
    }

    void waitingPassesOnProgressAndCancelling() {
        std::stop_source stop;
        const Progress outer{[&](double fraction) {
                                 if (fraction == 0.5)
                                     stop.request_stop();
                             },
                             stop.get_token()};
        QVERIFY(Task<int>(TaskKind::Load, endless).take(outer).error().wasCancelled());
    }

    void theProcessEndsWithoutAbandonedWork() {
        waitForAllTasks();
        const Forked child([](const Forked::Report& report) {
            exitIfTasksRemain(0); // There are none yet.
            const Stall stall(TaskKind::MeshAnalysis);
            report("working");
            exitIfTasksRemain(0);
            report("returned");
        });
        QCOMPARE(child.nextReport(), "working");
        QCOMPARE(child.nextReport(), QString());
    }
};

FRISKET_SUITE(TasksTest);
#include "tasks_test.moc"
