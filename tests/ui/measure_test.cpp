#include "tests/ui/window_suite.h"

#include <QClipboard>
#include <QGuiApplication>

namespace frisket::test {

class MeasureTest : public WindowSuite {
    Q_OBJECT

    /// In millimetres: a pin of 800 across, end on at x = -1500, and a cube of 1000 at x = 1500.
    void showPinAndCube() {
        Scene parts = sceneOf({shape("<b>pin</b>", Primitive::Cylinder), box("cube", {1.5, 0, 0})});
        Object pin = parts.object(ObjectId(1));
        pin.transform = translation({-1.5, 0, 0}) * glm::dmat4(glm::dmat3(0.8, 0, 0, 0, 0, 1, 0, -0.8, 0));
        parts.replace(ObjectId(1), pin);
        parts.setSettings({.unit = LengthUnit::Millimetre});
        showScene(parts);
        keys("M");
    }

    QString reading() const { return textOf("measureText").remove(u','); }

private Q_SLOTS:
    void hoveringReadsOutAndOutlines() {
        showPinAndCube();
        const auto draws = viewport().renderer()->counts().sceneDraws;
        moveTo(at(-1.1, 0));
        QVERIFY2(reading().startsWith("Circle of <b>pin</b>\nDiameter 800 mm"), qPrintable(reading()));
        QCOMPARE(colorAt(at(-1.5, 0.4)), QColor(255, 128, 0));
        moveTo(at(1.5, 0.5));
        QCOMPARE(reading(), "Edge of cube\nLength 1000 mm");
        moveTo(at(1.5, 0));
        QCOMPARE(reading(), "Flat face of cube\nArea 1000000 mm²");
        moveTo(at(2, 0.5));
        QCOMPARE(reading(), "Corner of cube\nAt 2000 500 500 mm");
        QCOMPARE(viewport().renderer()->counts().sceneDraws, draws);
        QCOMPARE(selected(), "");
    }

    void twoClicksGiveADistanceToCopyOrKeep() {
        showPinAndCube();
        click(at(-1.1, 0));
        click(at(1, 0.5));
        moveTo(at(1.5, 0));
        QVERIFY2(reading().endsWith("Distance 2549.5 mm\nIn x y z: 2500 500 0 mm"), qPrintable(reading()));
        keys("Ctrl+C");
        QCOMPARE(QGuiApplication::clipboard()->text(), textOf("measureText"));
        QCOMPARE(history().count(), 0);
        push("measureKeep");
        QCOMPARE(history().count(), 1);
        QVERIFY(scene().object(ObjectId(3)).as<Dimension>());
        QVERIFY(!find("measureKeep")->isVisible());
    }

    void escapeClearsAndThenLeaves() {
        showPinAndCube();
        click(at(1.5, 0));
        QVERIFY(find("measureKeep")->isVisible());
        keys("Escape");
        QVERIFY(!find("measureKeep")->isVisible());
        keys("Escape");
        QVERIFY(!window().findChild<QWidget*>("measurePanel"));
        click(at(1.5, 0));
        QCOMPARE(selected(), "cube");
    }
};

FRISKET_SUITE(MeasureTest);

} // namespace frisket::test

#include "measure_test.moc"
