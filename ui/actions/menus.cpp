#include "ui/actions/menus.h"

#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/files/scene_files.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/tools/tool_list.h"
#include "ui/viewport/selecting.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/controls.h"

#include <QFileInfo>
#include <QGuiApplication>
#include <QMainWindow>
#include <QMenuBar>
#include <QToolBar>
#include <QToolButton>

namespace frisket {
namespace {

/// `names` are actions' names with spaces between them, and "|" for a separator.
template <class Bar>
Bar* fill(Bar* bar, const ActionSet& actions, const QString& names) {
    for (const QString& name : names.split(u' ', Qt::SkipEmptyParts)) {
        if (name == u'|')
            bar->addSeparator();
        else
            bar->addAction(actions[name]);
    }
    return bar;
}

/// The names of a group's tools, with a space at each end.
QString toolsIn(ToolGroup group) {
    QString names(u' ');
    for (const ToolKind& kind : toolKinds())
        if (kind.group == group)
            names += kind.name + u' ';
    return names;
}

template <class Parent>
QMenu* addMenu(Parent* parent, const QString& name, const QString& title) {
    return named(parent->addMenu(title), name, plainLabel(title));
}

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
    for (std::size_t index = 0; index < views.size(); ++index)
        menu.addAction(asMenuText(views[index].name), &editor.view, [&editor, &views, index] {
            if (index < views.size())
                editor.shownView.show(index);
        });
}

void buildFileMenu(QMenu* menu, const ActionSet& actions, Editor& editor, SceneFiles& files) {
    fill(menu, actions, "fileNew fileOpen");
    QMenu* recent = addMenu(menu, "recentMenu", Text::tr("Open &Recent"));
    recent->setToolTipsVisible(true);
    QObject::connect(recent, &QMenu::aboutToShow, &files,
                     [&, recent] { listRecentFiles(*recent, editor.preferences, files); });
    fill(menu, actions,
         "fileImport fileRecover | fileReload fileSpace | fileSave fileSaveAs | fileExportScene fileExportSelection "
         "fileExportParts fileExportPicture "
         "fileCopyPicture | fileQuit");
}

void buildViewMenu(QMenu* menu, const ActionSet& actions, Editor& editor) {
    fill(menu, actions, "viewFrameAll viewFrameSelection viewOrthographic");
    fill(addMenu(menu, "cameraMenu", Text::tr("&Camera")), actions,
         "viewFront viewBack viewRight viewLeft viewTop viewBottom viewCorner | viewOrbitLeft viewOrbitRight "
         "viewOrbitUp viewOrbitDown | viewZoomIn viewZoomOut");
    QMenu* views = addMenu(menu, "namedViewsMenu", Text::tr("&Named Views"));
    listNamedViews(*views, actions, editor);
    QObject::connect(views, &QMenu::aboutToShow, &actions, [&, views] { listNamedViews(*views, actions, editor); });
    fill(menu, actions, "| viewExplode viewGrid viewOutlines");
    fill(addMenu(menu, "lookMenu", Text::tr("Loo&k")), actions,
         "lookPlain lookStudio lookTechnical lookLines | viewColorByPart");
    fill(addMenu(menu, "bufferMenu", Text::tr("&Buffer View")), actions,
         "bufferShaded bufferUnlit bufferWireframe | bufferDepth bufferRawDepth bufferStencil bufferIds "
         "bufferOverdraw");
}

QToolButton* addMenuButton(QToolBar& bar, QMenu* menu, const QString& iconName) {
    auto* button = named(new QToolButton, menu->objectName() + QStringLiteral("Tool"), menu->accessibleName());
    button->setText(menu->accessibleName());
    button->setToolTip(menu->accessibleName());
    button->setIcon(icon(iconName));
    button->setIconSize(bar.iconSize());
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setFocusPolicy(Qt::NoFocus);
    button->setMenu(menu);
    bar.addWidget(button);
    return button;
}

/// A button that reads as the first checked entry of its menu.
void addChoiceButton(QToolBar& bar, QMenu* menu, const QString& iconName) {
    QToolButton* button = addMenuButton(bar, menu, iconName);
    const auto rename = [menu, button] {
        const QList<QAction*> choices = menu->actions();
        if (const auto chosen = std::ranges::find_if(choices, &QAction::isChecked); chosen != choices.end())
            button->setText(plainLabel((*chosen)->text()));
    };
    rename();
    for (const QAction* action : menu->actions())
        QObject::connect(action, &QAction::toggled, button, rename);
}

} // namespace

