#include "core/io/atomic_file.h"
#include "core/io/scene_file.h"
#include "tests/support/stall.h"
#include "tests/ui/window_suite.h"
#include "ui/files/autosave.h"
#include "ui/files/scene_files.h"

#include <QApplication>
#include <QSignalSpy>

namespace frisket::test {

/// Files that another window or program writes while they are open here.
class ChangedFilesTest : public WindowSuite {
    Q_OBJECT

    QString path() const { return tempPath("work.frisket"); }
    static std::size_t objectsIn(const QString& file) { return loadFile(file).value().scene.size(); }
    static bool isAsking() { return QApplication::activeModalWidget() != nullptr; }

    /// Four boxes on the disk, and a cone that is not.
    void openAndEdit() {
        setWaitsForWrites(true);
        QVERIFY(saveScene(fourBoxes(), path()));
        window().files().open({path()});
        waitForLoad();
        trigger("addCone");
    }

    void saveOneBoxElsewhere() const { QVERIFY(saveScene(sceneOf({box("theirs")}), path())); }

    void autosave() const {
        QSignalSpy autosaved(&window().autosave(), &Autosave::saved);
        window().autosave().saveNow();
        QTRY_VERIFY(!autosaved.isEmpty());
    }

    void crashAndRecover() {
        reopenWindow();
        QVERIFY(window().autosave().offerRecovery() && waitForDialog("recoveryQuestion"));
        push("recover");
    }

    void answer(const QString& button) const {
        QVERIFY(waitForDialog("changedFileQuestion"));
        push(button);
    }

private Q_SLOTS:
    void anotherWindowsSaveIsReplacedOnlyOnRequest() {
        openAndEdit();
        {
            Driver other;
            other.openWindow();
            other.window().files().open({path()});
            other.waitForLoad();
            other.keys("Ctrl+A, Del, Ctrl+S");
            other.dropWindow();
        }
        keys("Ctrl+S");
        answer("cancel");
        QVERIFY(objectsIn(path()) == 0 && window().isWindowModified());

        keys("Ctrl+S");
        answer("replace");
        QVERIFY(objectsIn(path()) == 5 && !window().isWindowModified());
        trigger("addBox");
        keys("Ctrl+S");
        QVERIFY(objectsIn(path()) == 6 && !isAsking());
    }

    void aChangeWhileTheQuestionIsUpIsAskedAboutToo() {
        openAndEdit();
        saveOneBoxElsewhere();
        keys("Ctrl+S");
        QVERIFY(saveScene(sceneOf({box("one"), box("two")}), path()));
        answer("replace");
        answer("cancel");
        QCOMPARE(objectsIn(path()), 2U);
    }

    void closingCanSaveUnderAnotherNameAndKeepBoth() {
        openAndEdit();
        saveOneBoxElsewhere();
        keys("Ctrl+Q");
        QVERIFY(waitForDialog("unsavedQuestion"));
        push("save");
        answer("cancel");
        QVERIFY(window().isVisible() && !isAsking());

        keys("Ctrl+Q");
        QVERIFY(waitForDialog("unsavedQuestion"));
        push("save");
        answer("saveAs");
        chooseFiles({tempPath("mine.frisket")});
        QVERIFY(!window().isVisible());
        QVERIFY(objectsIn(path()) == 1 && objectsIn(tempPath("mine.frisket")) == 5);
    }

    void saveAsOntoTheSameFileAsksAboutTheChange() {
        openAndEdit();
        saveOneBoxElsewhere();
        QVERIFY(QFile::link(tempPath({}), tempPath("link")));
        keys("Ctrl+Shift+S");
        chooseFiles({tempPath("link/work.frisket")});
        QVERIFY(waitForDialog("replaceQuestion"));
        push("replace");
        answer("cancel");
        QCOMPARE(objectsIn(path()), 1U);
    }

    void queuedSavesDoNotMistakeEachOtherForAChange() {
        openAndEdit();
        setWaitsForWrites(false);
        Stall stall(TaskKind::Save);
        keys("Ctrl+S");
        trigger("addBox");
        keys("Ctrl+S");
        stall.letGo();
        waitForWrites();
        QVERIFY(objectsIn(path()) == 6 && !isAsking() && !window().isWindowModified());
    }

    void aChangeWhileSavesWaitIsAskedAboutOnce() {
        openAndEdit();
        setWaitsForWrites(false);
        Stall stall(TaskKind::Save);
        keys("Ctrl+S, Ctrl+S");
        saveOneBoxElsewhere();
        stall.letGo();
        waitForWrites();
        answer("cancel");
        QVERIFY(objectsIn(path()) == 1 && !isAsking() && window().isWindowModified());
    }

    void aDeletedFileIsWrittenAnew() {
        openAndEdit();
        QVERIFY(QFile::remove(path()));
        keys("Ctrl+S");
        QVERIFY(objectsIn(path()) == 5 && !isAsking());
    }

    void recoveredWorkKnowsWhichFileItBeganFrom() {
        openAndEdit();
        autosave();
        crashAndRecover();
        keys("Ctrl+S");
        QVERIFY(objectsIn(path()) == 5 && !isAsking());

        trigger("addBox");
        saveOneBoxElsewhere(); // Before the autosave, so the files' times alone would not tell.
        autosave();
        crashAndRecover();
        keys("Ctrl+S");
        answer("cancel");
        QCOMPARE(objectsIn(path()), 1U);
    }

    void workWithoutAStampGoesByTheFilesTime() {
        for (const int secondsLater : {-60, 60}) {
            saveOneBoxElsewhere();
            QFile file(path());
            QVERIFY(file.open(QIODevice::ReadWrite));
            QVERIFY(file.setFileTime(QDateTime::currentDateTime().addSecs(secondsLater), QFile::FileModificationTime));
            Recovery().save(fourBoxes(), path());
            crashAndRecover();
            keys("Ctrl+S");
            QCOMPARE(isAsking(), secondsLater > 0);
            QCOMPARE(objectsIn(path()), secondsLater > 0 ? 1U : 4U);
        }
    }

    void aReloadThatWorksTakesBackTheFailureOfTheLast() {
        const QString model = tempPath("part.stl");
        // A binary file of two facets, each with corners on the three axes.
        QByteArray stl(80, ' ');
        const std::uint32_t count = 2;
        const std::array<float, 12> facet{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
        stl.append(reinterpret_cast<const char*>(&count), sizeof count);
        for (std::uint32_t index = 0; index < count; ++index)
            stl.append(reinterpret_cast<const char*>(facet.data()), sizeof facet).append(2, '\0');
        const auto reloadAs = [&](const QByteArray& content) {
            QVERIFY(writeAtomically(model, writerOf(content)));
            trigger("fileReload");
            waitForLoad();
        };
        QVERIFY(writeAtomically(model, writerOf(stl)));
        window().files().open({model});
        waitForLoad();

        reloadAs(stl.left(90));
        QVERIFY(find("banner")->isVisible() && textOf("bannerText").contains("part.stl"));
        reloadAs(stl);
        QVERIFY(!find("banner")->isVisible());

        reloadAs(stl.left(90));
        const QString other = QString("Another matter. ").repeated(30); // A long message stays for long.
        Q_EMIT editor().notices.refused(other);
        reloadAs(stl);
        QVERIFY(find("banner")->isVisible() && textOf("bannerText") == other);
    }
};

FRISKET_SUITE(ChangedFilesTest);

} // namespace frisket::test

#include "changed_files_test.moc"
