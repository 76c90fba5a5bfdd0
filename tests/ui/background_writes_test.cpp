#include "core/io/scene_file.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/support/stall.h"
#include "tests/ui/window_suite.h"
#include "ui/files/autosave.h"
#include "ui/files/scene_files.h"

#include <QApplication>
#include <QSignalSpy>

namespace frisket::test {

class BackgroundWritesTest : public WindowSuite {
    Q_OBJECT

    SceneFiles& files() const { return window().files(); }
    QString path() const { return tempPath("work.frisket"); }
    Scene saved() const { return loadFile(path()).value().scene; }

    /// Four boxes on the disk, and a cone that is not.
    void makeUnsavedWork() {
        setWaitsForWrites(false);
        QVERIFY(saveScene(fourBoxes(), path()));
        files().adopt(fourBoxes(), {"work.frisket", path()});
        trigger("addCone");
    }

    void finish(Stall& stall) {
        stall.letGo();
        waitForWrites();
    }

private Q_SLOTS:
    void editsDuringASaveStayUnsaved() {
        makeUnsavedWork();
        const Scene snapshot = scene();
        Stall stall(TaskKind::Save);
        keys("Ctrl+S");
        QVERIFY(find("saveProgress")->isVisible() && window().isWindowModified());
        QCOMPARE(textOf("saveName"), "Saving work.frisket");
        keys("Ctrl+A, Del");
        QCOMPARE(scene().size(), 0U);
        finish(stall);

        QCOMPARE(firstDifference(saved(), snapshot), QString());
        QVERIFY(!find("saveProgress")->isVisible() && window().isWindowModified());
        keys("Ctrl+Z");
        QVERIFY(!window().isWindowModified());
    }

    void laterSavesQueueAndGoToTheNewName() {
        setWaitsForWrites(false);
        showScene(fourBoxes());
        Stall stall(TaskKind::Save);
        keys("Ctrl+S");
        chooseFiles({path()});
        for (int count = 0; count < 3; ++count) {
            trigger("addCone");
            keys("Ctrl+S");
        }
        QCOMPARE(textOf("saveName"), "Saving work.frisket, then 1 more");
        finish(stall);
        QCOMPARE(saved().size(), 7U);
        QVERIFY(!window().isWindowModified() && window().windowTitle().startsWith("work.frisket"));
    }

    void aCancelledSaveKeepsTheFileAndTheRecovery() {
        makeUnsavedWork();
        QSignalSpy autosaved(&window().autosave(), &Autosave::saved);
        window().autosave().saveNow();
        QTRY_VERIFY(!autosaved.isEmpty());
        Stall stall(TaskKind::Save);
        keys("Ctrl+S");
        push("saveCancel");
        finish(stall);

        QCOMPARE(saved().size(), 4U);
        QCOMPARE(textOf("bannerText"), "Saving work.frisket was cancelled. The file is as it was.");
        QVERIFY(window().isWindowModified() && !QApplication::activeModalWidget());
        reopenWindow();
        QVERIFY(window().autosave().offerRecovery());
        push("discard");
    }

    void aFinishedSaveRemovesTheRecovery() {
        makeUnsavedWork();
        window().autosave().saveNow();
        keys("Ctrl+S");
        waitForWrites();
        reopenWindow();
        QVERIFY(!window().autosave().offerRecovery());
    }

    void quittingWaitsForASave() {
        makeUnsavedWork();
        Stall stall(TaskKind::Save);
        keys("Ctrl+S, Ctrl+Q");
        QVERIFY(window().isVisible() && !QApplication::activeModalWidget());
        finish(stall);
        QVERIFY(!window().isVisible());
        QCOMPARE(saved().size(), 5U);
    }

    void whatIsEditedWhileQuittingWaitsIsAskedAbout() {
        makeUnsavedWork();
        Stall stall(TaskKind::Save);
        keys("Ctrl+S, Ctrl+Q");
        trigger("addBox");
        finish(stall);
        QVERIFY(waitForDialog("unsavedQuestion") && window().isVisible());
    }

    void openingReadsWhatIsBeingSaved() {
        makeUnsavedWork();
        Stall stall(TaskKind::Save);
        keys("Ctrl+S");
        files().open({path()});
        QVERIFY(!files().loader().isBusy());
        finish(stall);
        waitForLoad();
        QCOMPARE(scene().size(), 5U);
        QCOMPARE(history().count(), 0);
    }

    void aFailedSaveCallsOffWhatWaitsForIt() {
        setWaitsForWrites(false);
        files().adopt(fourBoxes(), {"gone.frisket", tempPath("no-such-folder/gone.frisket")});
        trigger("addCone");
        files().save();
        files().startNew();
        waitForWrites();
        QVERIFY(waitForDialog("errorMessage"));
        QVERIFY(scene().size() == 5 && window().isWindowModified());
    }

    void theWindowWorksAndSavesWhileAPictureIsDrawn() {
        makeUnsavedWork();
        showScene(fourBoxes());
        View view = viewport().view();
        view.showsHelpers = false;
        const QImage expected = viewport().picture(scene(), view, {}).value();
        Stall stall(TaskKind::Export);
        keys("F12");
        push("accept");
        chooseFiles({tempPath("view.png")});
        QVERIFY(find("exportProgress")->isVisible());

        click(at(2, 0));
        keys("Del, Ctrl+S");
        chooseFiles({tempPath("other.frisket")});
        QTRY_VERIFY(!window().isWindowModified());
        keys("Ctrl+Q");
        QVERIFY(window().isVisible() && !QFile::exists(tempPath("view.png")));
        finish(stall);
        QVERIFY(!window().isVisible());
        QCOMPARE(QImage(tempPath("view.png")), expected);
    }

    void aCancelledPictureLeavesNoFile() {
        makeUnsavedWork();
        Stall stall(TaskKind::Export);
        keys("F12");
        push("pictureIds");
        push("accept");
        chooseFiles({tempPath("view.png")});
        push("exportCancel");
        finish(stall);
        QCOMPARE(textOf("bannerText"), "Exporting view.png was cancelled.");
        QCOMPARE(QDir(tempPath({})).entryList(QDir::Files), QStringList{"work.frisket"});
    }
};

FRISKET_SUITE(BackgroundWritesTest);

} // namespace frisket::test

#include "background_writes_test.moc"
