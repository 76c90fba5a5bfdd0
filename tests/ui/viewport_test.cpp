#include "tests/ui/window_suite.h"

#include <QApplication>
#include <QOpenGLContext>
#include <QSignalSpy>
#include <QSlider>
#include <QTimer>

namespace frisket::test {

class ViewportTest : public WindowSuite {
    Q_OBJECT

    const QColor m_orange{255, 128, 0};

    /// Pixels of exactly this colour along the row through the middle of `right`, to its right.
    int outlineWidth(const QColor& color) const {
        const QImage picture = frame();
        int count = 0;
        for (int x = at(2, 0).x(); x < at(3, 0).x(); ++x)
            count += picture.pixelColor(x, at(0, 0).y()) == color ? 1 : 0;
        return count;
    }

    void selectRight() {
        showScene(fourBoxes());
        click(at(2, 0));
    }

    const Camera& camera() const { return editor().view.camera(); }

private Q_SLOTS:
    void thePanelChangesTheOutlineWithoutRedrawingTheScene() {
        selectRight();
        QCOMPARE(outlineWidth(m_orange), 3);
        const std::uint64_t sceneDraws = viewport().renderer()->counts().sceneDraws;
        enter("outlineColor", "#00ff40");
        enter("outlineWidth", "12");
        QCOMPARE(outlineWidth(QColor(0, 255, 64)), 12);
        QCOMPARE(viewport().renderer()->counts().sceneDraws, sceneDraws);
    }

    void returnAndEnterCommitATypedNumber() {
        selectRight();
        int width = 4;
        for (const char* key : {"Return", "Enter"}) {
            find("outlineWidth")->setFocus();
            keys("Ctrl+A");
            type(QString::number(++width));
            keys(key);
            QCOMPARE(outlineWidth(m_orange), width);
        }
    }

    void f5SwitchesOutlines() {
        selectRight();
        keys("F5");
        QCOMPARE(outlineWidth(m_orange), 0);
        QVERIFY(!find("outlineEnabled")->property("checked").toBool());
        push("outlineEnabled");
        QCOMPARE(outlineWidth(m_orange), 3);
    }

    void oneSliderGestureIsOneStep() {
        selectRight();
        const auto* slider = find<QSlider>("outlineWidthSlider");
        const auto along = [&](int x) {
            return viewport().mapFromGlobal(slider->mapToGlobal(QPoint(x, slider->height() / 2)));
        };
        const int knob = 6 + (slider->width() - 12) * 2 / 31;
        drag({along(knob), along(knob + 20), along(knob + 40), along(slider->width())});
        QCOMPARE(scene().settings().outline.width, 32.0);
        QCOMPARE(history().count(), 1);
        drag({along(slider->width() / 2), along(knob + 20), along(0)});
        QCOMPARE(scene().settings().outline.width, 1.0);
        QCOMPARE(history().count(), 2);
    }

    void aCancelledColourLeavesNoTrace() {
        selectRight();
        push("outlineColorButton");
        QDialog* dialog = waitForDialog("colorDialog");
        QVERIFY(dialog);
        dialog->setProperty("currentColor", QColor(Qt::red));
        QCOMPARE(outlineWidth(Qt::red), 3);
        dialog->reject();
        QCOMPARE(outlineWidth(m_orange), 3);
        QCOMPARE(history().count(), 0);
    }

    void outlineSettingsPersist() {
        enter("outlineWidth", "7");
        choose("outlineJoin", "One outline each");
        reopenWindow();
        QCOMPARE(scene().settings().outline.width, 7.0);
        QCOMPARE(textOf("outlineJoin"), "One outline each");
        QVERIFY(!window().isWindowModified());
    }

    void resizingKeepsPicksAndOutlinesRight() {
        selectRight();
        const int width = viewport().width();
        window().resize(window().size() - QSize(101, 77));
        QTRY_COMPARE(viewport().width(), width - 101);
        QCOMPARE(outlineWidth(m_orange), 3);
        click(at(-2, 0));
        QCOMPARE(selected(), "left");
    }

    void aReplacedContextDrawsAndPicksAsBefore() {
        selectRight();
        const QSignalSpy lost(viewport().context(), &QOpenGLContext::aboutToBeDestroyed);
        QWidget elsewhere;
        window().takeCentralWidget()->setParent(&elsewhere);
        elsewhere.show();
        QVERIFY(QTest::qWaitForWindowExposed(&elsewhere));
        window().setCentralWidget(&viewport());
        elsewhere.hide();
        viewport().show();
        QTRY_VERIFY(viewport().renderer());
        QVERIFY(!lost.isEmpty());
        settle();
        editor().view.frame(Box{glm::dvec3(-3), glm::dvec3(3)});
        QCOMPARE(outlineWidth(m_orange), 3);
        click(at(-2, 0));
        QCOMPARE(selected(), "left");
    }

