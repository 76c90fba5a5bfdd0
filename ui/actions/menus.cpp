#include "ui/actions/menus.h"

#include "ui/actions/menu_filling.h"
#include "ui/editor.h"
#include "ui/files/scene_files.h"

#include <QFileInfo>
#include <QMainWindow>
#include <QMenuBar>

namespace frisket {
namespace {

void listRecentFiles(QMenu& menu, Preferences& preferences, SceneFiles& files) {
    menu.clear();
    for (const QString& path : preferences.recentFiles())
        menu.addAction(asMenuText(QFileInfo(path).fileName()), &files, [&files, path] { files.open({path}); })
            ->setToolTip(asToolTip(path));
    const bool hasAny = !menu.isEmpty();
    menu.addSeparator();
    menu.addAction(Text::tr("Clear List"), &preferences, &Preferences::clearRecentFiles)->setEnabled(hasAny);
}

void listNamedViews(QMenu& menu, const ActionSet& actions, Editor& editor) {
    menu.clear();
    fill(&menu, actions, "viewSave |");
    const std::vector<NamedView>& views = editor.scene().settings().views;
    for (std::size_t index = 0; index < views.size(); ++index) {
        if (views[index].step)
            continue;
        menu.addAction(asMenuText(views[index].name), &editor.view, [&editor, &views, index] {
            if (index < views.size())
                editor.shownView.show(index);
        });
    }
}

void buildFileMenu(QMenu* menu, const ActionSet& actions, Editor& editor, SceneFiles& files) {
    fill(menu, actions, "fileNew fileOpen");
    QMenu* recent = addMenu(menu, "recentMenu", Text::tr("Open &Recent"));
    recent->setToolTipsVisible(true);
    QObject::connect(recent, &QMenu::aboutToShow, &files,
                     [&, recent] { listRecentFiles(*recent, editor.preferences, files); });
    fill(
        menu, actions,
        "fileImport fileRecover | fileReload fileSources fileCompare fileSpace | fileSave fileSaveAs | fileExportScene "
        "fileExportSelection fileExportParts fileExportManual fileExportPicture "
        "fileCopyPicture | fileQuit");
}

void buildViewMenu(QMenu* menu, const ActionSet& actions, Editor& editor) {
    fill(menu, actions, "viewFrameAll viewFrameSelection viewOrthographic");
    fill(addMenu(menu, "cameraMenu", Text::tr("&Camera")), actions,
         "viewFront viewBack viewRight viewLeft viewTop viewBottom viewCorner | viewOrbitLeft viewOrbitRight "
         "viewOrbitUp viewOrbitDown | viewZoomIn viewZoomOut viewFieldOfView");
    fill(addMenu(menu, "frameMenu", Text::tr("&Picture Frame")), actions,
         "viewPictureFrame | frame16x9 frame3x2 frame4x3 frameSquare frame9x16 frameSize");
    QMenu* views = addMenu(menu, "namedViewsMenu", Text::tr("&Saved Views"));
    listNamedViews(*views, actions, editor);
    QObject::connect(views, &QMenu::aboutToShow, &actions, [&, views] { listNamedViews(*views, actions, editor); });
    fill(menu, actions, "| viewGrid viewOutlines");
    fill(addMenu(menu, "lookMenu", Text::tr("Loo&k")), actions,
         "lookPlain lookStudio lookTechnical lookLines lookLit | viewColorByPart");
    fill(addMenu(menu, "bufferMenu", Text::tr("&Buffer View")), actions,
         "bufferShaded bufferUnlit bufferWireframe | bufferDepth bufferRawDepth bufferStencil bufferIds "
         "bufferOverdraw");
}

void buildObjectMenu(QMenu* menu, const ActionSet& actions) {
    fill(addMenu(menu, "transformMenu", Text::tr("T&ransform")), actions,
         "objectMove objectRotate objectScale objectDrop lightAim | resetPosition resetRotation resetScale");
    fill(addMenu(menu, "nudgeMenu", Text::tr("Nudg&e")), actions,
         "nudgeLeft nudgeRight nudgeForward nudgeBack nudgeUp nudgeDown | nudgeLeftFar nudgeRightFar nudgeForwardFar "
         "nudgeBackFar nudgeUpFar nudgeDownFar");
    fill(addMenu(menu, "gizmoMenu", Text::tr("Gi&zmo")), actions,
         toolsIn(ToolGroup::Gizmo) + "| toolLocalAxes toolSnap toolSurface");
    fill(addMenu(menu, "placeMenu", Text::tr("Place by &Features")), actions, toolsIn(ToolGroup::Place));
    QMenu* align = addMenu(menu, "alignMenu", Text::tr("Alig&n and Distribute"));
    for (const QChar axis : {u'X', u'Y', u'Z'})
        fill(addMenu(align, QStringLiteral("alignMenu") + axis, Text::tr("Along &%1").arg(axis)), actions,
             QStringLiteral("alignLow%1 alignCentre%1 alignHigh%1 | distribute%1").arg(axis));
    fill(menu, actions, "| objectGroup objectUngroup objectUnparent | objectHide objectIsolate objectShowAll");
    fill(addMenu(menu, "ghostMenu", Text::tr("Ghost&s")), actions, "objectGhost objectGhostOthers objectSolidAll");
    fill(addMenu(menu, "lockMenu", Text::tr("&Locks")), actions, "objectLock objectUnlockAll");
}

} // namespace

void buildMenuBar(QMainWindow& window, const ActionSet& actions, Editor& editor, SceneFiles& files, StepEditor& steps) {
    QMenuBar* bar = named(window.menuBar(), "menuBar", Text::tr("Menus"));
    buildFileMenu(addMenu(bar, "fileMenu", Text::tr("&File")), actions, editor, files);
    fill(addMenu(bar, "editMenu", Text::tr("&Edit")), actions,
         "editUndo editRedo | editCut editCopy editPaste editDelete editRename | editDuplicate objectDuplicateMove "
         "objectRepeat objectArray | editPreferences");
    QMenu* select = fill(addMenu(bar, "selectMenu", Text::tr("&Select")), actions,
                         "selectAll selectNone selectInvert selectParent selectLabels");
    fill(addMenu(select, "selectSameMenu", Text::tr("Select Sa&me")), actions,
         "selectSameMesh selectSameMaterial selectSameName");
    fill(select, actions, "selectByName |" + toolsIn(ToolGroup::Select) + "selectThrough");
    fill(addMenu(bar, "addMenu", Text::tr("A&dd")), actions,
         "addBox addSphere addCylinder addCone addTorus addPlane | addSun addPointLight addSpotLight | "
         "addSection addCutter addMirror addPortals | "
         "addLabel");
    buildObjectMenu(addMenu(bar, "objectMenu", Text::tr("&Object")), actions);
    fill(addMenu(bar, "assemblyMenu", Text::tr("Assem&bly")), actions,
         "viewExplode addBalloons | objectOnePiece objectSplit |" + toolsIn(ToolGroup::Object) +
             "objectDistance findClashes");
    buildStepsMenu(addMenu(bar, "stepsMenu", Text::tr("S&teps")), actions, editor, steps);
    fill(addMenu(bar, "effectMenu", Text::tr("Effe&cts")), actions,
         "effectCutter effectMirror effectLinkPortals effectNone | sectionFlip sectionAlignX sectionAlignY "
         "sectionAlignZ sectionAlignFace | findZFighting");
    buildViewMenu(addMenu(bar, "viewMenu", Text::tr("&View")), actions, editor);

    QMenu* samples = addMenu(bar, "samplesMenu", Text::tr("Sa&mples"));
    for (const Sample& sample : findSamples())
        samples->addAction(asMenuText(sample.title), &files, [&files, sample] { files.openSample(sample); })
            ->setObjectName(QStringLiteral("sample-") + sample.name);
    samples->setEnabled(!samples->isEmpty());

    fill(addMenu(bar, "windowMenu", Text::tr("&Window")), actions,
         "sceneDockToggle viewsDockToggle historyDockToggle propertiesDockToggle | partsDockToggle stepsDockToggle "
         "clashDockToggle "
         "zFightDockToggle warningsDockToggle | windowNextPanel windowFullScreen windowResetLayout");
    fill(addMenu(bar, "helpMenu", Text::tr("Hel&p")), actions, "helpSearch helpShortcuts | helpSystem helpAbout");
}

} // namespace frisket
