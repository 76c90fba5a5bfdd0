#include "core/geometry/measure.h"
#include "core/io/atomic_file.h"
#include "core/io/linked_sources.h"
#include "core/io/model_space.h"
#include "tests/support/files.h"
#include "tests/ui/window_suite.h"
#include "ui/files/scene_files.h"

#include <QAction>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QSignalSpy>

namespace frisket::test {

/// An opened model's unit, its reloading, and what its file says of it.
class ModelTest : public WindowSuite {
    Q_OBJECT

    static constexpr int patience = 60'000;

    /// 10 by 20 by `height`, standing on z = 0.
    static QByteArray wedge(int height = 30) {
        return QString("solid wedge\nfacet normal 0 0 0\nouter loop\nvertex 0 -5 0\nvertex 10 -5 0\nvertex 0 15 %1\n"
                       "endloop\nendfacet\nendsolid wedge\n")
            .arg(height)
            .toLatin1();
    }

    void write(const QString& name, const QByteArray& content) const {
        QVERIFY(writeAtomically(tempPath(name), writerOf(content)));
    }

    void open(const QString& name) {
        window().files().open({tempPath(name)});
        waitForLoad();
    }

    glm::dvec3 size() const { return shownBounds(scene()).size(); }

    void showInUnit(LengthUnit unit) {
        Scene boxes = sceneOf({box("crate")});
        SceneSettings settings;
        settings.unit = unit;
        boxes.setSettings(settings);
        showScene(boxes);
        click(at(0, 0));
    }

private Q_SLOTS:
    void oneClickStandsAPartUpAndItGoesOutAsItCame() {
        write("part.stl", wedge());
        open("part.stl");
        QVERIFY(isNear(size(), {10, 20, 30}));
        QVERIFY2(textOf("spaceOfferText").contains("10 × 20 × 30 mm"), qPrintable(textOf("spaceOfferText")));
        push("spaceOfferAccept");
        QVERIFY(isNear(size(), {0.01, 0.03, 0.02}));
        QVERIFY(!find("spaceOffer")->isVisible() && !window().isWindowModified());
        QCOMPARE(history().count(), 1);

        trigger("fileExportScene");
        chooseFiles({tempPath("out.stl")});
        const Box written = shownBounds(loadFile(tempPath("out.stl")).value().scene);
        QVERIFY(isNear(written.min, {0, -5, 0}) && isNear(written.max, {10, 15, 30}));

        keys("Ctrl+Z");
        QVERIFY(isNear(size(), {10, 20, 30}) && scene().settings().unit == LengthUnit::None);
        QVERIFY(isNear(editor().view.camera().target, {5, 5, 15}));
    }

    void theChoiceIsRememberedForTheFormatAndCanBeCorrected() {
        write("part.stl", wedge());
        open("part.stl");
        choose("spaceOfferUnit", "Inches");
        push("spaceOfferAlways");
        push("spaceOfferAccept");
        reopenWindow();
        open("part.stl");
        QVERIFY(!find("spaceOffer")->isVisible());
        QVERIFY(isNear(size(), {0.254, 0.762, 0.508}));

        trigger("fileSpace");
        choose("spaceOfferUnit", "Centimetres");
        push("spaceOfferAlways");
        push("spaceOfferAccept");
        QVERIFY(isNear(size(), {0.1, 0.3, 0.2}));
        window().files().import({tempPath("part.stl")});
        waitForLoad();
        QVERIFY(scene().children(ObjectId::None).size() == 2 && isNear(size(), {0.1, 0.3, 0.2}));
        QVERIFY(!Preferences().spaceFor("STL"));
    }

    void aStepFileIsStoodUpAndStaysSoWhenReloaded() {
        // It is 400 by 200 by 17 mm, in x, y and z.
        const auto hasSize = [this](const glm::dvec3& metres) { return isNear(size(), metres, 1e-7); }; // Floats.
        const QByteArray fixture = contentOf(dataPath("cad/fixture.step"));
        write("part.step", fixture);
        open("part.step");
        QVERIFY(hasSize({0.4, 0.017, 0.2}));
        QVERIFY(textOf("spaceOfferText").contains("which way is up") && !find("spaceOfferUnit")->isVisible());
        push("spaceOfferAccept");
        QVERIFY(hasSize({0.4, 0.017, 0.2}) && history().count() == 0);

        trigger("fileSpace");
        choose("spaceOfferUp", "Y up");
        push("spaceOfferAccept");
        QVERIFY(isNear(shownBounds(scene()).min, {0, 0, 0}) && hasSize({0.4, 0.2, 0.017}));
        write("part.step", QByteArray(fixture).replace("'Plate'", "'Board'"));
        const QSignalSpy messages(&editor().notices, &Notices::informed);
        trigger("fileReload");
        waitForLoad();
        QVERIFY(messages.contains(QVariantList{"Reloaded part.step: 1 renamed."}));
        QVERIFY(std::ranges::any_of(scene().all(), [&](ObjectId id) { return scene().object(id).name == "Board"; }));
        QVERIFY(hasSize({0.4, 0.2, 0.017}));
        window().files().import({tempPath("part.step")});
        waitForLoad();
        QVERIFY(scene().children(ObjectId::None).size() == 2 && hasSize({0.4, 0.2, 0.017}));
    }

