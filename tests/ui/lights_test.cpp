#include "core/scene/lights.h"
#include "tests/ui/window_suite.h"

#include <QSignalSpy>

namespace frisket::test {

class LightsTest : public WindowSuite {
    Q_OBJECT

    const Light& light(const QString& name) const { return *object(name).as<Light>(); }

    /// A sun at (2, 0, 3) shines straight at a wall, past a box at the origin.
    static Scene wallInTheSun() {
        Scene scene = sceneOf({box("wall", {0, 0, -2.1}, {7, 5, 0.2}), box("box")});
        scene.add({.name = "Sun",
                   .transform = frameFacing({2, 0, 3}, {0, 0, 1}),
                   .kind = Light{.kind = LightKind::Sun, .strength = 500}});
        scene.setSettings({.look = Look::Lit, .sky = {.strength = 0}});
        return scene;
    }

    int brightnessAt(double x, double y) const { return colorAt(at(x, y)).green(); }

private Q_SLOTS:
    void addingALightSwitchesToTheLitLook() {
        showScene(fourBoxes());
        const Look before = scene().settings().look;
        trigger("addSpotLight");
        QCOMPARE(selected(), "Spot Light");
        QVERIFY(scene().settings().look == Look::Lit);
        trigger("lookStudio");
        QVERIFY(textOf("lightNote").contains("Lit look"));
        keys("Ctrl+Z, Ctrl+Z");
        QVERIFY(allLights(scene()).empty() && scene().settings().look == before);
    }

    void aLightIsClickedAndAimed() {
        showScene(wallInTheSun());
        QVERIFY(brightnessAt(-2, 0.3) > 100);
        click(at(2, 0));
        QCOMPARE(selected(), "Sun");
        // Five units down its beam and five to the left: the box's shadow lands two units left of it.
        push("lightAimButton");
        click(at(-3, 0));
        QVERIFY(glm::distance(placedLight(scene(), idOf("Sun")).direction, glm::normalize(glm::dvec3(-1, 0, -1))) <
                0.01);
        QCOMPARE(brightnessAt(-2, 0.3), 0);
        keys("Ctrl+Z");
        keys("R, Y");
        type("-45");
        keys("Return");
        QVERIFY(brightnessAt(-2, 0.3) > 100);
        QCOMPARE(brightnessAt(1.3, 0.3), 0);
    }

    void aBoxTakesTheLightsWhoseMarksItTouches() {
        Scene scene = wallInTheSun();
        scene.add({.name = "Behind", .transform = translation({2, 0, 2}), .kind = Light()});
        showScene(scene);
        click(at(-2, 1));
        keys("Ctrl+L, B");
        drag({at(1, 1), at(1.5, 0), at(1.8, -1)});
        QCOMPARE(selected(), "");
        drag({at(1, 1), at(1.5, 0), at(2, -1)});
        QCOMPARE(editor().selection().ids().size(), 2U);
        QVERIFY(selected().contains("Sun") && selected().contains("Behind"));
    }

    void aLampInAModelIsClickedByItselfAndSaysWhatHidesIt() {
        Scene scene;
        const ObjectId model = scene.add({.name = "lamp", .grouping = Grouping::Whole});
        scene.add(shape("shade", Primitive::Cone), model);
        scene.add({.name = "bulb", .kind = Light{.kind = LightKind::Point}}, model);
        scene.setSettings({.look = Look::Lit});
        showScene(scene);
        click(at(0, 0));
        QCOMPARE(selected(), "bulb");
        QTRY_VERIFY(textOf("lightNote").contains("inside \"shade\""));
        enter("positionX", "0.4"); // Still within the cone's box.
        QTRY_VERIFY(!find("lightNote")->isVisible());
    }

    void newLightsDoNotCoverEachOther() {
        showScene(fourBoxes());
        trigger("addPointLight");
        trigger("addSpotLight");
        QVERIFY(glm::distance(positionOf("Point Light"), positionOf("Spot Light")) > 0.3);
    }

    void thePanelEditsALight() {
        showScene(wallInTheSun());
        const int before = brightnessAt(-2, 1);
        click(at(2, 0));
        enter("lightStrength", "125");
        QVERIFY(brightnessAt(-2, 1) < 0.6 * before);
        enter("lightColor", "#ff0000");
        QCOMPARE(brightnessAt(-2, 1), 0);
        choose("lightKind", "Spot");
        enter("lightSize", "0.25");
        enter("lightInnerAngle", "60");
        push("lightCastsShadow");
        QVERIFY(light("Sun").kind == LightKind::Spot && !light("Sun").castsShadow);
        QCOMPARE(light("Sun").size, 0.25);
        QCOMPARE(light("Sun").outerAngle, 60.0);
    }

    void aShadowPastTheLimitIsNamed() {
        showScene(fourBoxes());
        const QSignalSpy refusals(&editor().notices, &Notices::refused);
        for (std::size_t count = 0; count < maxShadowingLights; ++count)
            trigger("addSun");
        QCOMPARE(refusals.count(), 0);
        trigger("addSpotLight");
        QCOMPARE(refusals.count(), 1);
        QVERIFY(refusals[0][0].toString().contains("\"Spot Light\""));
        QVERIFY(textOf("lightNote").contains("shadows are left out"));
    }
};

FRISKET_SUITE(LightsTest);

} // namespace frisket::test

#include "lights_test.moc"
