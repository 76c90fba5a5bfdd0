#include "core/io/import/worker/worker_process.h"
#include "core/io/scene_file.h"
#include "tests/core/import_folder.h"
#include "tests/support/suite.h"

#include <QScopeGuard>

#include <csignal>

#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace frisket;
using namespace frisket::test;

namespace {

/// The calling thread's child process; 0 if there is none.
pid_t childProcess() {
    QFile list("/proc/thread-self/children");
    return list.open(QIODevice::ReadOnly) ? list.readAll().trimmed().toInt() : 0;
}

Progress signalling(int signal) {
    return {[signal](double) {
        if (const pid_t child = childProcess(); child > 0)
            ::kill(child, signal);
    }};
}

QByteArray collada(const QByteArray& library, const QByteArray& inScene) {
    return importSample("base.dae")
        .replace("<library_visual_scenes>", "<library_nodes>" + library + "</library_nodes><library_visual_scenes>")
        .replace("</visual_scene>", inScene + "</visual_scene>");
}

} // namespace

class ImportProcessTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// A model whose scene overfills the pipe, so that the child cannot finish before a test acts on it.
    void initTestCase() {
        QByteArray points;
        for (int point = 0; point < 200'000; ++point)
            points += "v " + QByteArray::number(point) + " 0 0\n";
        m_large = m_folder.write("large.obj", points);
    }

    void reportsProgress() {
        std::vector<double> steps;
        QVERIFY(loadFile(m_large, {[&](double step) { steps.push_back(step); }}));
        QVERIFY(steps.size() > 2 && std::ranges::is_sorted(steps));
        QCOMPARE(steps.back(), 1.0);
        QCOMPARE(childProcess(), 0);
    }

    void cancelKillsTheChild() {
        std::stop_source stop;
        const auto loaded = loadFile(m_large, {[&](double) { stop.request_stop(); }, stop.get_token()});
        QVERIFY(!loaded && loaded.error().message.contains("cancelled"));
        QCOMPARE(childProcess(), 0);
    }

    void aCrashGivesOneMessage() {
        const auto loaded = loadFile(m_large, signalling(SIGABRT));
        QVERIFY(!loaded && loaded.error().message.contains("large.obj") && loaded.error().message.contains("crashed"));
        QVERIFY(!loaded.error().message.contains("damaged"));
    }

    void aHangIsEnded() {
        const auto output = importer::runWorker(m_large, signalling(SIGSTOP), MeshQuality::Normal,
                                                {.baseSeconds = 0.2, .secondsPerMegabyte = 0});
        QVERIFY(!output && output.error().message.contains("stopped making progress"));
        QCOMPARE(childProcess(), 0);
    }

    void runawayMemoryIsEnded() {
        const auto output = importer::runWorker(m_large, signalling(SIGSTOP), MeshQuality::Normal,
                                                {.baseBytes = 1 << 20, .bytesPerByte = 0});
        QVERIFY(!output && output.error().message.contains("too much memory"));
    }

    void theChildDiesWithItsParent() {
        ::prctl(PR_SET_CHILD_SUBREAPER, 1); // The orphan comes to us.
        const auto restore = qScopeGuard([] { ::prctl(PR_SET_CHILD_SUBREAPER, 0); });
        const pid_t parent = ::fork();
        if (parent == 0) {
            const auto stopChildAndDie = [](double progress) {
                signalling(SIGSTOP).report(progress);
                ::_exit(0);
            };
            ::_exit(loadFile(m_large, {stopChildAndDie}) ? 1 : 2);
        }
        int status = -1;
        QCOMPARE(::waitpid(parent, &status, 0), parent);
        QCOMPARE(status, 0);
        QVERIFY(::wait(&status) > 0);
        QVERIFY(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
    }

    void onlyOurOwnFilesAreSceneFiles() {
        const QString own = m_folder.path("own.FRISKET");
        QVERIFY(saveScene(Imported(dataPath("import/base.obj")).scene, own));
        QVERIFY(QFile::copy(own, m_folder.path("renamed.glb")));
        QVERIFY(loadFile(own).value().isSceneFile);
        QVERIFY(!loadFile(m_folder.path("renamed.glb")).value().isSceneFile);
        QVERIFY(!loadFile(m_folder.write("foreign.frisket", importSample("three_boxes.glb"))).value().isSceneFile);
    }

    void refusesWhatIsPastTheLimits_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("cause");
        QTest::newRow("count.stl") << importSample("b_base.stl").replace(80, 4, "\xF0\xFF\xFF\xFF") << "limit";
        QTest::newRow("count.ply") << importSample("b_le.ply").replace("vertex 4", "vertex 4000000000") << "limit";
        QTest::newRow("count.off") << importSample("base.off").replace("4 2 0", "4 2000000000 0") << "limit";
        QTest::newRow("count.dae") << importSample("base.dae").replace("count=\"2\"", "count=\"2000000000\"")
                                   << "limit";
        QTest::newRow("array.dae") << importSample("base.dae").replace("count=\"12\"", "count=\"2000000000\"")
                                   << "counts";
        QTest::newRow("within.ply") << importSample("b_le.ply").replace("vertex 4", "vertex 90000000") << "cut off";
        QTest::newRow("within.off") << QByteArray("OFF 90000000 90000000 0\n0 0 0\n") << "cut off";
        QByteArray doubling;
        for (int level = 0; level < 40; ++level)
            doubling += QString("<node id='n%1'><instance_node url='#n%2'/><instance_node url='#n%2'/></node>")
                            .arg(level)
                            .arg(level + 1)
                            .toUtf8();
        const QByteArray use = "<node><instance_node url='#n0'/></node>";
        QTest::newRow("doubling.dae") << collada(doubling, use) << "objects";
        QTest::newRow("loop.dae") << collada("<node id='n0'><instance_node url='#n0'/></node>", use) << "nest";
        QTest::newRow("deep.dae") << collada({},
                                             QByteArray("<node>").repeated(1001) + QByteArray("</node>").repeated(1001))
                                  << "nest";
    }

    void refusesWhatIsPastTheLimits() {
        QFETCH(const QByteArray, bytes);
        QFETCH(const QString, cause);
        rlimit before{};
        ::getrlimit(RLIMIT_DATA, &before);
        const auto restore = qScopeGuard([&] { ::setrlimit(RLIMIT_DATA, &before); });
        const rlimit cap{400 << 20, before.rlim_max}; // The child inherits it.
        if (!importer::isSanitized)
            QCOMPARE(::setrlimit(RLIMIT_DATA, &cap), 0);
        const QString error = m_folder.import(QTest::currentDataTag(), bytes).error;
        QVERIFY2(error.contains(QTest::currentDataTag()) && error.contains(cause), qPrintable(error));
    }

    void opensTheDeepestNestingAllowed() {
        const Imported model = m_folder.import(
            "a.dae", collada({}, QByteArray("<node>").repeated(1000) + QByteArray("</node>").repeated(1000)));
        QCOMPARE(model.error, "");
        QCOMPARE(model.scene.size(), 1001U);
    }

private:
    ImportFolder m_folder;
    QString m_large;
};

FRISKET_SUITE(ImportProcessTest);
#include "import_process_test.moc"
