#include "core/edit/transform_parts.h"
#include "tests/support/scene_compare.h"
#include "tests/ui/window_suite.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QListWidget>
#include <QMimeData>
#include <QScopeGuard>
#include <QSignalSpy>

namespace frisket::test {

class EditingTest : public WindowSuite {
    Q_OBJECT

    void selectFront() {
        showScene(fourBoxes());
        click(at(0.3, 0.3));
    }

    TransformParts partsOf(const QString& name) const { return TransformParts::of(object(name).transform); }

private Q_SLOTS:
    void theMoveGizmoDragsAlongItsAxisInOneStep() {
        selectFront();
        keys("W");
        drag({at(0.6, 0), at(0.9, 0.2), at(1.85, 0.4)});
        QVERIFY(isNear(positionOf("front"), {1.25, 0, 0}));
        QTRY_COMPARE(textOf("positionX"), "1.25");
        QCOMPARE(history().count(), 1);
        keys("Ctrl+Z");
        QCOMPARE(firstDifference(scene(), fourBoxes()), QString());
    }

    void eachMoveOfADragShowsOneFrame() {
        selectFront();
        keys("W");
        press(at(0.6, 0));
        for (const double x : {0.7, 0.8})
            moveTo(at(x, 0));
        const QSignalSpy frames(&viewport(), &Viewport::frameSwapped);
        for (const double x : {0.9, 1.0, 1.1})
            moveTo(at(x, 0));
        QCOMPARE(frames.size(), 3);
        release(at(1.1, 0));
    }

    void theRotateAndScaleGizmosSnap() {
        selectFront();
        keys("N, E");
        drag({at(0.6, 0.6), at(0, 0.9), at(-0.62, 0.58)});
        QVERIFY(partsOf("front").rotation == glm::dvec3(0, 0, 90));
        keys("T");
        trigger("toolLocalAxes");
        drag({at(0, 0.6), at(0, 0.9), at(0, 1.21)});
        QVERIFY(isNear(partsOf("front").scale, {2, 1, 1}));
    }

    void escapeCancelsADrag() {
        selectFront();
        keys("W");
        press(at(0.6, 0));
        moveTo(at(1.6, 0));
        QVERIFY(isNear(positionOf("front"), {1, 0, 0}));
        keys("Del, Esc");
        moveTo(at(1.9, 0));
        release(at(1.9, 0));
        QCOMPARE(firstDifference(scene(), fourBoxes()), QString());
        QCOMPARE(history().count(), 0);
        QCOMPARE(selected(), "front");
    }

    void keysMoveRotateAndScale() {
        selectFront();
        keys("G, Y");
        moveTo(at(1.3, 1.8));
        click(at(1.3, 1.8));
        QVERIFY(isNear(positionOf("front"), {0, 1.5, 0}));
        QCOMPARE(selected(), "front");
        type("rx-30");
        keys("Return");
        type("s2.5");
        keys("Return");
        QVERIFY(partsOf("front").rotation == glm::dvec3(-30, 0, 0));
        QVERIFY(isNear(partsOf("front").scale, glm::dvec3(2.5)));
        keys("G");
        moveTo(at(2, 2));
        click(at(2, 2), {}, Qt::RightButton);
        QVERIFY(isNear(positionOf("front"), {0, 1.5, 0}));
        QCOMPARE(history().count(), 3);
    }

    void droppingRestsOnTheSurfaceUnderThePointer() {
        selectFront();
        keys("D");
        click(at(2, 0));
        QVERIFY(isNear(positionOf("front"), {2, 0, 1}, 0.01));
        QVERIFY(std::abs(positionOf("front").z - 1) < 1e-9);
    }

    void lockedObjectsStay() {
        selectFront();
        push("objectLocked");
        QVERIFY(!find("positionX")->isEnabled());
        keys("G, Del");
        QVERIFY(textOf("bannerText").contains("\"front\" is locked"));
        QCOMPARE(history().count(), 1);
    }

    void thePanelEditsTheObjectAndItsMaterial() {
        selectFront();
        enter("objectName", "<b>lid</b> & co");
        QCOMPARE(textOf("selectionTitle"), "<b>lid</b> & co");
        enter("objectName", "lid");
        enter("rotationY", "120");
        enter("scaleX", "3");
        enter("scaleZ", "0");
        enter("positionY", "nonsense");
        QCOMPARE(textOf("positionY") + textOf("scaleZ"), "01");
        QTRY_COMPARE(textOf("objectSize"), "3 × 1 × 1");
        QCOMPARE(textOf("rotationY"), "120");
        QCOMPARE(textOf("objectTriangles"), "12");
        QCOMPARE(textOf("objectSolid"), "Yes.");

        enter("materialColor", "#ff0000");
        trigger("bufferUnlit");
        QCOMPARE(colorAt(at(0, 0)), QColor(Qt::red));
        enter("materialOpacity", "0.25");
        enter("materialMetallic", "7");
        enter("materialRoughness", "0.125");
        push("materialTwoSided");
        const Material& material = *object("lid").materials[0];
        QVERIFY(material.baseColor == glm::vec4(1, 0, 0, 0.25) && material.alphaMode == AlphaMode::Blend);
        QVERIFY(material.metallic == 1 && material.roughness == 0.125F && material.isTwoSided);
        QCOMPARE(history().count(), 9);
    }

