#include "tests/ui/window_suite.h"
#include "ui/main_window.h"

#include <QApplication>
#include <QDockWidget>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>
#include <QTreeWidget>

namespace frisket::test {

/// The toolbar, the panels' places, the right-click menu and the choice of keys.
class WindowTest : public WindowSuite {
    Q_OBJECT

    void resizeTo(QSize size) {
        window().resize(size);
        QTRY_COMPARE(window().windowHandle()->size(), size);
        settle();
    }

    QDockWidget* dock(const QString& name) const { return find<QDockWidget>(name + "Dock"); }
    QString keysOf(const QString& name) const { return QKeySequence::listToString(find<QAction>(name)->shortcuts()); }

    /// Down to the first separator, with a star on those that are ticked.
    QString listedIn(const QString& menu) const {
        QStringList texts;
        for (const QAction* entry : find<QMenu>(menu)->actions()) {
            if (entry->isSeparator())
                break;
            texts << entry->text() + (entry->isChecked() ? "*" : "");
        }
        return texts.join(", ");
    }

    void findInKeys(const QString& command) const {
        push("keysSearch");
        keys("Ctrl+A");
        type(command);
    }

    /// `sofa` is a whole, with `cushion` before `frame`. Behind it stands `wall`, which is locked.
    void showRoom() {
        Scene room;
        const ObjectId sofa = room.add({.name = "sofa", .grouping = Grouping::Whole});
        room.add(box("cushion"), sofa);
        room.add(box("frame", {0, 0, -2}), sofa);
        Object wall = box("wall", {0, 0, -5}, {3, 3, 1});
        wall.isLocked = true;
        room.add(wall);
        room.add(box("lamp", {2.5, 0, 0}));
        showScene(room);
    }

private Q_SLOTS:
    void aSmallWindowKeepsItsViewportAndEveryButton() {
        showScene(fourBoxes());
        const int treeWidth = dock("scene")->width();
        resizeTo({1024, 700});
        click(at(0, 0));
        trigger("addBalloons");
        settle();
        QCOMPARE(window().size(), QSize(1024, 700));
        QVERIFY2(viewport().width() >= 560, qPrintable(QString::number(viewport().width())));
        auto* bar = find<QToolBar>("toolBar");
        for (QAction* action : bar->actions())
            QVERIFY2(bar->widgetForAction(action)->isVisible(), qPrintable(action->objectName()));
        resizeTo({1366, 768});
        QCOMPARE(dock("scene")->width(), treeWidth);
    }

    void aWindowOpensWithTheViewportSizeAskedFor() {
        for (const QSize size : {QSize(640, 480), QSize(900, 600)}) {
            Editor other;
            MainWindow opened(other);
            opened.resizeViewport(size);
            opened.show();
            QVERIFY(QTest::qWaitForWindowExposed(&opened));
            QCOMPARE(opened.viewport().size(), size);
        }
    }

    void theButtonsUnderMoreWorkByTheirNames() {
        showScene(fourBoxes());
        click(at(0, 0));
        for (const QString name : {"selectThrough", "toolLocalAxes", "toolSnap", "toolSurface", "viewOrthographic",
                                   "viewGrid", "viewOutlines"}) {
            const bool wasOn = find<QAction>(name)->isChecked();
            push(name + "Tool");
            QVERIFY2(find<QAction>(name)->isChecked() != wasOn && !QApplication::activePopupWidget(), qPrintable(name));
        }
        push("findClashesTool");
        QVERIFY(dock("clash")->isVisible());
        push("helpSearchTool");
        type("no such <thing>");
        QVERIFY(find("commandSearchNote")->isVisible());
        QCOMPARE(textOf("commandSearchNote"), "No command matches \"no such <thing>\".");
        keys("Esc");
        push("viewSaveTool");
        QCOMPARE(scene().settings().views.size(), 1U);
    }

    void partsOpenWithoutCoveringViews() {
        showScene(fourBoxes());
        QVERIFY(!dock("parts")->isVisible());
        const QRect views = dock("views")->geometry();
        keys("Ctrl+Shift+T");
        QVERIFY(dock("parts")->isVisible() && dock("parts")->width() == viewport().width());
        QCOMPARE(dock("views")->geometry(), views);
    }

    void aStoredLayoutLosesOnlyItsSharedTabs() {
        window().addDockWidget(Qt::LeftDockWidgetArea, dock("parts"));
        dock("parts")->show();
        window().tabifyDockWidget(dock("history"), dock("views"));
        window().tabifyDockWidget(dock("views"), dock("parts"));
        dock("properties")->hide();
        settle();
        QSettings().setValue("window/layout", window().saveState());
        reopenWindow();
        QVERIFY(!dock("properties")->isVisible() && !dock("parts")->isVisible());
        QCOMPARE(window().dockWidgetArea(dock("parts")), Qt::BottomDockWidgetArea);
        for (const char* name : {"scene", "views", "history"})
            QVERIFY2(!dock(name)->visibleRegion().isEmpty() && window().tabifiedDockWidgets(dock(name)).isEmpty(),
                     name);

        window().tabifyDockWidget(dock("history"), dock("views")); // Tabs that the user makes now are kept.
        window().close();
        reopenWindow();
        QCOMPARE(window().tabifiedDockWidgets(dock("history")), QList{dock("views")});
    }

