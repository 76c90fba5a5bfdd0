#include "core/edit/parts_operations.h"
#include "tests/support/stall.h"
#include "tests/ui/window_suite.h"

#include <QListWidget>
#include <QSlider>

namespace frisket::test {

class ExplodingTest : public WindowSuite {
    Q_OBJECT

    void showTower() {
        Scene tower = sceneOf({box("base", {0, -1.5, 0}, {4, 1, 4}, {.baseColor = {1, 0, 0, 1}})});
        const ObjectId group = tower.add({.name = "tower"});
        tower.add(box("foot", {0, -0.5, 0}, {2, 1, 2}), group);
        tower.add(box("top", {0, 0.25, 0}, {1, 0.5, 1}), group);
        showScene(tower);
    }

    QListWidget* views() const { return find<QListWidget>("viewsList"); }
    void showView(int row) const { clickIn(views()->viewport(), views()->visualItemRect(views()->item(row)).center()); }

    int redPixelsOfThumbnail(int row) const {
        const QImage image = views()->item(row)->icon().pixmap(views()->iconSize()).toImage();
        int count = 0;
        for (int at = 0; at < image.width() * image.height(); ++at) {
            const QColor color = image.pixelColor(at % image.width(), at / image.width());
            count += int(color.red() > color.green() + 60);
        }
        return count;
    }

private Q_SLOTS:
    void theSliderIsOneStepAndDrawsAsADragDoes() {
        showTower();
        auto* slider = find<QSlider>("explodeSlider");
        slider->setSliderDown(true);
        slider->setValue(40);
        slider->setValue(100);
        QVERIFY(viewport().view().detail == Detail::Moving);
        slider->setSliderDown(false);
        waitForTasks(TaskKind::Explosion);
        QVERIFY(viewport().view().detail == Detail::Full);
        QCOMPARE(history().count(), 1);
        QVERIFY(positionOf("top").y > 0.75);
        click(at(0, positionOf("top").y));
        QCOMPARE(selected(), "top");
        trigger("editUndo");
        QVERIFY(positionOf("top") == glm::dvec3(0, 0.25, 0));
    }

    void theWindowGoesOnWhileAnExplosionIsPlanned() {
        showTower();
        setWaitsForWrites(false);
        std::optional<Stall> stall(TaskKind::Explosion);
        trigger("viewExplode");
        QVERIFY(find("explosionProgress")->isVisible());
        push("explosionCancel");
        QVERIFY(textOf("bannerText").contains("cancelled"));
        trigger("editUndo");
        trigger("viewExplode");
        editor().document.select(Selection(ObjectIds{idOf("foot")}));
        trigger("editDelete");
        QVERIFY(positionOf("top") == glm::dvec3(0, 0.25, 0));
        stall.reset();
        waitForTasks(TaskKind::Explosion);
        setWaitsForWrites(true);
        QVERIFY(positionOf("top") != glm::dvec3(0, 0.25, 0));
        QCOMPARE(history().count(), 2);
    }

    void aSelectedGroupExplodesAlone() {
        showTower();
        click(at(0, 0.25));
        trigger("selectParent");
        enter("explode", "1");
        QCOMPARE(textOf("explodeSubject"), "tower");
        QVERIFY(positionOf("top").y > 0.25 && positionOf("foot").y == -0.5);
        push("explodeReset");
        QVERIFY(!scene().isExploded());
        trigger("selectNone");
        QCOMPARE(textOf("explodeSubject"), "The whole scene");
        trigger("viewExplode");
        QVERIFY(positionOf("foot").y > -0.5);
    }

    void onePieceSaysWhyItStaysWhole() {
        showScene(sceneOf({box("block")}));
        keys("Shift+E");
        QVERIFY(textOf("bannerText").contains("Split into Parts"));

        Scene sofa;
        const ObjectId piece = sofa.add({.name = "sofa"});
        sofa.add(box("seat"), piece);
        sofa.add(box("leg", {0, -1, 0}), piece);
        QVERIFY(applyChange(sofa, setOnePiece(sofa, {&piece, 1}, true)));
        showScene(sofa);
        keys("Shift+E");
        QVERIFY(textOf("bannerText").contains("\"sofa\" is one piece"));
        QCOMPARE(history().count(), 0);
    }

    void aTallStackLiesDownForItsFigureAndStandsUpAgain() {
        Scene stack;
        for (int level = 0; level < 8; ++level)
            stack.add(box(QString(QChar('a' + level)), {0, level, 0}, {1 - 0.02 * level, 1, 1 - 0.02 * level}));
        showScene(stack);
        editor().view.setCamera(Camera());
        trigger("viewExplode");
        trigger("addBalloons");
        const auto length = [&] {
            const glm::dvec2 size(viewport().width(), viewport().height());
            const Camera camera = editor().view.shownCamera();
            return glm::abs(*camera.project(positionOf("h"), size) - *camera.project(positionOf("a"), size)) / size;
        };
        QTRY_VERIFY(editor().view.framedSize() == viewport().size()); // With the Parts panel under it.
        QVERIFY(editor().view.camera().isOrthographic() && length().x > 0.7 && length().y < 0.5);

        trigger("viewExplode");
        QVERIFY(!editor().view.camera().isOrthographic() && length().y > 10 * length().x);
        trigger("viewExplode");
        QVERIFY(length().x > 0.7);
    }

