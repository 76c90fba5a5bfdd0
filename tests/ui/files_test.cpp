#include "core/geometry/measure.h"
#include "core/io/import/cache/cache_settings.h"
#include "core/io/scene_file.h"
#include "core/io/source_files.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/ui/window_suite.h"
#include "ui/files/autosave.h"
#include "ui/files/scene_files.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QDropEvent>
#include <QListWidget>
#include <QMimeData>
#include <QScopeGuard>
#include <QSemaphore>
#include <QSignalSpy>

namespace frisket::test {

class FilesTest : public WindowSuite {
    Q_OBJECT

    QString writeFile(const QString& name, const QByteArray& content) const {
        QFile file(tempPath(name));
        if (file.open(QIODevice::WriteOnly))
            file.write(content);
        return file.fileName();
    }

    QString writeTriangle(const QByteArray& header = {}) const {
        return writeFile("tri.obj", header + "o tri\nv 0 0 0\nv 1000 0 0\nv 0 0 2000\nf 1 2 3\n");
    }

    void dropOnWindow(const QString& path, Qt::KeyboardModifiers modifiers = {}, double height = 0.5) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        const QPoint middle =
            viewport().mapTo(&window(), QPoint(viewport().width() / 2, int(height * viewport().height())));
        using Position = std::conditional_t<QT_VERSION >= QT_VERSION_CHECK(6, 12, 0), QPointF, QPoint>;
        QDragEnterEvent arrival(Position{middle}, Qt::CopyAction, &data, Qt::LeftButton, modifiers);
        QDropEvent drop(middle, Qt::CopyAction, &data, Qt::LeftButton, modifiers);
        QCoreApplication::sendEvent(window().windowHandle(), &arrival);
        QCoreApplication::sendEvent(window().windowHandle(), &drop);
        waitForLoad();
    }

    void makeUnsavedWork() {
        showScene(fourBoxes());
        trigger("addCone");
        QVERIFY(window().isWindowModified());
    }

    /// Opens a STEP file whose parts arrive, but whose reading ends only when the result is released.
    std::shared_ptr<QSemaphore> openSlowly(const QString& path, bool succeeds = true) {
        auto end = std::make_shared<QSemaphore>();
        EditorLaunch launch{.files = {path}, .parts = std::make_shared<PartsInbox>(std::chrono::milliseconds(0))};
        launch.firstFile = std::make_shared<Task<LoadedScene>>(
            TaskKind::Load, [=, parts = launch.parts->listener()](const Progress& progress) {
                Result<LoadedScene> loaded = loadLinked(path, progress, MeshQuality::Normal, parts);
                while (!end->tryAcquire(1, 10) && !progress.isCancelled()) {
                }
                return succeeds ? loaded : fail("It is damaged.");
            });
        window().files().launch(launch);
        return end;
    }

