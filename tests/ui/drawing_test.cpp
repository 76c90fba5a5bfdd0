#include "tests/support/files.h"
#include "tests/support/shapes.h"
#include "tests/ui/window_suite.h"

#include <QListWidget>

namespace frisket::test {

/// Vector drawings from the picture dialog, and manuals from theirs.
class DrawingDialogTest : public WindowSuite {
    Q_OBJECT

    static Scene plate(LengthUnit unit, const std::vector<NamedView>& views = {}) {
        Object mirror = shape("glass", Primitive::Plane, {2, 0, 0});
        mirror.kind = Mirror();
        Scene scene = sceneOf({box("plate"), mirror});
        SceneSettings settings;
        settings.unit = unit;
        settings.views = views;
        scene.setSettings(settings);
        return scene;
    }

private Q_SLOTS:
    void theSelectionIsDrawnToScale() {
        showScene(plate(LengthUnit::Metre));
        click(at(0, 0));
        const double height =
            viewport().height() * 1000.0 / pixelsPerUnit / 20; // The warning will shrink the viewport.
        keys("F12");
        QVERIFY(!find("pictureScale")->isVisible() && !find("pictureAllViews")->isVisible());
        choose("pictureFormat", "SVG drawing");
        choose("pictureScale", "1:20");
        push("pictureFills");
        push("accept");
        chooseFiles({tempPath("plan")});
        const QString svg = contentOf(tempPath("plan.svg"));
        QVERIFY(svg.contains(QString("height=\"%1mm\"").arg(height)));
        QVERIFY(svg.contains("data-name=\"plate\"") && svg.contains("class=\"outline\"") &&
                svg.contains("class=\"fills\""));
        QVERIFY(find<QListWidget>("warningsList")->item(0)->text().contains("mirrors"));
    }

    void withoutAUnitItSaysWhyThereIsNoScale() {
        showScene(plate(LengthUnit::None));
        keys("F12");
        choose("pictureFormat", "PDF drawing");
        QVERIFY(!find("pictureScale")->isEnabled());
        QVERIFY(textOf("picturePaper").contains("unit"));
        push("accept");
        chooseFiles({tempPath("plain")});
        QVERIFY(contentOf(tempPath("plain.pdf")).startsWith("%PDF"));
    }

    void allViewsAreExportedInTheFormatThatIsTyped() {
        showScene(plate(LengthUnit::None, {{"near", {{0, 0, 2}}}, {"far", {{0, 0, 20}}}}));
        keys("F12");
        push("pictureAllViews");
        push("accept");
        chooseFiles({tempPath("steps.svg")});
        QCOMPARE(contentOf(tempPath("steps-near.svg")).count("data-name"), 1);
        QCOMPARE(contentOf(tempPath("steps-far.svg")).count("data-name"), 2);
    }

    void aManualIsPlannedForTheExportAndItsSettingsAreKept() {
        showScene(sceneOf({box("Base", {0, 0, 0}, {3, 1, 3}), box("Tower", {0, 1, 0})}));
        trigger("fileExportManual");
        QVERIFY(textOf("manualNote").contains("no steps"));
        choose("manualFormat", "Web page");
        choose("manualPaper", "Letter");
        enter("manualTitle", "Keep <1>");
        push("accept");
        chooseFiles({tempPath("keep")});
        const QString page = contentOf(tempPath("keep.html"));
        QVERIFY(page.contains(">Keep &lt;1&gt;</h1>") && page.contains("size: letter"));
        QVERIFY(page.contains("id=\"step-1\"") && !page.contains("id=\"left-over\""));
        QCOMPARE(scene().settings().manual, (ManualSettings{.title = "Keep <1>", .paper = Paper::Letter}));
        QVERIFY(scene().settings().views.empty());
    }
};

FRISKET_SUITE(DrawingDialogTest);

} // namespace frisket::test

#include "drawing_test.moc"
