#include "tests/ui/window_suite.h"

#include <QAbstractButton>
#include <QApplication>
#include <QImage>
#include <QTabBar>

namespace frisket::test {

/// Scripts find controls by name. A name that was released works wherever its control has gone since.
class ReleasedNamesTest : public WindowSuite {
    Q_OBJECT

    QStringList missing(const QString& names) const {
        QStringList absent = names.split(u' ');
        absent.removeIf([this](const QString& name) { return window().findChild<QWidget*>(name) != nullptr; });
        return absent;
    }

    /// Folds every section but the outline's, and turns to the tab that the control is not on.
    void putAway(const QString& name) {
        auto* tabs = find<QTabBar>("propertyTabs");
        if (find(name)->isVisible())
            tabs->setCurrentIndex(1 - tabs->currentIndex());
        for (QAbstractButton* heading : find("propertyScroller")->findChildren<QAbstractButton*>())
            if (heading->property("heading").toBool())
                heading->setChecked(false);
    }

    /// Each step is a control that is pushed, or `name=text` for one that takes a text. Each must make one edit.
    void work(const QStringList& steps) {
        for (const QString& step : steps) {
            const QString name = step.section(u'=', 0, 0);
            const QString text = step.section(u'=', 1);
            const int edits = history().index();
            putAway(name);
            if (text.isEmpty())
                push(name);
            else if (find(name)->inherits("QComboBox"))
                choose(name, text);
            else
                enter(name, text);
            if (QApplication::activeModalWidget())
                chooseFiles({tempPath("image.png")});
            QVERIFY2(history().index() == edits + 1, qPrintable(step));
            putAway(name);
            if (!text.isEmpty())
                QCOMPARE(textOf(name), text);
        }
    }

    void showSmall(Scene scene) {
        QImage image(2, 2, QImage::Format_RGB32);
        image.fill(Qt::cyan);
        QVERIFY(image.save(tempPath("image.png")));
        showScene(std::move(scene));
        viewport().setUpdatesEnabled(false); // No picture is looked at, and each would take time.
    }

    void select(const QString& name) { editor().document.select(Selection(ObjectIds{idOf(name)})); }

private Q_SLOTS:
    void everyNameIsThere() {
        QCOMPARE(missing("viewport sceneTree sceneFilter historyList viewsList warningsList zFightList zFightNudge "
                         "zFightOffset clashList clashGhost statusSplit bannerText statusHint statusPointed "
                         "statusProbe statusGrid importTarget taskBar propertyScroller toolBar "
                         "objectArea objectVolume objectCentreOfMass sectionCutArea sectionAlignFaceButton "
                         "dimensionValue explodeSubject explodeReset explodePlan labelRelease labelNotes "
                         "viewsAdd viewsUpdate viewsRename viewsDelete viewsUp viewsDown viewsCameraOnly "
                         "partsList partsNote partsNumber partsExport sourceCredit objectExtras "
                         "outlineWidthSlider outlineColorButton materialOpacitySlider materialColorButton "
                         "explodeSlider spaceOfferUnit spaceOfferUp viewOffer viewOfferText viewOfferAccept "
                         "viewOfferClose labelSection dimensionSection sourceSection linesSection outlineSection"),
                 QStringList());
        for (const QString task : {"load", "save", "export", "split", "distance", "clash", "zFight", "explosion"})
            QCOMPARE(missing(QString("%1Name %1Progress %1Cancel").arg(task)), QStringList());
        for (const QString offer : {"spaceOffer", "reloadOffer"})
            QCOMPARE(missing(QString("%1 %1Text %1Always %1Accept %1Close").arg(offer)), QStringList());
        QCOMPARE(missing("fileOpenTool fileSaveTool editUndoTool editRedoTool toolSelectTool toolBoxTool toolLassoTool "
                         "selectThroughTool toolMoveTool toolRotateTool toolScaleTool toolMeasureTool "
                         "toolLocalAxesTool toolSnapTool toolSurfaceTool addMenuTool addSectionTool viewFrameAllTool "
                         "viewFrameSelectionTool viewOrthographicTool viewGridTool viewOutlinesTool lookMenuTool "
                         "bufferMenuTool findZFightingTool findClashesTool fileExportPictureTool helpSearchTool"),
                 QStringList());

        showScene(fourBoxes());
        trigger("toolMate");
        click(at(-2, 0));
        click(at(2, 0));
        QCOMPARE(missing("mateBar mateFlip mateOffset mateDone"), QStringList());
        push("mateDone");
        push("fileExportPictureTool");
        QCOMPARE(missing("pictureDialog pictureFormat pictureAllViews pictureViewsNote pictureWidth pictureHeight "
                         "pictureKeepsShape pictureTransparent pictureOutlines pictureScalesLines pictureGrid "
                         "pictureFills pictureScale picturePaper pictureIds pictureDepth pictureCopy"),
                 QStringList());
    }