    Viewport* openingViewport() const {
        auto* found = window().findChild<Viewport*>("openingViewport");
        return found && found->isVisible() ? found : nullptr;
    }

private Q_SLOTS:
    void partsShowWhileAFileOpensAndCanOnlyBeLookedAt() {
        const QString path = dataPath("cad/keypad.step");
        window().files().open({path});
        waitForLoad();
        const Scene ordinary = scene();
        showScene(fourBoxes());
        const std::shared_ptr<QSemaphore> end = openSlowly(path);
        QTRY_VERIFY_WITH_TIMEOUT(openingViewport(), 60'000);
        QVERIFY(textOf("openingNote").contains("so far: 3"));
        const QPoint middle = viewport().rect().center();
        const Camera framed = openingViewport()->view().camera;
        drag({middle, middle + QPoint(30, 0), middle + QPoint(60, 20)}, Qt::AltModifier);
        const Camera turned = openingViewport()->view().camera;
        QVERIFY(turned != framed);
        keys("Ctrl+A, Del");
        QVERIFY(!find<QAction>("fileSave")->isEnabled() && !find<QAction>("addCone")->isEnabled());
        QCOMPARE(firstDifference(scene(), fourBoxes()), QString());

        end->release();
        waitForLoad();
        QVERIFY(!openingViewport() && find<QAction>("fileSave")->isEnabled());
        QVERIFY(!find<QAction>("editUndo")->isEnabled());
        QCOMPARE(firstDifference(scene(), ordinary), QString());
        QVERIFY(editor().view.camera() == turned);
    }

    void theViewOfEarlyPartsOutlastsTheQuestionAboutUnsavedWork() {
        makeUnsavedWork();
        const std::shared_ptr<QSemaphore> end = openSlowly(dataPath("cad/keypad.step"));
        QTRY_VERIFY_WITH_TIMEOUT(openingViewport(), 60'000);
        const QPoint middle = viewport().rect().center();
        drag({middle, middle + QPoint(30, 0), middle + QPoint(60, 20)}, Qt::AltModifier);
        const Camera turned = openingViewport()->view().camera;
        end->release();
        QVERIFY(waitForDialog("unsavedQuestion"));
        push("discard");
        QVERIFY(!window().isWindowModified() && editor().view.camera() == turned);
    }

    void closingTheWindowEndsTheReadingBeforeItAsks() {
        makeUnsavedWork();
        const std::shared_ptr<QSemaphore> end = openSlowly(dataPath("cad/keypad.step"));
        QTRY_VERIFY_WITH_TIMEOUT(openingViewport(), 60'000);
        window().close();
        QTRY_VERIFY(!window().files().loader().isBusy());
        QVERIFY(!openingViewport());
        QCOMPARE(window().findChildren<QWidget*>("unsavedQuestion").size(), 1);
        push("cancel");
    }

    void aFileThatIsCancelledOrFailsHalfShownLeavesTheScene() {
        makeUnsavedWork();
        const Scene before = scene();
        const Camera camera = editor().view.camera();
        for (const bool isCancelled : {true, false}) {
            const std::shared_ptr<QSemaphore> end = openSlowly(dataPath("cad/keypad.step"), isCancelled);
            QTRY_VERIFY_WITH_TIMEOUT(openingViewport(), 60'000);
            isCancelled ? keys("Esc") : end->release();
            QTRY_VERIFY(!window().files().loader().isBusy());
            QVERIFY(!openingViewport() && window().isWindowModified() && find<QAction>("editUndo")->isEnabled());
            QCOMPARE(firstDifference(scene(), before), QString());
            QVERIFY(editor().view.camera() == camera);
        }
        QVERIFY(waitForDialog("errorMessage"));
    }

    void thePreferencesClearTheCacheAndTurnItOff() {
        const auto restore = qScopeGuard([home = qgetenv("XDG_CACHE_HOME")] {
            qputenv(cad_cache::limitVariable, "0");
            home.isEmpty() ? qunsetenv("XDG_CACHE_HOME") : qputenv("XDG_CACHE_HOME", home);
        });
        qputenv("XDG_CACHE_HOME", tempPath("cache").toLocal8Bit());
        qunsetenv(cad_cache::limitVariable);
        QVERIFY(loadFile(dataPath("cad/pin.brep")) && cad_cache::usage().entries == 1);
        trigger("editPreferences");
        push("clearCadCache");
        QCOMPARE(cad_cache::usage().entries, 0);
        QCOMPARE(QApplication::focusWidget(), find("cadCache"));
        push("cadCache");
        QVERIFY(loadFile(dataPath("cad/pin.brep")) && cad_cache::usage().entries == 0);
    }

    void anEmptyWindowTakesADropAndRemembersIt() {
        QVERIFY(find("welcome")->isVisible());
        dropOnWindow(writeTriangle());
        QCOMPARE(measure(scene(), scene().all()).triangles, 1U);
        QVERIFY(!find("welcome")->isVisible() && !window().isWindowModified());
        dropOnWindow(writeTriangle(), Qt::ShiftModifier);
        QCOMPARE(measure(scene(), scene().all()).triangles, 2U);
        dropOnWindow(writeTriangle(), {}, 0.85);
        QCOMPARE(measure(scene(), scene().all()).triangles, 3U);
        QVERIFY(!find("importTarget")->isVisible());

        reopenWindow();
        QCOMPARE(textOf("welcomeRecent0"), "tri.obj");
        push("welcomeRecent0");
        waitForLoad();
        QVERIFY(window().windowTitle().startsWith("tri.obj"));
    }

    void everySampleOpensUntitledThroughItsFirstView() {
        QVERIFY(!findSamples().empty());
        for (const Sample& sample : findSamples()) {
            trigger("sample-" + sample.name);
            waitForLoad();
            const Camera& first = scene().settings().views.at(0).camera;
            QVERIFY(isNear(editor().view.camera().target, first.target));
            QVERIFY(isNear(editor().view.camera().forward(), first.forward()));
            QCOMPARE(window().files().origin().savePath, QString());
        }
    }

    void aCommandLineIsApplied() {
        const auto prepare = [](Scene& loaded) -> Result<ObjectIds> { return ObjectIds{loaded.add(box("extra"))}; };
        const auto camera = [](const Scene&, double) { return Camera{.eye = {1, 2, 3}}; };
        window().files().launch({.files = {writeTriangle(), writeTriangle()}, .prepare = prepare, .camera = camera});
        waitForLoad();
        QCOMPARE(measure(scene(), scene().all()).triangles, 14U);
        QCOMPARE(selected(), "extra");
        QVERIFY(editor().view.camera().eye == glm::dvec3(1, 2, 3));
    }

    void aFailedOpenLeavesTheScene() {
        makeUnsavedWork();
        const Scene before = scene();
        keys("Ctrl+O");
        chooseFiles({writeFile("broken.glb", "glTF, but not really")});
        QVERIFY(waitForDialog("errorMessage"));
        QVERIFY(textOf("errorMessage").contains("broken.glb"));
        QCOMPARE(firstDifference(scene(), before), QString());
        QCOMPARE(history().count(), 1);
    }

    void aLoadShowsProgressAndCanBeCancelled() {
        showScene(fourBoxes());
        window().files().open({writeTriangle()});
        QVERIFY(find("loadProgress")->isVisible());
        QMetaObject::invokeMethod(find("loadCancel"), "click");
        QVERIFY(!find("loadProgress")->isVisible());
        // A later load ends after the cancelled one would have.
        window().files().import({writeTriangle()});
        waitForLoad();
        QVERIFY(namesOf(scene(), scene().all()).startsWith("left right back front "));
        QVERIFY(!QApplication::activeModalWidget());
    }

    void warningsCollectInAPanel() {
        dropOnWindow(writeTriangle("mtllib lost.mtl\n"));
        const auto* warnings = find<QListWidget>("warningsList");
        QVERIFY(warnings->isVisible() && warnings->item(0)->text().contains("lost.mtl"));
        QVERIFY(!QApplication::activeModalWidget());
    }

    void warningsCanBeReadBesideThePartsList() {
        trigger("partsDockToggle");
        Q_EMIT editor().notices.warned("model.step", {"A face was left out."});
        QTRY_COMPARE_GT(find("warningsList")->visibleRegion().boundingRect().width(), 320);
    }

    void warningsOfASceneGoWithIt() {
        Q_EMIT editor().notices.warned("model.step", {"A face was left out."});
        Q_EMIT editor().notices.warned("model.step", {"A step is blocked."}, WarnedOf::Scene);
        showScene(fourBoxes());
        const auto* warnings = find<QListWidget>("warningsList");
        QCOMPARE(warnings->count(), 1);
        QCOMPARE(warnings->item(0)->text(), "model.step: A face was left out.");
    }

    void importingSetsUnitAndUpAxis() {
        trigger("fileImport");
        chooseFiles({writeTriangle()});
        QVERIFY(waitForDialog("importDialog"));
        choose("importUnit", "Millimetres");
        choose("importUpAxis", "Z");
        push("accept");
        waitForLoad();
        QVERIFY(isNear(shownBounds(scene()).max, {1, 2, 0}));
    }

    void savingNeverOverwritesAForeignFile() {
        const QString model = writeTriangle();
        const QByteArray original = contentOf(model);
        dropOnWindow(model);
        trigger("addBox");
        keys("Ctrl+S");
        chooseFiles({model});
        QCOMPARE(contentOf(model), original);
        QVERIFY(!window().isWindowModified());
        trigger("addCone");
        keys("Ctrl+S");
        QCOMPARE(firstDifference(loadFile(model + ".frisket")->scene, scene()), QString());
    }

    void replacingAFileIsAskedAbout() {
        const QString taken = writeFile("taken.frisket", "mine");
        keys("Ctrl+S");
        chooseFiles({tempPath("taken")});
        QVERIFY(waitForDialog("replaceQuestion"));
        push("cancel");
        QCOMPARE(contentOf(taken), "mine");
    }

    void aFailedSaveKeepsTheWindowOpen() {
        window().files().adopt(fourBoxes(), {"gone.frisket", tempPath("no-such-folder/gone.frisket")});
        trigger("addCone");
        window().close();
        QVERIFY(waitForDialog("unsavedQuestion"));
        push("save");
        QVERIFY(waitForDialog("errorMessage"));
        QVERIFY(textOf("errorMessage").contains("gone.frisket"));
        QVERIFY(window().isVisible() && window().isWindowModified());
    }

    void unsavedChangesAreAskedAbout() {
        makeUnsavedWork();
        keys("Ctrl+N");
        QVERIFY(waitForDialog("unsavedQuestion"));
        keys("Esc");
        QCOMPARE(scene().size(), 5U);
        keys("Ctrl+Q");
        QVERIFY(waitForDialog("unsavedQuestion"));
        push("save");
        chooseFiles({tempPath("work")});
        QVERIFY(!window().isVisible());
        QCOMPARE(loadFile(tempPath("work.frisket"))->scene.size(), 5U);
    }

    void workLostToAKillIsOfferedBack() {
        static_assert(Autosave::delay <= std::chrono::seconds(15));
        QSignalSpy saved(&window().autosave(), &Autosave::saved);
        window().autosave().findChild<QTimer*>()->setInterval(0);
        makeUnsavedWork();
        const Scene lost = scene();
        QTRY_VERIFY(!saved.isEmpty());

        for (int kill = 0; kill < 2; ++kill) {
            reopenWindow();
            QVERIFY(window().autosave().offerRecovery());
            push("recover");
            QCOMPARE(firstDifference(scene(), lost), QString());
            QVERIFY(window().isWindowModified());
        }
        window().close();
        push("discard");
        reopenWindow();
        QVERIFY(!window().autosave().offerRecovery());
    }

    void exportsSayWhatTheFormatCannotHold() {
        showScene(sceneOf({box("red", {}, {1, 1, 1}, {.baseColor = {1, 0, 0, 1}}), box("other", {2, 0, 0})}));
        click(at(0, 0));
        trigger("fileExportSelection");
        chooseFiles({tempPath("red.stl")});
        const Scene exported = loadFile(tempPath("red.stl"))->scene;
        QCOMPARE(measure(exported, exported.all()).area, 6.0);
        QVERIFY(find<QListWidget>("warningsList")->item(0)->text().startsWith("red.stl: "));
    }

    void thePictureIsCopiedAtAnySize() {
        showScene(fourBoxes());
        keys("F12");
        push("pictureKeepsShape");
        enter("pictureWidth", "99999");
        enter("pictureHeight", "16");
        push("pictureCopy");
        QCOMPARE(QApplication::clipboard()->image().size(), QSize(8192, 16));
    }
};

FRISKET_SUITE(FilesTest);

} // namespace frisket::test

#include "files_test.moc"
