#include "core/geometry/effects.h"
#include "tests/ui/window_suite.h"

namespace frisket::test {

class EffectsTest : public WindowSuite {
    Q_OBJECT

    Plane plane() const { return sectionPlane(scene(), idOf("Section")); }

    static Scene twoPanes() {
        return sceneOf({shape("first", Primitive::Plane, {-2, 0, 0}), shape("second", Primitive::Plane, {2, 0, 0}),
                        shape("ring", Primitive::Torus)});
    }

private Q_SLOTS:
    void aSectionCutsFlipsAndAligns() {
        showScene(fourBoxes());
        keys("C");
        QVERIFY(isNear(plane().normal, {0, 0, 1}));
        QVERIFY(viewport().pick(at(0.2, 0.2))->id == idOf("back"));
        push("sectionFlipButton");
        QVERIFY(viewport().pick(at(0.2, 0.2))->id == idOf("front"));
        QVERIFY(!viewport().pick(at(0.8, 0.8)));

        push("sectionAlignFaceButton");
        click(at(2, 0));
        QVERIFY(isNear(plane().normal, {0, 0, 1}) && std::abs(plane().offset + 0.5) < 1e-3);
        push("sectionAlignXButton");
        push("sectionHatched");
        QVERIFY(isNear(plane().normal, {1, 0, 0}) && object("Section").as<Section>()->isHatched);
    }

    void aSectionCutsLiveWhileDragged() {
        showScene(fourBoxes());
        keys("C");
        trigger("sectionAlignX");
        QVERIFY(!viewport().pick(at(2, 0.3)));
        press(at(0.6, 0));
        moveTo(at(3.4, 0));
        QVERIFY(viewport().pick(at(2, 0.3)));
        release(at(3.4, 0));
    }

    void aCutterCarvesAllButTheExempt() {
        showScene(sceneOf({box("wall", {0, 0, 0}, {4, 2, 0.2}), box("drill")}));
        click(at(0.2, 0.2));
        choose("effectKind", "Cutter");
        click(at(0.1, 0.3));
        QCOMPARE(selected(), "");
        click(at(0.5, 0.2));
        QCOMPARE(selected(), "drill");
        click(at(1.5, 0));
        push("exemptFromCuts");
        QVERIFY(viewport().pick(at(0.1, 0.3))->id == idOf("wall"));
    }

    void unfitEffectsSayWhy() {
        showScene(twoPanes());
        click(at(0.4, 0));
        choose("effectKind", "Mirror");
        QVERIFY(find("banner")->isVisible() && textOf("bannerText").contains("not flat"));
        QCOMPARE(textOf("effectKind"), "None");
        trigger("effectCutter");
        QVERIFY(textOf("bannerText").contains("concave"));
        for (std::size_t count = 0; count <= maxSections; ++count)
            keys("C");
        QVERIFY(textOf("bannerText").contains("at most 6"));
        QCOMPARE(scene().size(), 3 + maxSections);
        keys("Ctrl+D");
        QVERIFY(textOf("bannerText").contains("no effect"));
    }

    void mirrorsAndPortalsAreSetInThePanel() {
        showScene(twoPanes());
        click(at(-2, 0));
        choose("effectKind", "Mirror");
        QCOMPARE(textOf("mirrorStrength"), "0.5");
        enter("mirrorStrength", "1");
        QCOMPARE(object("first").as<Mirror>()->strength, 1.0F);
        choose("effectKind", "Portal");
        choose("portalTarget", "second");
        enter("portalFrameWidth", "0.05");
        QVERIFY(*object("first").as<Portal>() == (Portal{.target = idOf("second"), .frameWidth = 0.05}));
        QVERIFY(object("second").as<Portal>()->target == idOf("first"));

        click(at(0.4, 0));
        keys("Ctrl+G");
        click(at(2, 0));
        choose("portalKind", "Window onto a group");
        choose("portalTarget", "Group");
        QVERIFY(!viewport().pick(at(0.4, 0)));
    }

    void surfaceSkyAndDepthAreSetInThePanel() {
        showScene(fourBoxes());
        click(at(0, 0));
        push("surfaceSection");
        choose("depthFunction", "Greater or equal");
        choose("faceCulling", "Front faces");
        push("depthWrite");
        enter("decalOffset", "2.4");
        QVERIFY(object("front").surface == (SurfaceState{DepthFunction::GreaterEqual, false, FaceCulling::Front, 2}));

        const QColor background = colorAt(at(0, 2.5));
        choose("skyKind", "Gradient");
        QVERIFY(colorAt(at(0, 2.5)) != background);
        choose("depthFormat", "24-bit");
        push("depthRangeManual");
        enter("nearPlane", "2000");
        enter("nestingDepth", "9");
        QVERIFY(scene().settings().depth == (DepthSettings{DepthFormat::Fixed24, true, 2000, 20'000}));
        QCOMPARE(scene().settings().nestingDepth, 4);
    }
};

FRISKET_SUITE(EffectsTest);

} // namespace frisket::test

#include "effects_test.moc"
