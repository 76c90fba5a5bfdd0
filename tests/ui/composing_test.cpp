#include "core/geometry/measure.h"
#include "core/io/export.h"
#include "tests/support/scene_compare.h"
#include "tests/ui/window_suite.h"
#include "ui/files/scene_files.h"

#include <QApplication>
#include <QClipboard>
#include <QDropEvent>
#include <QMainWindow>
#include <QMimeData>
#include <QPointer>

namespace frisket::test {

/// Importing, copying, nudging, flying and framing a picture.
class ComposingTest : public WindowSuite {
    Q_OBJECT

    const Camera& camera() const { return editor().view.camera(); }
    Box selectedBounds() const { return boundsOf(scene(), editor().selection().ids()); }

    /// Two boxes, far from the origin, that measure 1 by 2 by 4 times `scale`.
    QString writeModel(const QString& name, double scale) const {
        const glm::dvec3 size = scale * glm::dvec3(1, 2, 2);
        const Scene model =
            sceneOf({box("head", scale * glm::dvec3(9, -7, 0), size), box("tail", scale * glm::dvec3(9, -7, 2), size)});
        exportObjects(model, model.all(), tempPath(name), {}).value();
        return tempPath(name);
    }

    void showRoom() {
        showScene(sceneOf({box("floor", {0, 0.05, 0}, {8, 0.1, 8}), box("table", {2, 0.5, 0}, {1, 0.8, 1})}));
        editor().view.setCamera({.eye = {3, 4, 6}});
    }

    void dropAt(QPoint position, const QString& path) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        const QPoint place = viewport().mapTo(&window(), position);
        using Position = std::conditional_t<QT_VERSION >= QT_VERSION_CHECK(6, 12, 0), QPointF, QPoint>;
        QDragEnterEvent arrival(Position{place}, Qt::CopyAction, &data, Qt::LeftButton, Qt::ShiftModifier);
        QDropEvent drop(place, Qt::CopyAction, &data, Qt::LeftButton, Qt::ShiftModifier);
        QCoreApplication::sendEvent(window().windowHandle(), &arrival);
        QCoreApplication::sendEvent(window().windowHandle(), &drop);
        waitForLoad();
    }

    void selectCrate() {
        showScene(sceneOf({box("crate")}));
        click(at(0, 0));
    }

    /// `code` is XKB's, for the key's place.
    void sendKey(QEvent::Type type, Qt::Key key, quint32 code, bool isRepeat = false) const {
        QKeyEvent event(type, key, {}, code, 0, 0, {}, isRepeat);
        QCoreApplication::sendEvent(window().windowHandle(), &event);
    }

    QImage copiedPicture() const {
        trigger("fileCopyPicture");
        return QApplication::clipboard()->image().convertToFormat(QImage::Format_RGB32);
    }

private Q_SLOTS:
    void aHugeModelIsSizedAndStoodOnTheFloorWithOneNumber() {
        showRoom();
        const Camera before = camera();
        trigger("fileImport");
        chooseFiles({writeModel("fox.glb", 40)});
        QVERIFY(waitForDialog("importDialog"));
        QCOMPARE(textOf("importDepth"), "160");
        QVERIFY(!find("importUnit")->isVisible() && !find("importUpAxis")->isVisible());
        QVERIFY(camera() != before);
        type("0.6");
        keys("Return");
        QVERIFY(!QApplication::activeModalWidget());
        QVERIFY(isNear(selectedBounds().size(), {0.15, 0.3, 0.6}, 1e-6));
        QVERIFY(std::abs(selectedBounds().min.y - 0.1) < 1e-6);
        QVERIFY(camera() == before);
        QCOMPARE(history().count(), 1);
        QCOMPARE(history().undoText(), "Import fox");
    }

    void aDropStandsOnTheSurfaceAndAsksOnlyWhatIsOpen() {
        showRoom();
        const Camera before = camera();
        dropAt(at(2.1, 0.9, 0.2), writeModel("vase.glb", 0.1));
        QVERIFY(!QApplication::activeModalWidget() && camera() == before);
        QVERIFY(isNear(selectedBounds().centre(), {2.1, 1, 0.2}, 0.03));
        QVERIFY(std::abs(selectedBounds().min.y - 0.9) < 1e-6);

        const Scene withVase = scene();
        dropAt(at(-1, 0.1), writeModel("part.stl", 100));
        QVERIFY(find("importDialog")->isVisible());
        choose("importUnit", "Centimetres");
        choose("importUpAxis", "Z");
        QVERIFY(isNear(selectedBounds().size(), {1, 4, 2}, 1e-6));
        enter("importWidth", "0");
        QVERIFY(textOf("importNote").contains("more than 0") && !find("accept")->isEnabled());
        push("cancel");
        QCOMPARE(firstDifference(scene(), withVase), QString());
        QVERIFY(history().count() == 1 && camera() == before);
    }

