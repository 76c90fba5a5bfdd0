#include "tests/ui/window_suite.h"

#include <QApplication>
#include <QMenu>

namespace frisket::test {

/// CTest also runs this suite at other display scales.
class SelectingTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void clicksSelectAddToggleAndClear() {
        showScene(fourBoxes());
        click(at(-2, 0));
        QCOMPARE(selected(), "left");
        QCOMPARE(textOf("selectionTitle"), "left");
        click(at(2, 0), Qt::ShiftModifier);
        click(at(0, 0), Qt::ControlModifier);
        QCOMPARE(selected(), "left right front");
        click(at(-2, 0), Qt::ControlModifier);
        QCOMPARE(selected(), "right front");
        click(at(0, 2));
        QCOMPARE(selected(), "");
    }

    void aClickTakesWhatIsDrawnAtItsPixel() {
        Scene stripes;
        for (int index = 0; index < 300; ++index) {
            const Material shade{.baseColor =
                                     Color{std::uint8_t(index / 20 * 16), std::uint8_t(index % 20 * 12), 0}.toLinear()};
            stripes.add(box("stripe", {(index - 150) * 0.0171, 0, 0}, {0.0171, 1, 1}, shade));
        }
        showScene(stripes);
        trigger("bufferUnlit");
        const QImage picture = frame();
        const double ratio = viewport().devicePixelRatio();
        for (QPoint position = at(-2.5, 0); position.x() < at(2.5, 0).x(); position.rx() += 23) {
            click(position);
            const QColor drawn = picture.pixelColor(int(position.x() * ratio), int(position.y() * ratio));
            QCOMPARE(int(editor().selection().active()),
                     1 + qRound(drawn.red() / 16.0) * 20 + qRound(drawn.green() / 12.0));
        }
    }

    void aNearMissStillTakesTheObject() {
        showScene(fourBoxes());
        click(at(2.5, 0) + QPoint(2, 0));
        QCOMPARE(selected(), "right");
        click(at(2.5, 0) + QPoint(8, 0));
        QCOMPARE(selected(), "");
    }

    void clickingAgainStepsBehind() {
        showScene(fourBoxes());
        for (const char* expected : {"front", "back", "front"}) {
            click(at(0, 0));
            QCOMPARE(selected(), expected);
        }
    }

    void theContextMenuListsAllUnderThePointer() {
        showScene(fourBoxes());
        click(at(0, 0), {}, Qt::RightButton);
        auto* menu = find<QMenu>("contextMenu");
        QCOMPARE(menu->actions()[0]->text(), "front");
        QCOMPARE(menu->actions()[1]->text(), "back");
        keys("Down, Down, Return");
        QCOMPARE(selected(), "back");
    }

    void boxAndLassoTakeVisibleOrAll() {
        showScene(fourBoxes());
        drag({at(-2.2, 0.2), at(0.2, -0.2)}, Qt::ShiftModifier);
        QCOMPARE(selected(), "left back front");
        keys("B");
        drag({at(-0.2, 0.2), at(0.2, -0.2)});
        QCOMPARE(selected(), "front");
        keys("Alt+Z");
        drag({at(-0.2, 0.2), at(0.2, -0.2)});
        QCOMPARE(selected(), "back front");
        keys("L");
        drag({at(-2.2, 0), at(-2.2, 2), at(2.2, 2), at(2.2, 0), at(1.8, 0), at(1.8, 1.5), at(-1.8, 1.5), at(-1.8, 0)});
        QCOMPARE(selected(), "left right");
    }

    void allNoneAndInvert() {
        showScene(fourBoxes());
        click(at(0, 0));
        keys("Ctrl+I");
        QCOMPARE(selected(), "left right back");
        keys("Ctrl+A");
        QCOMPARE(selected(), "left right back front");
        keys("Esc");
        QCOMPARE(selected(), "");
    }

    void hoveringOutlinesAndNamesTheObject() {
        showScene(fourBoxes());
        moveTo(at(2, 0));
        QCOMPARE(colorAt(at(2.5, 0) + QPoint(1, 0)), QColor(110, 200, 255));
        const QRegularExpression pointed(R"(^right at (2|1\.99\d|2\.00\d), (0|-?0\.00\d), 0\.5$)");
        QVERIFY2(textOf("statusPointed").contains(pointed), qPrintable(textOf("statusPointed")));
        QVERIFY2(textOf("statusProbe").startsWith("Depth 19.5 "), qPrintable(textOf("statusProbe")));
        moveTo(at(0, 2));
        QCOMPARE(textOf("statusPointed"), "");
    }
};

FRISKET_SUITE(SelectingTest);

} // namespace frisket::test

#include "selecting_test.moc"