    void aTextureIsChosenAndRemoved() {
        QImage green(2, 2, QImage::Format_RGB32);
        green.fill(Qt::green);
        QVERIFY(green.save(tempPath("green.png")));
        selectFront();
        trigger("bufferUnlit");
        push("materialTexture");
        chooseFiles({tempPath("green.png")});
        QCOMPARE(colorAt(at(0, 0)), QColor(Qt::green));
        push("materialTextureClear");
        QCOMPARE(colorAt(at(0, 0)), QColor(Qt::white));
    }

    void mixedValuesShowAndChangeOnlyWhatIsTyped() {
        selectFront();
        click(at(2, 0), Qt::ShiftModifier);
        QCOMPARE(textOf("selectionTitle"), "right and 1 more");
        QCOMPARE(textOf("positionX") + '|' + textOf("positionY"), "|0");
        find("positionX")->setFocus();
        keys("Tab, Tab");
        QCOMPARE(history().count(), 0);
        enter("positionY", "1.5");
        QVERIFY(positionOf("front") == glm::dvec3(0, 1.5, 0) && positionOf("right") == glm::dvec3(2, 1.5, 0));
    }

    void numbersAreReadAsTheLocaleWritesThem() {
        const auto restore = qScopeGuard([before = QLocale()] { QLocale::setDefault(before); });
        QLocale::setDefault(QLocale(QLocale::German));
        selectFront();
        enter("positionX", "4.000.000,125");
        enter("positionY", "1,5");
        enter("positionZ", "0.125");
        QVERIFY(positionOf("front") == glm::dvec3(4'000'000.125, 1.5, 0.125));
        QCOMPARE(textOf("positionX"), "4000000,125");
    }

    void shapesAreAddedCopiedGroupedAndHidden() {
        for (const char* name : {"addBox", "addSphere", "addCylinder", "addCone", "addTorus", "addPlane"})
            trigger(name);
        keys("Ctrl+D, Ctrl+C, Del, Ctrl+V");
        QCOMPARE(namesOf(scene(), scene().all()), "Box Sphere Cylinder Cone Torus Plane Plane 2");
        keys("Shift+H, Ctrl+I");
        QCOMPARE(selected(), "");
        keys("Alt+H, A, Ctrl+G, H");
        QVERIFY(selected() == "Group" && !scene().isShown(idOf("Cone")));

        auto* steps = find<QListView>("historyList");
        const QModelIndex start = steps->model()->index(0, 0);
        steps->scrollTo(start);
        clickIn(steps->viewport(), steps->visualRect(start).center());
        QCOMPARE(scene().size(), 0U);
    }

    void objectsCopiedInAnotherEditorArePasted() {
        selectFront();
        keys("Ctrl+C");
        const QMimeData* copied = QGuiApplication::clipboard()->mimeData();
        auto* bytesOnly = new QMimeData;
        bytesOnly->setData(copied->formats().first(), copied->data(copied->formats().first()));
        QGuiApplication::clipboard()->setMimeData(bytesOnly);
        showScene({});
        keys("Ctrl+V");
        QCOMPARE(firstDifference(scene(), sceneOf({box("front")})), QString());
    }

    void aMaterialEditReachesIntoGroupsButNotUnderMeshes() {
        Scene nested;
        nested.add(box("bolt", {2, 0, 0}), nested.add(box("cover"), nested.add({.name = "group"})));
        showScene(nested);
        click(at(0, 0));
        enter("materialMetallic", "1");
        QCOMPARE(object("bolt").materials[0]->metallic, 0.0F);
        trigger("selectParent");
        QCOMPARE(textOf("materialMetallic"), "");
        enter("materialMetallic", "0.5");
        QCOMPARE(object("bolt").materials[0]->metallic, 0.5F);
    }

    void namedViewsBringTheCameraBack() {
        showScene(fourBoxes());
        const Camera saved = editor().view.camera();
        find("viewsDock")->raise();
        push("viewsAdd");
        keys("7");
        auto* views = find<QListWidget>("viewsList");
        clickIn(views->viewport(), views->visualItemRect(views->item(0)).center());
        QVERIFY(editor().view.camera() == saved);
        push("viewsRename");
        type("Head on");
        keys("Return");
        push("viewsCameraOnly");
        QVERIFY((scene().settings().views == std::vector<NamedView>{{"Head on", saved}}));
        push("viewsDelete");
        QVERIFY(scene().settings().views.empty() && views->count() == 0);
    }
};

FRISKET_SUITE(EditingTest);

} // namespace frisket::test

#include "editing_test.moc"
