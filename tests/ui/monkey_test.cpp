#include "core/drawing/annotation.h"
#include "tests/support/scene_compare.h"
#include "tests/support/stored_scenes.h"
#include "tests/ui/window_suite.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QDrag>
#include <QSlider>
#include <QThread>
#include <QTimer>
#include <QWindow>

#include <random>

namespace frisket::test {

/// FRISKET_MONKEY_STEPS and FRISKET_MONKEY_SEED set the length and the seed.
class MonkeyTest : public WindowSuite {
    Q_OBJECT

    std::mt19937 m_random;

    int below(qsizetype limit) { return int(m_random() % std::max<qsizetype>(limit, 1)); }

    template <class List>
    auto anyOf(const List& list) {
        return list[below(std::ssize(list))];
    }

    QPoint anyPointIn(const QWidget* widget) {
        const QPoint inside{below(widget->width()), below(widget->height())};
        return viewport().mapFromGlobal(widget->mapToGlobal(inside));
    }

    Qt::KeyboardModifiers anyModifiers() {
        return below(3) > 0 ? Qt::NoModifier
                            : anyOf(std::array{Qt::ShiftModifier, Qt::ControlModifier, Qt::AltModifier});
    }

    Qt::MouseButton anyButton() {
        return below(4) > 0 ? Qt::LeftButton : anyOf(std::array{Qt::MiddleButton, Qt::RightButton});
    }

    QPoint near(QPoint position, int reach) {
        const QPoint moved = position + QPoint{below(2 * reach) - reach, below(2 * reach) - reach};
        const QRect inside = window().rect().translated(-viewport().pos());
        return {std::clamp(moved.x(), inside.left(), inside.right()),
                std::clamp(moved.y(), inside.top(), inside.bottom())};
    }

    /// From near the gizmo half of the time, so that its handles get dragged.
    void dragInViewport() {
        const auto frame = gizmoFrame(scene(), editor().selection(), AxisSpace::World);
        const auto centre = frame ? viewport().toolScreen().project(frame->origin) : std::nullopt;
        QPoint start = anyPointIn(&viewport());
        if (centre && glm::length(*centre) < 1000 && below(2) == 0)
            start = near({int(centre->x), int(centre->y)}, 60);
        const Qt::MouseButton button = anyButton();
        const Qt::KeyboardModifiers modifiers = anyModifiers();
        press(start, modifiers, button);
        moveTo(near(start, 30), modifiers);
        if (const int interruption = below(8); interruption == 0)
            pressAKey();
        else if (interruption == 1)
            triggerACommand();
        closeWhatOpened();
        release(near(start, 100), modifiers, button);
    }

    void pressAKey() {
        const QStringList plain{"Esc", "Return", "Tab", "Up", "Down", "Left", "Right", "Space", "Shift+X", "Y", "G"};
        const QString key = below(2) == 0 ? anyOf(plain) : anyOf(window().actions())->shortcut().toString();
        keys(key);
    }

    void triggerACommand() {
        QAction* action = anyOf(window().actions());
        if (!action->objectName().endsWith("DockToggle") || !action->isChecked() || below(4) == 0)
            action->trigger();
    }

    /// Two clicks in the middle of the view, where the objects are, and a key.
    void useAFeatureTool() {
        find<QAction>(anyOf(QStringList{"toolMate", "toolMate", "toolLayFlat", "toolPivot", "toolHoleSection"}))
            ->trigger();
        for (int count = 0; count < 2; ++count)
            click(near(viewport().rect().center(), 80));
        keys(anyOf(QStringList{"Shift+F", "Return", "Esc"}));
    }

    /// Labels are small and come only at rest, so that chance alone would never drag one.
    void useAFigureTool() {
        const QString name = anyOf(QStringList{"viewExplode", "addLabel", "addBalloons", "viewSave", "viewSave"});
        find<QAction>(name)->trigger();
        closeWhatOpened();
        if (name == "viewSave") {
            if (find("viewsList")->isVisible())
                click(anyPointIn(find("viewsList")));
            return;
        }
        if (viewport().view().detail == Detail::Moving) // A key has started a move, which has no rest.
            keys("Esc");
        settle();
        if (const auto& figures = viewport().renderer()->shownAnnotations().figures; !figures.empty()) {
            const QPoint start = near(anyOf(figures).plate.center().toPoint(), 1);
            drag({start, near(start, 30), near(start, 100)});
        }
    }