    void theSampleComesApartAlongItsShaftAndOffItsBase() {
        trigger("sample-assembly");
        waitForLoad();
        trigger("viewExplode");
        const auto travelOf = [&](ObjectId id) {
            return glm::dvec3(scene().world(id)[3] - scene().assembledWorld(id)[3]);
        };
        QVERIFY(isNear(glm::normalize(travelOf(idOf("Base")) - travelOf(idOf("Housing"))), {0, -1, 0}));
        int bolts = 0;
        for (const ObjectId id : scene().all()) {
            if (const Object& part = scene().object(id); part.mesh && part.name.startsWith("Bolt")) {
                QVERIFY(std::abs(glm::normalize(travelOf(id) - travelOf(idOf("Housing"))).x) > 0.9999);
                ++bolts;
            }
        }
        QCOMPARE(bolts, 16);
    }

    void movingAPartChangesItsOffset() {
        showTower();
        enter("explode", "0.5");
        const glm::dvec3 planned = positionOf("top");
        click(at(0, planned.y));
        keys("G, X, 2, Return");
        QVERIFY(isNear(positionOf("top"), planned + glm::dvec3(2, 0, 0)));
        QVERIFY(glm::dvec3(object("top").transform[3]) == glm::dvec3(0, 0.25, 0));
        push("explodeReset");
        QVERIFY(isNear(positionOf("top"), planned));
    }

    void viewsRememberShowThumbnailsAndReorder() {
        showTower();
        find("viewsDock")->raise();
        push("viewsAdd");
        click(at(0, -1.5));
        trigger("objectHide");
        trigger("viewExplode");
        push("viewsAdd");
        QTRY_VERIFY_WITH_TIMEOUT(redPixelsOfThumbnail(0) > 20, 60'000);
        QCOMPARE(redPixelsOfThumbnail(1), 0);

        showView(0);
        QVERIFY(object("base").isVisible && !scene().isExploded());
        push("viewsDown");
        QCOMPARE(scene().settings().views[1].name, "View 1");
        QVERIFY(redPixelsOfThumbnail(1) > 20);
        showView(0);
        QVERIFY(!object("base").isVisible && scene().isExploded());

        trigger("objectShowAll");
        trigger("viewFrameAll");
        push("viewsUpdate");
        QTRY_VERIFY_WITH_TIMEOUT(redPixelsOfThumbnail(0) > 20, 60'000);
        QVERIFY(views()->model()->moveRow({}, 0, {}, 2)); // As a drop does.
        QCOMPARE(scene().settings().views[0].name, "View 1");
        trigger("editUndo");
        QCOMPARE(views()->item(0)->text(), "View 2");
    }

    void editsToAShownViewAreMarkedAndOffered() {
        showTower();
        find("viewsDock")->raise();
        const auto isMarked = [&](int row) {
            return views()->item(row)->data(Qt::AccessibleDescriptionRole) == "modified";
        };
        trigger("viewSave");
        trigger("lookLines");
        QTRY_VERIFY(isMarked(0));
        trigger("viewSave");
        QVERIFY(!isMarked(0) && !isMarked(1));
        trigger("viewOrbitLeft");
        QTRY_VERIFY(isMarked(1));
        showView(0);
        QVERIFY(!isMarked(0) && !isMarked(1) && find("viewOffer")->isVisible());
        QCOMPARE(textOf("viewOfferText"), "Not saved in \"View 2\": camera.");

        click(at(0, -1.5));
        trigger("objectHide");
        QVERIFY(!find("viewOffer")->isVisible());
        QTRY_VERIFY(isMarked(0));
        trigger("fileExportPicture");
        QVERIFY(waitForDialog("pictureDialog"));
        push("pictureAllViews");
        QVERIFY(find("pictureViewsNote")->isVisible() && textOf("pictureViewsNote").contains("View 1"));
        keys("Esc");
        showView(1);
        QVERIFY(object("base").isVisible && find("viewOffer")->isVisible());
        QCOMPARE(textOf("viewOfferText"), "Not saved in \"View 1\": hiding.");
        push("viewsUp"); // The offer follows its view.
        push("viewOfferAccept");
        QVERIFY(object("base").isVisible);
        showView(1);
        QVERIFY(!object("base").isVisible && !find("viewOffer")->isVisible());
        QCOMPARE(views()->item(1)->text(), "View 1");
    }

    void aSceneReopensAsItWasLeft() {
        showTower();
        trigger("viewSave");
        trigger("viewExplode");
        editor().document.select(Selection(ObjectIds{idOf("foot")}));
        trigger("editDelete");
        trigger("viewSave");
        trigger("viewOrbitLeft");
        const Camera camera = editor().view.camera();
        const glm::dvec3 top = positionOf("top");
        trigger("fileExportPicture");
        QVERIFY(waitForDialog("pictureDialog"));
        enter("pictureWidth", "321");
        push("pictureTransparent");
        push("pictureCopy");
        trigger("fileSave");
        chooseFiles({tempPath("tower.frisket")});

        reopenWindow();
        trigger("fileOpen");
        chooseFiles({tempPath("tower.frisket")});
        QVERIFY(editor().view.camera() == camera && positionOf("top") == top);
        QCOMPARE(views()->currentRow(), 1);
        QVERIFY(!window().isWindowModified());
        trigger("fileExportPicture");
        QVERIFY(waitForDialog("pictureDialog"));
        QCOMPARE(textOf("pictureWidth"), "321");
        QVERIFY(find("pictureTransparent")->property("checked").toBool());
        keys("Esc");

        push("explodePlan");
        QVERIFY(positionOf("top") != top);
        trigger("editUndo");
        QVERIFY(positionOf("top") == top);
    }
};

FRISKET_SUITE(ExplodingTest);

} // namespace frisket::test

#include "exploding_test.moc"