    void aDropNeedsNoAnswer() {
        showRoom();
        dropAt(at(-1, 0.1), writeModel("part.stl", 100));
        const QPointer dialog = find("importDialog");
        QVERIFY(dialog->isVisible() && !QApplication::activeModalWidget());
        const glm::dvec3 centre = selectedBounds().centre();
        keys("G, X, 2, Return");
        QTRY_VERIFY(!dialog);
        QVERIFY(isNear(selectedBounds().centre(), centre + glm::dvec3(2, 0, 0), 1e-6));
        QCOMPARE(history().count(), 2);

        // A camera that the user has moved meanwhile stays.
        dropAt(at(-1, 0.1), writeModel("fox.glb", 40));
        editor().view.setCamera({.eye = {-3, 4, 6}});
        enter("importDepth", "0.6");
        push("accept");
        QVERIFY(isNear(selectedBounds().size(), {0.15, 0.3, 0.6}, 1e-6));
        QVERIFY(camera().eye == glm::dvec3(-3, 4, 6) && history().count() == 3);
    }

    void theFirstModelAmongShapesBringsItsUnitAndLook() {
        editor().preferences.edit([](PreferenceValues& values) { values.look = OpeningLook::Suited; });
        trigger("fileNew");
        trigger("addBox");
        QVERIFY(scene().settings().look == Look::Technical && scene().settings().unit == LengthUnit::None);
        Scene cloud = sceneOf({box("scan")});
        Object scan = cloud.object(ObjectId(1));
        scan.mesh = std::make_shared<const Mesh>(std::vector<MeshPart>{
            {.topology = Topology::Points, .positions = {{0, 0, 0}, {1, 1, 1}}, .indices = {0, 1}}});
        cloud.replace(ObjectId(1), scan);
        exportObjects(cloud, cloud.all(), tempPath("scan.glb"), {}).value();
        dropAt(at(1, 0), tempPath("scan.glb"));
        QVERIFY(scene().settings().look == Look::Studio && scene().settings().unit == LengthUnit::Metre);
        dropAt(at(-1, 0), writeModel("part.glb", 0.2));
        QVERIFY(scene().settings().look == Look::Studio);
        keys("Ctrl+Z, Ctrl+Z");
        QVERIFY(scene().settings().look == Look::Technical && scene().settings().unit == LengthUnit::None);
    }

    void aNewShapeStandsOnTheFloor() {
        showRoom();
        trigger("addBox");
        QVERIFY(std::abs(selectedBounds().min.y - 0.1) < 1e-6);
    }

    void eachImportIsOneWholeWithItsFilesName() {
        showRoom();
        trigger("fileImport");
        chooseFiles({writeModel("sofa.glb", 0.2), writeModel("lamp.v2.obj", 0.1)});
        push("accept");
        QCOMPARE(selected(), "sofa lamp.v2");
        QVERIFY(object("sofa").grouping == Grouping::Whole && object("lamp.v2").grouping == Grouping::Whole);
    }

    void aDuplicateWithItsMoveIsOneStepAndCanBeRepeated() {
        selectCrate();
        keys("Shift+D, X, 2, Esc");
        QVERIFY(scene().size() == 1 && history().count() == 0 && selected() == "crate");
        keys("Shift+D, X, 2, Return");
        QCOMPARE(history().count(), 1);
        keys("Ctrl+Z");
        QCOMPARE(scene().size(), 1U);
        keys("Ctrl+Y");
        QCOMPARE(positionOf("crate 2"), glm::dvec3(2, 0, 0));
        keys("Shift+R, Shift+R, Ctrl+Z, Shift+R");
        QCOMPARE(positionOf("crate 4"), glm::dvec3(6, 0, 0));
        QCOMPARE(history().count(), 3);
    }

    void anArrayFollowsItsDialogAndIsOneStep() {
        selectCrate();
        keys("Shift+A");
        QVERIFY(waitForDialog("arrayDialog"));
        QCOMPARE(scene().size(), 3U);
        keys("Esc");
        QVERIFY(scene().size() == 1 && history().count() == 0 && selected() == "crate");
        trigger("objectArray");
        choose("arrayShape", "Ring");
        enter("arrayRingCount", "1");
        QVERIFY(scene().size() == 1 && !find("accept")->isEnabled());
        enter("arrayRingCount", "4");
        enter("arrayRadius", "3");
        push("accept");
        QVERIFY(scene().size() == 4 && isNear(positionOf("crate 3"), {0, 0, 6}));
        QCOMPARE(history().count(), 1);
        QCOMPARE(history().undoText(), "Array of crate");
    }