    void workAPanelControl() {
        const QString dock = below(4) > 0 ? "propertiesDock" : anyOf(QStringList{"viewsDock", "partsDock"});
        QWidgetList controls = find(dock)->findChildren<QWidget*>();
        controls.removeIf([](const QWidget* widget) {
            return widget->accessibleName().isEmpty() || !widget->isVisible() || !widget->isEnabled();
        });
        if (controls.isEmpty())
            return;
        QWidget* control = anyOf(controls);
        if (auto* box = qobject_cast<QComboBox*>(control))
            box->setCurrentIndex(below(box->count()));
        else if (auto* slider = qobject_cast<QSlider*>(control))
            slider->setValue(slider->minimum() + below(slider->maximum() - slider->minimum()));
        else if (auto* button = qobject_cast<QAbstractButton*>(control))
            button->click();
        else if (control->inherits("QAbstractSpinBox") || control->inherits("QLineEdit"))
            typeInto(control);
    }

    void typeInto(QWidget* control) {
        control->setFocus();
        keys("Ctrl+A");
        type(anyOf(QStringList{"0", "1", "-2.5", "0.001", "90", "1e12", "#20c040", "<i>&", "nan"}));
        if (below(4) > 0)
            keys("Return");
    }

    void step() {
        const int kind = below(22);
        const QPoint inViewport = anyPointIn(&viewport());
        const Qt::KeyboardModifiers modifiers = anyModifiers();
        if (editor().selection().isEmpty() && scene().size() > 0 && below(3) == 0) // Most commands need one.
            editor().document.select(Selection(ObjectIds{anyOf(scene().all())}));
        if (kind < 3)
            click(inViewport, modifiers, anyButton());
        else if (kind < 5)
            click(anyPointIn(below(2) == 0 ? find("sceneTree") : &window()), modifiers);
        else if (kind < 8)
            dragInViewport();
        else if (kind < 9)
            scroll(inViewport, {below(240) - 120, below(480) - 240}, modifiers);
        else if (kind < 10)
            moveTo(inViewport, modifiers);
        else if (kind < 13)
            pressAKey();
        else if (kind < 17)
            triggerACommand();
        else if (kind < 18)
            useAFeatureTool();
        else if (kind < 19)
            useAFigureTool();
        else
            workAPanelControl();
    }

    static void closeWhatOpened() {
        while (QWidget* popup = QApplication::activePopupWidget())
            popup->close();
        while (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget()))
            dialog->close();
    }

private Q_SLOTS:
    void randomInputThenUndoingAllGivesTheFirstScene() {
        const int steps = qEnvironmentVariable("FRISKET_MONKEY_STEPS", "200").toInt();
        m_random.seed(qEnvironmentVariable("FRISKET_MONKEY_SEED", "1").toUInt());
        const Scene first = sceneWithEveryFeature();
        window().resize(900, 520); // Fewer pixels make for quicker steps.
        QTRY_COMPARE(window().windowHandle()->width(), 900);
        showScene(first);
        keys("5, 0, Home");
        // These would end the scene or the window, and with it what there is to check.
        for (const char* name : {"fileNew", "fileQuit", "windowFullScreen"})
            find<QAction>(name)->setEnabled(false);

        // Toolbar menus and dragged rows run event loops of their own, which only a timer can end.
        QTimer escape;
        escape.callOnTimeout([] {
            QDrag::cancel();
            if (QThread::currentThread()->loopLevel() > 0)
                closeWhatOpened();
        });
        escape.start(50);
        int longestHistory = 0;
        for (int count = 0; count < steps && !QTest::currentTestFailed(); ++count) {
            step();
            longestHistory = std::max(longestHistory, history().index());
            QCoreApplication::processEvents();
            closeWhatOpened();
            QCOMPARE(takeGlErrors(), QStringList());
        }

        keys("Esc");
        viewport().setFocus();
        qInfo("%d steps left %d in the history, and %zu objects", steps, history().index(), scene().size());
        QVERIFY(longestHistory > 0);
        history().setIndex(0);
        QCOMPARE(firstDifference(scene(), first), QString());
    }
};

FRISKET_SUITE(MonkeyTest);

} // namespace frisket::test

#include "monkey_test.moc"