    void anObjectsControlsComeOut() {
        showSmall(sceneOf({box("crate", {0, 0, 0}, {1, 2, 3})}));
        select("crate");
        push("lookSection");
        QCOMPARE(QStringList({textOf("selectionTitle"), textOf("objectSize"), textOf("objectTriangles"),
                              textOf("objectSolid")}),
                 QStringList({"crate", "1 × 2 × 3", "12", "Yes."}));
        QTRY_COMPARE(textOf("objectVolume"), "6");
        for (const QString axis : {"X", "Y", "Z"})
            work({"position" + axis + "=2", "rotation" + axis + "=30", "scale" + axis + "=4"});
        work({"objectName=lid", "materialColor=#102030", "materialOpacity=0.5", "materialMetallic=0.25",
              "materialRoughness=0.75", "materialTexture", "materialTextureClear", "materialTwoSided",
              "hasOwnOutlineColor", "ownOutlineColor=#00ff00", "keepsOutline", "exemptFromCuts", "depthFunction=Always",
              "depthWrite", "faceCulling=None", "decalOffset=2", "objectLocked", "objectVisible"});

        for (const QString section : {"object", "effect", "measures", "material", "surface", "explode", "look", "sky",
                                      "labels", "depth", "units"}) {
            putAway(section + "Section");
            push(section + "Section");
            QVERIFY2(find<QAbstractButton>(section + "Section")->isChecked(), qPrintable(section));
        }
    }

    void theControlsOfOtherKindsComeOut() {
        showSmall(sceneOf({shape("first", Primitive::Plane), shape("second", Primitive::Plane, {2, 0, 0}),
                           box("block", {-2, 0, 0})}));
        select("first");
        work({"effectKind=Mirror", "mirrorStrength=0.3", "effectKind=Portal", "portalTarget=second",
              "portalFrameWidth=0.2", "portalFrameColor=#123456", "portalKind=Window onto a group"});
        select("block");
        trigger("addLabel");
        work({"labelText=Block", "labelIsBalloon", "labelVisible"});
        select("block");
        work({"effectKind=Cutter", "cutterHatched"});
        trigger("addSection");
        work({"sectionHatched", "sectionFlipButton", "sectionAlignXButton", "sectionAlignYButton"});
    }

    void theScenesControlsComeOutWhileSomethingIsSelected() {
        showSmall(fourBoxes());
        select("front");
        work({"outlineColor=#00ff00", "outlineWidth=5", "outlineHidden=Hide", "outlineJoin=One outline each",
              "outlineActiveColor=#112233", "outlineHoverColor=#445566", "outlineStyle=Scaled copy", "outlineScale=1.2",
              "outlineEnabled"});
        work({"skyKind=Gradient", "skyZenith=#000011", "skyHorizon=#000022", "skyGround=#000033", "skyKind=Panorama",
              "skyPanorama", "skyPanoramaClear", "skyKind=Six images", "skyPositiveX", "skyNegativeZ"});
        work({"depthFormat=24-bit",
              "depthRangeManual",
              "nearPlane=0.5",
              "farPlane=50",
              "nestingDepth=1",
              "exportUnit=Inches",
              "exportUp=Z up",
              "sceneUnit=Millimetres",
              "labelsSize=20",
              "labelsRepeat",
              "trails",
              "explode=0.5",
              "colorBy=Part",
              "background=#202020",
              "backgroundClear",
              "look=Lines",
              "linesColor=#000044",
              "linesWidth=3",
              "linesCreaseAngle=50",
              "linesHidden=Dashed"});
        QCOMPARE(selected(), "front");
    }
};

FRISKET_SUITE(ReleasedNamesTest);

} // namespace frisket::test

#include "released_names_test.moc"
