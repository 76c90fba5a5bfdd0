#include "core/io/export.h"
#include "core/io/scene_file.h"
#include "tests/ui/window_suite.h"

#include <QAction>
#include <QMenu>
#include <QToolButton>

namespace frisket::test {

class LooksWindowTest : public WindowSuite {
    Q_OBJECT

    Look lookOnOpening(const QString& name) {
        trigger("fileOpen");
        chooseFiles({tempPath(name)});
        return scene().settings().look;
    }

    QString ghosts() const {
        ObjectIds ids = scene().all();
        std::erase_if(ids, [this](ObjectId id) { return !scene().object(id).isGhost; });
        return namesOf(scene(), ids);
    }

private Q_SLOTS:
    void aModelOpensInTheLookThatSuitsItOrIsPreferred() {
        const Scene boxes = fourBoxes();
        QVERIFY(exportObjects(boxes, boxes.all(), tempPath("parts.glb")));
        QVERIFY(saveScene(boxes, tempPath("old.frisket")));
        QCOMPARE(lookOnOpening("parts.glb"), Look::Technical);
        QCOMPARE(find<QToolButton>("lookMenuTool")->text(), "Technical");
        QVERIFY(history().isClean());
        QCOMPARE(lookOnOpening("old.frisket"), Look::Plain);

        trigger("editPreferences");
        QVERIFY(waitForDialog("preferencesDialog"));
        choose("openingLook", "Lines");
        reopenWindow();
        QCOMPARE(lookOnOpening("parts.glb"), Look::Lines);
    }

    void aLookIsOneStep() {
        showScene(fourBoxes());
        const QImage plain = frame();
        trigger("lookLines");
        QCOMPARE(colorAt(at(2, 0)), QColor(Qt::white));
        QCOMPARE(colorAt(at(2, 1)), QColor(Qt::white));
        click(at(2, 0));
        QCOMPARE(selected(), "right");
        keys("Escape, Ctrl+Z");
        moveTo(at(2, 2));
        QCOMPARE(frame(), plain);
    }

    void ghostsAreMadeFromTheContextMenuAndClickedThrough() {
        showScene(fourBoxes());
        click(at(0, 0));
        click(at(0, 0), {}, Qt::RightButton);
        for (const char* name : {"objectGhost", "objectGhostOthers", "viewColorByPart"})
            QVERIFY(find<QMenu>("contextMenu")->actions().contains(find<QAction>(name)));
        keys("Escape, V");
        QCOMPARE(ghosts(), "front");
        click(at(0.3, 0.3));
        QCOMPARE(selected(), "back");
        keys("Shift+V");
        QCOMPARE(ghosts(), "left right front");
        click(at(2, 0));
        QCOMPARE(selected(), "right");
        keys("V");
        QCOMPARE(ghosts(), "left front");
        trigger("objectSolidAll");
        QCOMPARE(ghosts(), "");
        keys("Ctrl+Z");
        QCOMPARE(ghosts(), "left front");
    }

    void aPartStaysSolidInsideTheHousingThatHoldsIt() {
        Scene nested = sceneOf({box("housing", {}, glm::dvec3(2))});
        nested.add(box("part", {}, glm::dvec3(0.3)), ObjectId(1));
        showScene(nested);
        editor().document.select(Selection(ObjectIds{idOf("part")}));
        trigger("objectGhostOthers");
        QCOMPARE(ghosts(), "housing");
    }

    void colourByPartLeavesMaterialsAlone() {
        showScene(fourBoxes());
        const Object before = object("front");
        trigger("viewColorByPart");
        QVERIFY(colorAt(at(0, 0)) != colorAt(at(0.8, 0)));
        QVERIFY(object("front") == before);
    }
};

FRISKET_SUITE(LooksWindowTest);

} // namespace frisket::test

#include "looks_test.moc"