void buildMenuBar(QMainWindow& window, const ActionSet& actions, Editor& editor, SceneFiles& files) {
    QMenuBar* bar = named(window.menuBar(), "menuBar", Text::tr("Menus"));
    buildFileMenu(addMenu(bar, "fileMenu", Text::tr("&File")), actions, editor, files);
    fill(addMenu(bar, "editMenu", Text::tr("&Edit")), actions,
         "editUndo editRedo | editCut editCopy editPaste editDuplicate editDelete editRename | editPreferences");
    QMenu* select = fill(addMenu(bar, "selectMenu", Text::tr("&Select")), actions,
                         "selectAll selectNone selectInvert selectParent selectLabels");
    fill(addMenu(select, "selectSameMenu", Text::tr("Select Sa&me")), actions,
         "selectSameMesh selectSameMaterial selectSameName");
    fill(select, actions, "selectByName |" + toolsIn(ToolGroup::Select) + "selectThrough");
    fill(addMenu(bar, "addMenu", Text::tr("A&dd")), actions,
         "addBox addSphere addCylinder addCone addTorus addPlane | addSection addCutter addMirror addPortals | "
         "addLabel addBalloons");

    QMenu* object =
        fill(addMenu(bar, "objectMenu", Text::tr("&Object")), actions,
             "objectMove objectRotate objectScale objectDrop objectDuplicateMove" + toolsIn(ToolGroup::Object));
    fill(addMenu(object, "placeMenu", Text::tr("Place by &Features")), actions, toolsIn(ToolGroup::Place));
    fill(addMenu(object, "gizmoMenu", Text::tr("Gi&zmo")), actions,
         toolsIn(ToolGroup::Gizmo) + "| toolLocalAxes toolSnap toolSurface");
    QMenu* align = addMenu(object, "alignMenu", Text::tr("Alig&n and Distribute"));
    for (const QChar axis : {u'X', u'Y', u'Z'})
        fill(addMenu(align, QStringLiteral("alignMenu") + axis, Text::tr("Along &%1").arg(axis)), actions,
             QStringLiteral("alignLow%1 alignCentre%1 alignHigh%1 | distribute%1").arg(axis));
    fill(object, actions,
         "objectDistance | objectGroup objectUngroup objectUnparent objectSplit | objectHide objectIsolate "
         "objectShowAll | objectGhost "
         "objectGhostOthers objectSolidAll | objectLock "
         "objectUnlockAll");
    fill(addMenu(bar, "effectMenu", Text::tr("Effe&cts")), actions,
         "effectCutter effectMirror effectLinkPortals effectNone | sectionFlip sectionAlignX sectionAlignY "
         "sectionAlignZ sectionAlignFace | findZFighting findClashes");
    buildViewMenu(addMenu(bar, "viewMenu", Text::tr("&View")), actions, editor);

    QMenu* samples = addMenu(bar, "samplesMenu", Text::tr("Sa&mples"));
    for (const Sample& sample : findSamples())
        samples->addAction(asMenuText(sample.title), &files, [&files, sample] { files.openSample(sample); })
            ->setObjectName(QStringLiteral("sample-") + sample.name);
    samples->setEnabled(!samples->isEmpty());

    fill(addMenu(bar, "windowMenu", Text::tr("&Window")), actions,
         "sceneDockToggle propertiesDockToggle historyDockToggle viewsDockToggle partsDockToggle zFightDockToggle "
         "clashDockToggle "
         "warningsDockToggle | "
         "windowNextPanel windowFullScreen windowResetLayout");
    fill(addMenu(bar, "helpMenu", Text::tr("Hel&p")), actions, "helpSearch helpShortcuts | helpSystem helpAbout");
}

void buildToolBar(QMainWindow& window, const ActionSet& actions) {
    QToolBar* bar = named(window.addToolBar(Text::tr("Toolbar")), "toolBar", Text::tr("Toolbar"));
    bar->setMovable(false);
    bar->setIconSize({20, 20});
    bar->toggleViewAction()->setVisible(false);
    fill(bar, actions,
         "fileOpen fileSave | editUndo editRedo | " + toolsIn(ToolGroup::Select) + "selectThrough |" +
             toolsIn(ToolGroup::Gizmo) + toolsIn(ToolGroup::Object) + "| toolLocalAxes toolSnap toolSurface |");
    addMenuButton(*bar, window.findChild<QMenu*>("addMenu"), "add");
    fill(bar, actions, "addSection | viewFrameAll viewFrameSelection viewOrthographic viewGrid viewOutlines |");

    addChoiceButton(*bar, window.findChild<QMenu*>("lookMenu"), "look");
    addChoiceButton(*bar, window.findChild<QMenu*>("bufferMenu"), "buffers");
    fill(bar, actions, "findZFighting findClashes");
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    fill(bar, actions, "fileExportPicture helpSearch");
    for (QAction* action : bar->actions())
        if (!action->objectName().isEmpty())
            named(bar->widgetForAction(action), action->objectName() + QStringLiteral("Tool"),
                  plainLabel(action->text()));
}

void showContextMenu(Viewport& viewport, const ActionSet& actions, Editor& editor, QPoint globalPosition,
                     const std::vector<Hit>& hits) {
    auto* menu = named(new QMenu(viewport.window()), "contextMenu", Text::tr("Context menu"));
    for (const Hit& hit : hits) {
        const ObjectId id = hit.id;
        QAction* entry = menu->addAction(asMenuText(displayName(editor.scene(), id)), &viewport, [&editor, id] {
            selectWith(editor.document, {&id, 1}, QGuiApplication::keyboardModifiers());
        });
        entry->setCheckable(true);
        entry->setChecked(editor.selection().contains(id));
        QObject::connect(entry, &QAction::hovered, &viewport, [&viewport, id] { viewport.setHovered(id); });
    }
    fill(
        menu, actions,
        editor.selection().isEmpty()
            ? "| viewFrameAll selectAll objectShowAll objectSolidAll editPaste | viewColorByPart"
            : "| viewFrameSelection selectParent editRename addLabel | editCopy editPaste editDuplicate editDelete | "
              "objectGroup objectUngroup objectSplit | objectHide objectIsolate objectShowAll objectLock | objectGhost "
              "objectGhostOthers objectSolidAll viewColorByPart");
    QObject::connect(&editor.document, &Document::treeAboutToChange, menu, &QMenu::close);
    QObject::connect(menu, &QMenu::aboutToHide, &viewport, [&viewport] { viewport.setHovered(ObjectId::None); });
    QObject::connect(menu, &QMenu::aboutToHide, menu, &QObject::deleteLater);
    menu->popup(globalPosition);
}

} // namespace frisket