    void guessesSuitEverydayModels() {
        using enum LengthUnit;
        QVERIFY(guessSpace({"STL"}, {{-30, -15, 0}, {30, 15, 48}}) == (FileSpace{Millimetre, UpAxis::Z}));
        QVERIFY(guessSpace({"STL"}, {{-1, 0, -1}, {1, 1.5, 1}}) == (FileSpace{Inch, UpAxis::Y}));
        QVERIFY(guessSpace({"OBJ"}, {{-0.4, 0, -0.2}, {0.4, 1.8, 0.2}}) == (FileSpace{Metre, UpAxis::Y}));
        QVERIFY(guessSpace({"OBJ"}, {{-40, 0, -20}, {40, 180, 20}}) == (FileSpace{Centimetre, UpAxis::Y}));
        QVERIFY(guessSpace({"XYZ"}, {{5e5, 4e6, 210}, {5.003e5, 4.0002e6, 240}}) == (FileSpace{Metre, UpAxis::Z}));
    }

    void lengthsAreShownAndTypedInTheScenesUnit() {
        showInUnit(LengthUnit::Millimetre);
        QCOMPARE(textOf("objectSize"), "1000 × 1000 × 1000 mm");
        const QList<std::tuple<QString, double, QString>> entries{{"12", 0.012, "12"},
                                                                  {"0.5 in", 0.0127, "12.7"},
                                                                  {"-1 3/8\"", -0.034925, "-34.925"},
                                                                  {"2e1cm", 0.2, "200"},
                                                                  {"3 parsecs", 0.2, "200"}};
        for (const auto& [typed, metres, shown] : entries) {
            enter("positionX", typed);
            QCOMPARE(positionOf("crate").x, metres);
            QCOMPARE(textOf("positionX"), shown);
        }
        viewport().setFocus();
        moveTo(at(0.1, 0.1));
        QVERIFY2(textOf("statusPointed").endsWith(" 500 mm"), qPrintable(textOf("statusPointed")));
        keys("G, Y, 4, Return");
        keys("G, Z, 2, I");
        keys("N, Return");
        QVERIFY(isNear(positionOf("crate"), {0.2, 0.004, 0.0508}));
    }

    void aPartsPositionIsATrueLengthUnderAScaledRoot() {
        showInUnit(LengthUnit::Millimetre);
        Scene assembly = scene();
        const ObjectId root = assembly.add({.transform = glm::dmat4(glm::dmat3(0.001))});
        const ObjectId pin = assembly.add(box("pin", {20, 0, 0}), root);
        showScene(assembly);
        editor().document.select(Selection({&pin, 1}));
        QTRY_COMPARE(textOf("positionX"), "20");
        enter("positionX", "1 in");
        QCOMPARE(positionOf("pin").x, 0.0254);
    }

    void theGridAndTheSnapStepsCountInInches() {
        showInUnit(LengthUnit::Inch);
        keys("F4");
        QTRY_COMPARE(textOf("statusGrid"), "Grid 100 in");
        const auto hasLineAt = [this](double x) {
            const QColor paper = colorAt(at(x, 1.1) + QPoint(4, 0));
            return colorAt(at(x, 1.1)) != paper || colorAt(at(x, 1.1) - QPoint(1, 0)) != paper;
        };
        QVERIFY(hasLineAt(2.54) && !hasLineAt(2));
        keys("N, G, X");
        moveTo(at(0.7, 0));
        keys("Return");
        QCOMPARE(positionOf("crate").x, 0.762);
    }

    void aChangedFileIsOfferedAndKeepsTheWork() {
        write("part.stl", wedge());
        open("part.stl");
        push("spaceOfferAccept");
        keys("Ctrl+A");
        const ObjectId part = editor().selection().active();
        push("exemptFromCuts");
        trigger("addSection");
        editor().document.select(Selection({&part, 1}));
        trigger("viewOrbitLeft");
        const Camera camera = editor().view.camera();

        write("part.stl", wedge(400));
        QTRY_VERIFY_WITH_TIMEOUT(find("reloadOffer")->isVisible(), patience);
        QCOMPARE(size().y, 0.03);
        push("reloadOfferAccept");
        waitForLoad();
        QCOMPARE(size().y, 0.4);
        QVERIFY(editor().view.camera() == camera && scene().isExemptFromCuts(part));
        QVERIFY(scene().object(scene().all().back()).as<Section>());
        QCOMPARE(editor().selection().ids(), ObjectIds{part});
        QVERIFY(window().isWindowModified());
        trigger("editUndo");
        QCOMPARE(size().y, 0.03);
    }

