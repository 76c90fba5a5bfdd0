#include "core/geometry/z_fighting.h"
#include "core/scene/primitives.h"
#include "tests/support/suite.h"

using namespace frisket;

namespace {

ObjectId addSquare(Scene& scene, double side, const glm::dvec3& centre, const glm::dvec3& facing,
                   bool isTwoSided = false) {
    return scene.add(makeObject("square", primitiveMesh(Primitive::Plane), {.isTwoSided = isTwoSided},
                                frameFacing(centre, facing) * glm::dmat4(glm::dmat3(side))));
}

ObjectId addBox(Scene& scene, const glm::dvec3& centre) {
    return scene.add(makeObject("box", primitiveMesh(Primitive::Box), {}, translation(centre)));
}

double onlyArea(const Scene& scene) {
    const std::vector<ZFight> fights = findZFights(scene);
    return fights.size() == 1 ? std::round(fights[0].area * 1e5) / 1e5 : -double(fights.size());
}

} // namespace

class ZFightingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aRugFightsItsFloorAtAnyPlaceAndTilt() {
        for (const glm::dvec3& centre : {glm::dvec3(0), glm::dvec3(4e6, 30, -2e6)}) {
            for (const glm::dvec3& up : {glm::dvec3(0, 1, 0), glm::dvec3(1, 2, 3)}) {
                Scene scene;
                addSquare(scene, 10, centre, up);
                const ObjectId rug = addSquare(scene, 0.5, centre, up);
                addSquare(scene, 0.5, centre + 0.001 * glm::normalize(up), up);
                QCOMPARE(onlyArea(scene), 0.25);
                QCOMPARE(findZFights(scene)[0].smaller, rug);
            }
        }
    }

    void aStandingBoxFightsOnlyATwoSidedFloor() {
        for (const bool isTwoSided : {false, true}) {
            Scene scene;
            addSquare(scene, 10, {0, 0, 0}, {0, 1, 0}, isTwoSided);
            addBox(scene, {0, 0.5, 0});
            QCOMPARE(onlyArea(scene), isTwoSided ? 1.0 : 0.0);
        }
    }

    void tilesAndStackedBoxesDoNotFight() {
        Scene scene;
        for (int row = 0; row < 50; ++row) {
            for (int column = 0; column < 100; ++column) {
                addSquare(scene, 0.1, {float(0.1 * column), 0, float(0.1 * row)}, {0, 1, 0});
                addBox(scene, {column, 5 + row, 0});
            }
        }
        QVERIFY(findZFights(scene).empty());
    }

    void aMirroredCopyKeepsItsFront() {
        Scene scene;
        addSquare(scene, 1, {0, 0, 0}, {0, 0, 1});
        glm::dmat4 flipped = translation({0.5, 0, 0});
        flipped[0][0] = -1;
        scene.add(makeObject("flipped", primitiveMesh(Primitive::Plane), {}, flipped));
        QCOMPARE(onlyArea(scene), 0.5);
    }

    void eitherFixEndsAFightOnManyFaces() {
        Scene scene;
        addBox(scene, {0, 0, 0});
        addBox(scene, {0.5, 0, 0});
        QCOMPARE(onlyArea(scene), 2.0);
        const ZFight fight = findZFights(scene)[0];

        Object nudged = scene.object(fight.smaller);
        Object offset = nudged;
        nudged.transform = translation(fight.nudge) * nudged.transform;
        offset.surface.decalOffset = 1;
        for (const Object& fixed : {nudged, offset}) {
            scene.replace(fight.smaller, fixed);
            QVERIFY(findZFights(scene).empty());
        }
        QVERIFY(glm::length(fight.nudge) < 0.01);
    }
};

FRISKET_SUITE(ZFightingTest);
#include "z_fighting_test.moc"