    void theStatusBarTellsOfBuffersOnlyInABufferView() {
        showScene(fourBoxes());
        moveTo(at(2, 0));
        QCOMPARE(textOf("statusProbe"), "Depth 19.5 from the camera");
        trigger("bufferStencil");
        moveTo(at(-2, 0));
        QVERIFY(textOf("statusProbe").contains("step") && textOf("statusProbe").contains("stencil"));
    }

    void aRightClickListsWholesAndOffersCommandsForTheNearest() {
        showRoom();
        click(at(2.5, 0));
        click(at(0, 0), {}, Qt::RightButton);
        QCOMPARE(listedIn("contextMenu"), "sofa*, wall (locked), Meshes Here");
        QCOMPARE(listedIn("contextMeshesMenu"), "cushion, frame, wall (locked)");
        keys("Esc");
        QCOMPARE(selected(), "lamp");

        click(at(0, 0), {}, Qt::RightButton);
        keys("Down, Down, Return");
        QCOMPARE(selected(), "wall");

        editor().view.editModes([this](ViewModes& modes) { modes.entered = idOf("sofa"); });
        click(at(0, 0), {}, Qt::RightButton);
        QCOMPARE(listedIn("contextMenu"), "cushion*, frame, wall (locked)");
        auto* menu = find<QMenu>("contextMenu");
        clickIn(menu, menu->actionGeometry(find<QAction>("objectHide")).center());
        QVERIFY(!object("cushion").isVisible && object("wall").isVisible);
    }

    void thePreferenceListsMeshes() {
        showRoom();
        trigger("editPreferences");
        choose("clickSelects", "The mesh");
        push("cancel");
        click(at(0, 0), {}, Qt::RightButton);
        QCOMPARE(listedIn("contextMenu"), "cushion*, frame, wall (locked)");
        keys("Esc");
    }

    void aChosenKeyWorksIsToldAndIsKept() {
        trigger("editPreferences");
        findInKeys("grid");
        keys("Return, Alt+F");
        QCOMPARE(textOf("keysNote"), "Alt+F opens the File menu. Press another key, or Esc.");
        keys("Ctrl+J");
        push("keysAdd");
        keys(";");
        findInKeys("F5");
        push("keysRemove");
        findInKeys("zzz");
        QCOMPARE(textOf("keysNote"), "No command matches \"zzz\".");
        reopenWindow();
        QCOMPARE(keysOf("viewGrid"), "Ctrl+J; ;");
        QCOMPARE(keysOf("viewOutlines"), "");
        QCOMPARE(find("viewGridTool")->toolTip(), "Grid (Ctrl+J)");
        QCOMPARE(find("viewOutlinesTool")->toolTip(), "Outlines");
        keys("F4");
        QVERIFY(!editor().preferences.values().showsGrid);
        keys("Ctrl+J");
        QVERIFY(editor().preferences.values().showsGrid);
        keys("F1");
        const auto rows = find<QTreeWidget>("shortcutList")->findItems("Grid", Qt::MatchExactly | Qt::MatchRecursive);
        QCOMPARE(rows.value(0)->text(1), "Ctrl+J  or  ;");
    }

    void aKeyInUseIsOnlyTakenWhenAgreed() {
        trigger("editPreferences");
        keys("Ctrl+Tab");
        type("grid");
        keys("Return, X");
        QCOMPARE(textOf("keysNote"), "X is the key of Delete. Give it to Grid instead?");
        push("keysLeave");
        QCOMPARE(keysOf("viewGrid") + '/' + keysOf("editDelete"), "F4/Del; X");
        push("keysChange");
        keys("X, Return");
        QCOMPARE(keysOf("viewGrid") + '/' + keysOf("editDelete"), "X/Del");
        findInKeys("delete");
        push("keysReset");
        push("keysTake");
        QCOMPARE(keysOf("viewGrid") + '/' + keysOf("editDelete"), "/Del; X");
        push("keysResetAll");
        QCOMPARE(keysOf("viewGrid"), "F4");
        QVERIFY(Preferences().values().keys.empty());
    }

    void damagedKeysLeaveTheDefaults() {
        QSettings().setValue("keys/viewGrid", "Ctrl+Nonsense");
        QSettings().setValue("keys/noSuchCommand", "F4");
        QSettings().setValue("keys/fileOpen", "J");
        QSettings().setValue("keys/fileSave", "J");
        reopenWindow();
        QCOMPARE(keysOf("viewGrid"), "F4");
        QCOMPARE(keysOf("fileOpen") + keysOf("fileSave"), "J");
    }
};

FRISKET_SUITE(WindowTest);

} // namespace frisket::test

#include "window_test.moc"
