#include "core/io/recovery.h"
#include "core/io/scene_file.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/support/stored_scenes.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTemporaryDir>
#include <QThread>

#include <unistd.h>

using namespace frisket;
using namespace frisket::test;

class RecoveryTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_scratch;
    QString m_folder;
    const Scene m_scene = randomSolids(1, 10);
    const QString m_original = "/home/some one/sc\u00E8ne\n.frisket";

    /// An editor in another process. It autosaves `m_scene`, reports, does `next`, and stays until it is killed.
    std::unique_ptr<Forked> startEditor(const std::function<void(Recovery&)>& next = [](Recovery&) {}) {
        auto editor = std::make_unique<Forked>([&](const Forked::Report& report) {
            Recovery recovery(m_folder);
            recovery.save(m_scene, m_original);
            recovery.wait();
            report("saved");
            next(recovery);
            ::pause();
        });
        return editor->nextReport() == "saved" ? std::move(editor) : nullptr;
    }

    QStringList filesLeft() const { return QDir(m_folder).entryList(QDir::Files); }

private Q_SLOTS:
    void init() { m_folder = m_scratch.emplace().filePath("not/made/yet"); }

    void offersTheWorkOfAKilledEditor() {
        const auto editor = startEditor();
        Recovery next(m_folder);
        QVERIFY(next.abandoned().empty());
        editor->kill();

        const std::vector<Recoverable> found = next.abandoned();
        QCOMPARE(found.size(), 1U);
        QCOMPARE(found[0].originalPath, m_original);
        QVERIFY(found[0].savedAt.isValid());
        QCOMPARE(firstDifference(m_scene, next.claim(found[0]).value().scene), QString());
    }

    void aKillDuringAnAutosaveLeavesTheOneBefore() {
        const auto editor = startEditor([&](Recovery& recovery) {
            dieWhenAFileReaches(2000);
            recovery.save(randomSolids(2, 10), "another path");
            recovery.wait();
            ::_exit(0);
        });
        QCOMPARE(editor->nextReport(), QString());
        editor->kill();
        Recovery next(m_folder);
        const Recoverable work = next.abandoned().at(0);
        QCOMPARE(work.originalPath, m_original);
        QCOMPARE(firstDifference(m_scene, next.claim(work).value().scene), QString());
        next.clear();
        next.wait();
        QCOMPARE(filesLeft().size(), 1); // Its own lock.
    }

    void liveEditorsLeaveEachOtherAlone() {
        const auto other = startEditor();
        Recovery first(m_folder);
        first.save(m_scene, {});
        first.wait();
        const QStringList before = filesLeft();

        Recovery second(m_folder);
        QVERIFY(first.abandoned().empty() && second.abandoned().empty());
        for (const QFileInfo& file : QDir(m_folder).entryInfoList({"*.frisket"})) {
            QVERIFY(!second.claim({file.filePath()}));
            second.discard({file.filePath()});
        }
        second.clear();
        second.wait();
        QCOMPARE(filesLeft(), before);
    }

    void claimedWorkHasOneOwnerAndStaysSafe() {
        startEditor()->kill();
        Recovery slow(m_folder);
        {
            Recovery quick(m_folder);
            const Recoverable work = slow.abandoned().at(0);
            QVERIFY(quick.claim(work));
            QVERIFY(slow.claim(work).error().message.contains("another editor"));
            QVERIFY(slow.abandoned().empty());
        }
        QCOMPARE(slow.abandoned().at(0).originalPath, m_original);
        slow.discard(slow.abandoned().at(0));
        QCOMPARE(filesLeft(), QStringList());
    }

    void aReusedProcessIdDoesNotHideWork() {
        startEditor()->kill();
        QFile lock(QDir(m_folder).entryInfoList({"*.lock"}).at(0).filePath());
        const QByteArray owner = contentOf(lock.fileName());
        QVERIFY(lock.open(QIODevice::WriteOnly | QIODevice::Unbuffered));
        lock.write(QByteArray::number(::getpid()) + owner.mid(owner.indexOf('\n')));
        QVERIFY(lock.setFileTime(QDateTime::currentDateTime().addSecs(-5), QFile::FileModificationTime));
        QCOMPARE(Recovery(m_folder).abandoned().size(), 1U);
    }

    void theLastRequestWins() {
        {
            Recovery recovery(m_folder);
            for (unsigned seed = 5; seed >= 1; --seed)
                recovery.save(randomSolids(seed, 10), {});
        }
        {
            Recovery recovery(m_folder);
            QCOMPARE(firstDifference(m_scene, recovery.claim(recovery.abandoned().at(0)).value().scene), QString());
            recovery.save(m_scene, {});
            recovery.clear();
        }
        QCOMPARE(filesLeft(), QStringList());
    }

    void damagedWorkIsReportedAndKept() {
        startEditor()->kill();
        Recovery next(m_folder);
        const Recoverable work = next.abandoned().at(0);
        QVERIFY(QFile::resize(work.file, 100));
        QVERIFY(next.claim(work).error().message.contains("cut off"));
        QVERIFY(QFile::exists(work.file));
    }

    void writesOffTheCallersThreadAndReportsFailure() {
        QVERIFY(saveScene(Scene(), m_scratch->filePath("not")));
        Recovery recovery(m_folder);
        QString error;
        const QThread* writer = nullptr;
        connect(&recovery, &Recovery::saved, [&](const QString& text) {
            error = text;
            writer = QThread::currentThread();
        });
        recovery.save(m_scene, {});
        recovery.wait();
        QVERIFY(error.contains(m_folder));
        QVERIFY(writer != QThread::currentThread());
    }
};

FRISKET_SUITE(RecoveryTest);
#include "recovery_test.moc"