    void arrowsNudgeOnlyFromTheViewportAndResetsUndoThem() {
        showScene(fourBoxes());
        click(at(-2, 0));
        keys("Right, Right, Shift+Up"); // At 100 pixels a unit, a step is 0.1.
        QVERIFY(isNear(positionOf("left"), {-1.8, 1, 0}));
        QCOMPARE(history().count(), 1);
        find("sceneTree")->setFocus();
        keys("Down");
        QVERIFY(selected() != "left" && history().count() == 1);

        click(at(0.8, -0.8));
        keys("R, 9, Return");
        trigger("resetRotation");
        QVERIFY(isNear(selectedBounds().size(), {2, 2, 2}));
        trigger("resetScale");
        trigger("resetPosition");
        QVERIFY(object("back").transform == glm::dmat4(1));
    }

    void theRightButtonWithKeysFliesInEveryPreset() {
        selectCrate();
        const Camera start{.eye = {0, 0, 10}};
        const QPoint middle = viewport().rect().center();
        for (int preset = 0; preset <= int(NavigationPreset::Cad); ++preset) {
            editor().preferences.edit([=](PreferenceValues& values) { values.navigation = NavigationPreset(preset); });
            editor().view.setCamera(start);
            press(middle, {}, Qt::RightButton);
            keys("S, D"); // Neither scales nor drops.
            const glm::dvec3 eye = camera().eye;
            QVERIFY(eye.z > 10 && eye.x > 0 && eye.y == 0);
            moveTo(middle + QPoint(50, 0));
            QVERIFY(isNear(camera().eye, eye) && camera().forward().x > 0.1);
            release(middle + QPoint(50, 0), {}, Qt::RightButton);
            QVERIFY(!QApplication::activePopupWidget() && history().count() == 0);
        }

        // A French keyboard has Z where W is. The key is held for longer than the button.
        constexpr quint32 placeOfW = 25;
        editor().view.setCamera(start);
        press(middle, {}, Qt::RightButton);
        sendKey(QEvent::KeyPress, Qt::Key_Z, placeOfW);
        QTRY_VERIFY(camera().eye.z < 9.5);
        release(middle, {}, Qt::RightButton);
        const Camera landed = camera();
        sendKey(QEvent::KeyPress, Qt::Key_Z, placeOfW, true);
        sendKey(QEvent::KeyRelease, Qt::Key_Z, placeOfW);
        QVERIFY(camera() == landed && editor().view.modes().buffer == BufferView::Shaded);
        click(middle, {}, Qt::RightButton);
        QVERIFY(QApplication::activePopupWidget());
        keys("Esc");
    }

    void theFieldOfViewIsTriedAndKept() {
        showRoom();
        for (const auto& [button, degrees] : {std::pair("cancel", 40.0), {"accept", 90.0}}) {
            trigger("viewFieldOfView");
            type("90");
            keys("Tab");
            QVERIFY(textOf("focalLength").startsWith("12 mm"));
            push(button);
            QCOMPARE(camera().fovDegrees, degrees);
        }
    }

    void theFrameShowsThePictureThatIsExported() {
        showRoom();
        trigger("frame16x9");
        QVERIFY(std::abs(viewport().width() * 9.0 / 16 - viewport().height()) <= 0.5);
        keys("F12");
        enter("pictureWidth", "320");
        QCOMPARE(textOf("pictureHeight"), "180");
        keys("Esc");

        // At the frame's own size, the two can be compared pixel by pixel.
        const QSize size(viewport().width(), 200);
        trigger("frameSize");
        enter("frameWidth", QString::number(size.width()));
        enter("frameHeight", QString::number(size.height()));
        push("accept");
        const QRect belowIndicator(0, 100, size.width(), 100);
        QCOMPARE(copiedPicture().copy(belowIndicator),
                 frame().convertToFormat(QImage::Format_RGB32).copy(belowIndicator));

        keys("Ctrl+S");
        chooseFiles({tempPath("room.frisket")});
        reopenWindow();
        window().files().open({tempPath("room.frisket")});
        waitForLoad();
        QVERIFY(std::abs(viewport().width() * 200.0 / size.width() - viewport().height()) <= 0.5);
        trigger("viewPictureFrame");
        QCOMPARE(viewport().size(), window().centralWidget()->size());
    }

    void aPanelThatOpensChangesNoPicture() {
        trigger("propertiesDockToggle");
        showRoom();
        const QImage before = copiedPicture();
        const glm::dvec3 edge = viewport().toolScreen().pointBeside(camera().target, {3, 100});
        for (const char* panel : {"propertiesDockToggle", "warningsDockToggle"}) {
            const QSize size = viewport().size();
            trigger(panel);
            QTRY_VERIFY(viewport().size() != size);
            QVERIFY(viewport().rect().contains(at(edge.x, edge.y, edge.z)));
            QCOMPARE(copiedPicture(), before);
        }
        trigger("viewOrbitLeft");
        QCOMPARE(copiedPicture().size(), viewport().size());
    }
};

FRISKET_SUITE(ComposingTest);

} // namespace frisket::test

#include "composing_test.moc"