    void aSavedSceneFollowsItsModelAndFindsItAgain() {
        write("part.stl", wedge());
        open("part.stl");
        push("spaceOfferAccept");
        trigger("fileSaveAs");
        chooseFiles({tempPath("scene.frisket")});
        write("part.stl", wedge(400));
        editor().preferences.edit([](PreferenceValues& values) { values.reload = ReloadPolicy::Always; });
        open("scene.frisket");
        QTRY_VERIFY_WITH_TIMEOUT(find("reloadOffer")->isVisible(), patience);
        QCOMPARE(textOf("reloadOfferText"), "part.stl has changed: 1 reshaped.");
        QCOMPARE(size().y, 0.03);
        push("reloadOfferAccept");
        waitForLoad();
        QVERIFY(size().y == 0.4 && history().count() == 1 && window().isWindowModified());
        trigger("fileSave");

        QVERIFY(QFile::rename(tempPath("part.stl"), tempPath("moved.stl")));
        open("scene.frisket");
        QTRY_VERIFY_WITH_TIMEOUT(find("locateOffer")->isVisible(), patience);
        push("locateOfferAccept");
        chooseFiles({tempPath("moved.stl")});
        QCOMPARE(scene().sources()->paths(), QStringList{tempPath("moved.stl")});
        QVERIFY(!find("locateOffer")->isVisible() && !find("reloadOffer")->isVisible());

        trigger("fileSources");
        QVERIFY(waitForDialog("sourcesDialog"));
        push("sourcesUnlink");
        QVERIFY(!scene().sources());
        write("next.stl", wedge(50));
        push("sourcesLink");
        chooseFiles({tempPath("moved.stl")});
        trigger("fileSources");
        QVERIFY(waitForDialog("sourcesDialog"));
        push("sourcesReplace");
        chooseFiles({tempPath("next.stl")});
        QVERIFY(find("reloadOfferChanges")->isEnabled());
        push("reloadOfferAccept");
        waitForLoad();
        QVERIFY(isNear(size(), {0.01, 0.05, 0.02}));
    }

    void aModelThatWasImportedTwiceIsUpdatedInOneStep() {
        write("part.stl", wedge());
        for (int count = 0; count < 2; ++count) {
            window().files().import({tempPath("part.stl")});
            waitForLoad();
        }
        write("part.stl", wedge(400));
        trigger("fileReload");
        waitForLoad();
        QVERIFY(scene().size() == 2 && history().count() == 3);
        for (const ObjectId id : scene().all())
            QCOMPARE(scene().object(id).mesh->bounds().max.z, 400.0);
        for (int count = 0; count < 3; ++count)
            trigger("editUndo");
        QVERIFY(!find<QAction>("fileReload")->isEnabled());
    }

    void aHalfWrittenFileLosesNothing() {
        editor().preferences.edit([](PreferenceValues& values) { values.reload = ReloadPolicy::Always; });
        write("part.stl", wedge());
        open("part.stl");
        write("part.stl", wedge(400).left(50));
        QTRY_VERIFY_WITH_TIMEOUT(find("banner")->isVisible() || find("reloadOffer")->isVisible(), patience);
        QCOMPARE(size().z, 30.0);
        QVERIFY(QFile::remove(tempPath("part.stl")));
        write("part.stl", wedge(400));
        QTRY_COMPARE_WITH_TIMEOUT(size().z, 400.0, patience);
        QVERIFY(!find("reloadOffer")->isVisible() && !window().isWindowModified());
    }

    void aFileThatTheSceneWasExportedToIsNotReadBack() {
        write("part.stl", wedge());
        open("part.stl");
        QVERIFY(find<QAction>("fileReload")->isEnabled());
        trigger("fileExportScene");
        chooseFiles({tempPath("part.stl")});
        QVERIFY(waitForDialog("replaceQuestion"));
        push("replace");
        QVERIFY(!find<QAction>("fileReload")->isEnabled());
    }

    void theCreditAndTheExtrasShowAsText() {
        Object door = box("door");
        door.provenance = std::make_shared<const Provenance>(Provenance{.copyright = "<b>CC BY</b> 4.0"});
        door.extras = R"({"fire": {"rating": "EI30", "minutes": 30}, "sizes": [1, 2]})";
        showScene(sceneOf({door, box("plain", {2, 0, 0})}));
        QCOMPARE(find<QPlainTextEdit>("sourceCredit")->toPlainText(), "<b>CC BY</b> 4.0");
        click(at(0, 0));
        QCOMPARE(find<QPlainTextEdit>("objectExtras")->toPlainText(),
                 "fire\n    minutes: 30\n    rating: EI30\nsizes: [1,2]");
        QCOMPARE(find<QPlainTextEdit>("objectExtras")->verticalScrollBar()->maximum(), 0);
        click(at(2, 0));
        QVERIFY(!find("sourceSection")->isVisible());
        keys("Ctrl+A, Ctrl+G"); // A group credits what is in it.
        QVERIFY(!scene().object(editor().selection().active()).mesh && find("sourceCredit")->isVisible());
    }
};

FRISKET_SUITE(ModelTest);

} // namespace frisket::test

#include "model_test.moc"