    void anIdleWindowDrawsNothing() {
        editor().preferences.edit([](PreferenceValues& values) { values.samples = 8; });
        selectRight();
        scroll(at(0, 0), {0, 120});
        frame();
        settle();
        const std::uint64_t frames = viewport().renderer()->counts().frames;
        for (int round = 0; round < 200; ++round)
            QCoreApplication::processEvents();
        QCOMPARE(viewport().renderer()->counts().frames, frames);
        for (const QTimer* timer : window().findChildren<QTimer*>())
            QVERIFY(!timer->isActive() || timer->isSingleShot());
    }

    void navigationHoldsOnToWhatIsUnderThePointer() {
        showScene(fourBoxes());
        keys("5");
        const auto corner = [this] { return at(2.3, 0.3, 0.5); };
        const QPoint start = corner();
        scroll(start, {0, 240});
        QVERIFY(camera().eye.z < 7);
        drag({start, start + QPoint(40, 30)});
        QVERIFY(camera().eye.y > 0.3 && camera().forward().x > 0.1);
        QVERIFY((corner() - start).manhattanLength() <= 2);
        drag({start, start + QPoint(-50, 20)}, {}, Qt::RightButton);
        QVERIFY((corner() - start - QPoint(-50, 20)).manhattanLength() <= 2);
        QCOMPARE(selected(), "");
        QVERIFY(!QApplication::activePopupWidget());
    }

    void presetsChangeTheButtonsAndTheHint() {
        showScene(fourBoxes());
        QVERIFY(textOf("statusHint").contains("Drag: orbit"));
        keys("Ctrl+,");
        choose("navigationPreset", "CAD");
        push("trackpad");
        push("cancel");
        QVERIFY(textOf("statusHint").contains("Middle drag: pan"));
        drag({at(-3, 1), at(-1.8, 0)});
        QCOMPARE(selected(), "left");
        drag({at(0, 0), at(1, 0)}, {}, Qt::MiddleButton);
        QVERIFY(isNear(camera().target, {-1, 0, 0}));
        scroll(at(0, 0), {120, 0});
        QVERIFY(camera().forward().x > 0.1);
        moveTo(at(0, 1), Qt::ShiftModifier);
        QVERIFY(textOf("statusHint").contains("Click: add"));
    }

    /// Each new layout costs a second frame.
    void pointingAndOrbitingDoNotLayTheWindowOut() {
        struct Layouts : QObject {
            bool eventFilter(QObject*, QEvent* event) override {
                count += event->type() == QEvent::LayoutRequest ? 1 : 0;
                return false;
            }
            int count = 0;
        } layouts;
        showScene(fourBoxes());
        moveTo(at(0, 2));
        settle();
        const QWidget* hint = find("statusHint");
        const int wholeWidth = hint->width();
        window().installEventFilter(&layouts);
        moveTo(at(2, 0));
        QTRY_VERIFY(textOf("statusPointed").startsWith("right"));
        QCOMPARE_LT(hint->geometry().right(), find("statusPointed")->x());
        QCOMPARE_GT(find("statusPointed")->width(), wholeWidth / 5);
        moveTo(at(0, 2));
        QTRY_COMPARE(hint->width(), wholeWidth);
        drag({at(2, 0), at(2.3, 0), at(2.6, 0)});
        settle();
        QCOMPARE(layouts.count, 0);
    }

    void theStatusBarNamesWhatIsPointedAtOnceTheViewRests() {
        showScene(fourBoxes());
        drag({at(2, 0), at(2, 0) + QPoint(5, 0), at(2, 0) + QPoint(10, 0)});
        QVERIFY(textOf("statusPointed").startsWith("right"));
        scroll(at(2, 0), {0, 120});
        QTRY_VERIFY(textOf("statusPointed").startsWith("right"));
    }

    void axisViewsAndFraming() {
        selectRight();
        keys("7");
        QVERIFY(isNear(camera().forward(), {0, -1, 0}));
        keys("F");
        QVERIFY(isNear(camera().target, {2, 0, 0}));
        keys("Home");
        QVERIFY(isNear(camera().target, {0, 0, -1.75}));
        const QPoint rightKnob(viewport().width() - 20, 52);
        click(rightKnob);
        QVERIFY(isNear(camera().forward(), {-1, 0, 0}));
        QCOMPARE(selected(), "right");
    }

    void bufferViewsComeFromTheToolbarMenu() {
        showScene(fourBoxes());
        const QPoint legend(30, viewport().height() - 46);
        const QColor background = colorAt(legend);
        trigger("bufferDepth");
        QCOMPARE(textOf("bufferMenuTool"), "Linear Depth");
        QVERIFY(colorAt(at(0, 0)).value() > colorAt(at(0.8, 0)).value());
        QVERIFY(colorAt(legend).value() > 200);
        trigger("bufferShaded");
        QCOMPARE(colorAt(legend), background);
    }
};

FRISKET_SUITE(ViewportTest);

} // namespace frisket::test

#include "viewport_test.moc"
