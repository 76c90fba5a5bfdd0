#include "tests/ui/window_suite.h"

#include <QKeyEvent>

namespace frisket::test {

/// Input as other keyboard layouts and window systems report it.
class LayoutTest : public WindowSuite {
    Q_OBJECT

    /// XKB's codes for the places of these keys on a US keyboard.
    enum class Place : std::uint8_t { Two = 11, Y = 29, G = 42, Z = 52, X = 53, Period = 60 };

    void strike(QChar letter, Place place, Qt::KeyboardModifiers modifiers = {}) {
        QKeyEvent key(QEvent::KeyPress, letter.toUpper().unicode(), modifiers, quint32(place), 0, 0, letter);
        QCoreApplication::sendEvent(window().windowHandle(), &key);
    }

private Q_SLOTS:
    void transformKeysWorkOnAnyLayout_data() {
        QTest::addColumn<QString>("letters"); // In the places of G, X, Y, Z, 2 and the full stop.
        QTest::newRow("Russian") << "пчня2ю";
        QTest::newRow("Greek") << "γχυζ2.";
        QTest::newRow("Thai") << "เปัผ2ใ";
    }
    void transformKeysWorkOnAnyLayout() {
        QFETCH(QString, letters);
        showScene(sceneOf({box("crate")}));
        click(at(0, 0));
        const std::array places{Place::X, Place::Y, Place::Z};
        for (int axis = 0; axis < 3; ++axis) {
            strike(letters[0], Place::G);
            strike(letters[1 + axis], places[axis]);
            strike(letters[4], Place::Two);
            strike(letters[5], Place::Period);
            keys("5, Return");
            QCOMPARE(positionOf("crate"), 2.5 * glm::dmat3(1)[axis]);
            strike(letters[3], Place::Z, Qt::ControlModifier);
            QCOMPARE(positionOf("crate"), glm::dvec3(0));
        }
    }

    void aLatinLayoutKeepsItsOwnLetters() {
        showScene(sceneOf({box("crate")}));
        click(at(0, 0));
        keys("G");
        strike(u'z', Place::Y);   // German.
        strike(u'ě', Place::Two); // Czech.
        keys("Return");
        QCOMPARE(positionOf("crate"), glm::dvec3(0, 0, 2));
    }

    void theWheelZoomsWithAltThoughX11SwapsItsAxes() {
        showScene(fourBoxes());
        const double before = editor().view.camera().orthoHeight;
        scroll(at(0, 0), {120, 0}, Qt::AltModifier);
        QCOMPARE(editor().view.camera().orthoHeight, before / 1.2);
        scroll(at(0, 0), {120, 0});
        QCOMPARE(editor().view.camera().orthoHeight, before / 1.2);
    }
};

FRISKET_SUITE(LayoutTest);

} // namespace frisket::test

#include "layout_test.moc"
