#include "tests/ui/window_suite.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDockWidget>
#include <QMenuBar>
#include <QToolBar>
#include <QTreeWidget>

namespace frisket::test {

class CommandsTest : public WindowSuite {
    Q_OBJECT

    /// Qt's own parts of a control, such as a combo box's list, go by the control's name.
    static bool isControl(const QWidget* widget) {
        const auto isKind = [](const QWidget* candidate) {
            for (const char* kind :
                 {"QAbstractButton", "QAbstractItemView", "QAbstractSpinBox", "QComboBox", "QLineEdit", "QSlider"})
                if (candidate->inherits(kind))
                    return true;
            return false;
        };
        for (const QWidget* above = widget->parentWidget(); above; above = above->parentWidget())
            if (isKind(above) || above->inherits("QTabBar"))
                return false;
        return isKind(widget) && !widget->objectName().startsWith("qt_");
    }

private Q_SLOTS:
    void noTwoShortcutsClash() {
        QHash<QKeySequence, QString> owners;
        const auto claim = [&](const QKeySequence& keys, const QString& owner) {
            QVERIFY2(!owners.contains(keys), qPrintable(owner + " and " + owners.value(keys)));
            QVERIFY2(keys.count() == 1 && keys[0].key() != Qt::Key_unknown, qPrintable(owner));
            owners.insert(keys, owner);
        };
        for (const QAction* menu : window().menuBar()->actions())
            claim(QKeySequence::mnemonic(menu->text()), menu->text());
        for (const QAction* action : window().findChildren<QAction*>())
            for (const QKeySequence& keys : action->shortcuts())
                claim(keys, action->objectName());
        QVERIFY(owners.size() > 70);
    }

    void noMenuRepeatsAMnemonic() {
        for (const QMenu* menu : window().findChildren<QMenu*>()) {
            QSet<QKeySequence> taken;
            for (const QAction* action : menu->actions()) {
                const QKeySequence key = QKeySequence::mnemonic(action->text());
                QVERIFY2(key.isEmpty() || !taken.contains(key), qPrintable(action->text()));
                taken << key;
            }
        }
    }

    void everyCommandIsInAMenu() {
        for (const QAction* action : window().actions())
            QVERIFY2(
                std::ranges::any_of(action->associatedObjects(), [](QObject* user) { return user->inherits("QMenu"); }),
                qPrintable(action->objectName()));
    }

    void everyControlIsNamedAndTakesTheKeyboard() {
        trigger("editPreferences");
        QSet<QString> names;
        for (const QWidget* widget : window().findChildren<QWidget*>()) {
            if (!isControl(widget))
                continue;
            const QString name = widget->objectName();
            QVERIFY2(!name.isEmpty() && !names.contains(name), qPrintable(name + widget->metaObject()->className()));
            QVERIFY2(!widget->accessibleName().isEmpty(), qPrintable(name));
            QVERIFY2(name.endsWith("Tool") || (widget->focusPolicy() & Qt::TabFocus), qPrintable(name));
            names << name;
        }
        QVERIFY(names.size() > 120);
    }

    void toolbarButtonsHaveIconsAndTellTheirKeys() {
        for (const QAction* action : find<QToolBar>("toolBar")->actions()) {
            if (action->objectName().isEmpty())
                continue;
            QVERIFY2(!action->icon().pixmap(24).isNull(), qPrintable(action->objectName()));
            QVERIFY(action->toolTip().contains(action->shortcut().toString(QKeySequence::NativeText)));
        }
    }

    void theSearchFindsAndRunsCommands() {
        keys("Ctrl+K");
        type("add tor");
        keys("Return");
        QCOMPARE(selected(), "Torus");
        QVERIFY(!QApplication::activePopupWidget());
    }

    void theSheetListsTheKeys() {
        keys("F1");
        const auto rows =
            find<QTreeWidget>("shortcutList")->findItems("Outlines", Qt::MatchExactly | Qt::MatchRecursive);
        QCOMPARE(rows.size(), 1);
        QCOMPARE(rows.first()->text(1), "F5");
    }

    void f6VisitsThePanels() {
        showScene(fourBoxes());
        keys("F6, Down");
        QVERIFY(find("sceneTree")->hasFocus() && !selected().isEmpty());
        keys("F6, F6, F6"); // Views and history lie between.
        QVERIFY(find("propertiesDock")->isAncestorOf(QApplication::focusWidget()));
        keys("F6");
        QVERIFY(viewport().hasFocus());
    }

    void layoutAndPreferencesPersistAndReset() {
        const auto isLight = [] { return QApplication::palette().window().color().lightness() > 128; };
        trigger("sceneDockToggle");
        trigger("editPreferences");
        choose("theme", "Light");
        push("cancel");
        window().close();
        reopenWindow();
        QVERIFY(!find("sceneDock")->isVisible() && isLight());

        trigger("windowResetLayout");
        trigger("editPreferences");
        push("resetPreferences");
        QVERIFY(find("sceneDock")->isVisible() && !isLight());
    }

    void damagedSettingsAreIgnored() {
        for (const char* key : {"look/theme", "look/samples", "outline/width", "outline/color", "window/layout"})
            QSettings().setValue(key, -77);
        reopenWindow();
        QVERIFY(scene().settings().outline == OutlineSettings());
        QCOMPARE(editor().preferences.values().samples, PreferenceValues().samples);
        QVERIFY(find("sceneDock")->isVisible());
    }
};

FRISKET_SUITE(CommandsTest);

} // namespace frisket::test

#include "commands_test.moc"
