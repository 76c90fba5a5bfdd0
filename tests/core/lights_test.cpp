#include "core/edit/light_operations.h"
#include "core/io/export.h"
#include "core/scene/lights.h"
#include "tests/core/import_folder.h"
#include "tests/support/files.h"
#include "tests/support/gltf_model.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

using namespace frisket;
using namespace frisket::test;

class LightObjectsTest : public QObject {
    Q_OBJECT

    static LoadedScene withLights(const QByteArray& lights, const QByteArray& nodes) {
        return Model().read("'extensions':{'KHR_lights_punctual':{'lights':[" + lights + "]}},'nodes':[" +
                            QByteArray(nodes).replace("@", "'extensions':{'KHR_lights_punctual':{'light':") + ']');
    }

    static Light lightOf(const Scene& scene, int id) { return std::get<Light>(scene.object(ObjectId(id)).kind); }

private Q_SLOTS:
    void aGltfNodeBecomesItsLight() {
        const LoadedScene loaded =
            withLights("{'type':'spot','name':'Beam','color':[1,0.5,0.25],'intensity':800,'range':9,"
                       "'spot':{'innerConeAngle':0.25,'outerConeAngle':0.5}},{'type':'directional'},{'type':'point'}",
                       "{'name':'Lamp','mesh':0,'children':[1],@0}}},{'name':'Sun','rotation':[-0.70710678,0,0,0."
                       "70710678],@1}}},{@2}}}");
        const Scene& scene = loaded.scene;
        QCOMPARE(loaded.warnings, QStringList());
        QCOMPARE(namesOf(scene, allLights(scene)), "Lamp Sun Group 3");
        QVERIFY(scene.object(ObjectId(1)).isBody());
        QCOMPARE(scene.parent(ObjectId(2)), ObjectId(1));
        const Light spot = lightOf(scene, 1);
        QVERIFY(spot.kind == LightKind::Spot && spot.color == glm::dvec3(1, 0.5, 0.25) && spot.strength == 800);
        QVERIFY(spot.range == 9 && spot.name == "Beam" && std::abs(spot.outerAngle - 28.6478898) < 1e-6);
        QVERIFY(isNear(placedLight(scene, ObjectId(2)).direction, {0, -1, 0}, 1e-6));
    }

    void faultyLightsAreMendedOrNamed() {
        const LoadedScene loaded = withLights("{'type':'spot','intensity':-3,'color':[7,-1,0],'spot':{'innerConeAngle':"
                                              "9,'outerConeAngle':4}},{'type':'area'},"
                                              "{'type':'point'}",
                                              "{'mesh':0,@0}}},{@1}}},{@77}}}");
        QCOMPARE(allLights(loaded.scene), ObjectIds{ObjectId(1)});
        const Light light = lightOf(loaded.scene, 1);
        QVERIFY(light.strength == 0 && light.color == glm::dvec3(1, 0, 0) && light.outerAngle == 90);
        QCOMPARE(loaded.warnings, (QStringList{"A light that is missing, or of an unknown type, was left out.",
                                               "Lights that have no place in the scene were not kept."}));
    }

    void lightsSurviveSavingAndExport() {
        Scene scene = sceneOf({box("Box")});
        const Light spot{LightKind::Spot, {1, 0.5, 0}, 1234.5, 7, 12.5, 30, "Beam", 0.2, 2, false};
        glm::dmat4 sheared = frameFacing({1, 2, 3}, {1, 1, 0.3});
        sheared[0] += 0.5 * sheared[2];
        scene.add({.name = "Spot", .transform = sheared, .kind = spot});
        scene.add({.name = "Sharp", .kind = Light{.kind = LightKind::Spot, .innerAngle = 90, .outerAngle = 90}});
        const ImportFolder folder;
        QVERIFY(saveScene(scene, folder.path("a.frisket")));
        QCOMPARE(exportObjects(scene, scene.all(), folder.path("a.glb")).value(), QStringList());
        QCOMPARE(validatorErrors(folder.path("a.glb")), QString());

        QCOMPARE(lightOf(readGltf(contentOf(folder.path("a.frisket"))).value().scene, 2), spot);
        const Scene exported = readGltf(contentOf(folder.path("a.glb"))).value().scene;
        const PlacedLight placed = placedLight(exported, allLights(exported).at(0));
        QVERIFY(placed.light.strength == 1234.5 && placed.light.innerAngle == 12.5 && placed.light.color == spot.color);
        QVERIFY(isNear(placed.position, {1, 2, 3}) &&
                isNear(placed.direction, -glm::normalize(glm::dvec3(1, 1, 0.3)), 1e-6));
        QVERIFY(exportObjects(scene, scene.all(), folder.path("a.stl")).value().join(u' ').contains("Lights are not"));
    }

    void readsTheLightsOfCollada() {
        const Imported file(dataPath("import/lights.dae"));
        QCOMPARE(namesOf(file.scene, allLights(file.scene)), "Spot");
        const PlacedLight placed = placedLight(file.scene, allLights(file.scene)[0]);
        QVERIFY(isNear(placed.position, {0, 3, 0}, 1e-6) && isNear(placed.direction, {0, -1, 0}, 1e-6));
        QVERIFY(placed.light.color == glm::dvec3(1, 0.5, 0) && std::abs(placed.light.outerAngle - 30) < 1e-4);
        QVERIFY(file.warnsOf("Left out: 1"));
    }

    void anFbxLightShinesAlongItsMinusY() {
        const Imported file(dataPath("import/lights.fbx"));
        QCOMPARE(file.error, QString());
        QCOMPARE(namesOf(file.scene, allLights(file.scene)), "Sun");
        const PlacedLight placed = placedLight(file.scene, ObjectId(1));
        QVERIFY(placed.light.kind == LightKind::Sun && placed.light.strength == 2 * 683);
        QVERIFY(isNear(placed.direction, {1, 0, 0}, 1e-6));
        QVERIFY(isNear(file.scene.world(ObjectId(2))[3], {-1, 0, 0}, 1e-6));
    }

    void lightsPastALimitAreNamed() {
        Scene scene;
        scene.add({.name = "Off", .isVisible = false, .kind = Light()});
        for (std::size_t number = 1; number <= maxLights + 1; ++number)
            scene.add(
                {.name = QString::number(number), .kind = Light{.castsShadow = number <= maxShadowingLights + 1}});
        QCOMPARE(activeLights(scene).size(), maxLights);
        QCOMPARE(inactiveLightWarnings(scene),
                 (QStringList{"Only 32 lights can shine at once. These are left out: \"33\".",
                              "Only 4 lights can cast shadows. The shadows of these are left out: \"5\"."}));
    }

    void editingALightFixesTheExposure() {
        Scene scene = sceneOf({box("Box"), {.transform = translation({0, 2.5, 0}), .kind = Light{.strength = 800}}});
        QCOMPARE(exposedLux(scene), 800.0 / (2 * 2));
        QVERIFY(applyChange(scene, editLights(scene, {}, scene.all(), [](Light& light) { light.strength *= 2; })));
        QCOMPARE(exposedLux(scene), 200);

        QVERIFY(applyChange(scene, addLight(scene, LightKind::Spot, {glm::dvec3(-0.5), glm::dvec3(0.5)}, {})));
        QCOMPARE(scene.settings().look, Look::Lit);
        const PlacedLight added = placedLight(scene, ObjectId(3));
        QVERIFY(added.position.y > 0.5 && isNear(added.direction, -glm::normalize(added.position)));
    }
};

FRISKET_SUITE(LightObjectsTest);
#include "lights_test.moc"
