#include "core/edit/document.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/grouping.h"
#include "core/edit/nudging.h"
#include "core/edit/parts_operations.h"
#include "core/edit/transform_drag.h"
#include "core/geometry/explosion.h"
#include "core/io/load.h"
#include "core/io/scene_file.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QUndoStack>

using namespace frisket;
using namespace frisket::test;

/// How pieces, props and moves by hand behave in an exploded view.
class ExplodingPiecesTest : public QObject {
    Q_OBJECT

    static constexpr ObjectId base{1};
    static constexpr ObjectId foot{2};
    static constexpr ObjectId post{3};
    static constexpr ObjectId cap{4};
    static constexpr ObjectId knob{5};

    /// A tower of three on a base, and a knob beside it.
    static Scene tower() {
        return sceneOf({box("base", {0, 0, 0}, {12, 1, 12}), box("foot", {0, 1, 0}, {4, 1, 4}),
                        box("post", {0, 2, 0}, {2, 1, 2}), box("cap", {0, 3, 0}), box("knob", {5, 1, 5})});
    }

    static Scene exploded(const Scene& scene) {
        Document document;
        document.reset(scene);
        document.apply(explodeAll(scene, 1));
        return document.scene();
    }

    static glm::dvec3 travelOf(const Scene& scene, ObjectId id) {
        return scene.world(id)[3] - scene.assembledWorld(id)[3];
    }

    static std::vector<Trail> trailOf(const Scene& scene, ObjectId body) {
        std::vector<Trail> trails = trailsOf(scene);
        std::erase_if(trails, [&](const Trail& trail) { return trail.part != body; });
        return trails;
    }

    static void dragBy(Document& document, ObjectId id, const glm::dvec3& move) {
        document.select(Selection({&id, 1}));
        TransformDrag drag(document, {}, {TransformKind::Move}, {Camera(), {800, 600}}, {0, 0});
        drag.update({.exactMove = move});
    }

private Q_SLOTS:
    void aPieceMovesAsOneAndHasOneTrail() {
        Scene scene = sceneOf({box("base", {0, 0, 0}, {12, 1, 12})});
        const ObjectId bearing = scene.add({.name = "bearing"});
        const ObjectId race = scene.add(box("race", {0, 1, 0}, {3, 1, 3}), bearing);
        const ObjectId seal = scene.add(box("seal", {0, 2, 0}), bearing);
        const Scene burst = exploded(scene);
        QVERIFY(travelOf(burst, seal).y > travelOf(burst, race).y);

        // Declared before the plan is made, and after.
        Document late;
        late.reset(burst);
        QVERIFY(late.apply(setOnePiece(burst, {&bearing, 1}, true)));
        QVERIFY(applyChange(scene, setOnePiece(scene, {&bearing, 1}, true)));
        for (const Scene& apart : {exploded(scene), late.scene()}) {
            QVERIFY(travelOf(apart, race).y > 0 && isNear(travelOf(apart, seal), travelOf(apart, race)));
            QCOMPARE(trailsOf(apart).size(), 1U);
            QVERIFY(groupsToExplode(apart, {&bearing, 1}).empty());
            QVERIFY(noteOnWholePiece(apart, {&bearing, 1}).contains("\"bearing\""));
        }
    }

    void propsNeitherMoveNorShiftTheParts() {
        const Scene bare = exploded(tower());
        for (const ObjectKind& kind : {ObjectKind(Mirror()), ObjectKind(Portal()), ObjectKind(Cutter())}) {
            Scene scene = tower();
            Object floor = box("floor", {0, -0.6, 0}, {90, 0.2, 90});
            floor.kind = kind;
            const ObjectId prop = scene.add(floor);
            scene = exploded(scene);
            QVERIFY(travelOf(scene, prop) == glm::dvec3(0));
            for (const ObjectId id : bare.all())
                QVERIFY(scene.world(id) == bare.world(id));
        }
    }

    void everyMoveByHandTakesAlongWhatSitsOnThePiece() {
        const Scene before = exploded(tower());
        const glm::dvec3 move(5, 0, 0);
        const std::vector<std::function<void(Document&)>> ways{
            [&](Document& document) { dragBy(document, foot, move); },
            [&](Document& document) {
                QVERIFY(document.apply(nudgeObjects(before, Selection({&foot, 1}), move)));
            }};
        for (const auto& way : ways) {
            Document document;
            document.reset(before);
            way(document);
            const Scene& now = document.scene();
            for (const ObjectId id : {foot, post, cap})
                QVERIFY(isNear(travelOf(now, id), travelOf(before, id) + move));
            for (const ObjectId id : {base, knob})
                QVERIFY(now.world(id) == before.world(id));
            QCOMPARE(document.undoStack().count(), 1);

            document.apply(resetExplosion(now, {&foot, 1}));
            QVERIFY(objectsExplodedTheirOwnWay(now, {}).empty());
        }
    }

    void theBaseIsMovedByItself() {
        const Scene before = exploded(tower());
        Document document;
        document.reset(before);
        dragBy(document, base, {5, 0, 0});
        QVERIFY(isNear(travelOf(document.scene(), base), travelOf(before, base) + glm::dvec3(5, 0, 0)));
        for (const ObjectId id : {foot, post, cap, knob})
            QVERIFY(document.scene().world(id) == before.world(id));
    }

    void aTrailLeavesItsSeatAndArrivesTheWayThePieceIsFitted() {
        Document document;
        document.reset(exploded(tower()));
        dragBy(document, foot, {5, 0, 0});
        const Scene& scene = document.scene();
        const std::vector<Trail> jog = trailOf(scene, foot);
        QCOMPARE(jog.size(), 3U);
        QVERIFY(isNear(jog[0].from, {0, 1, 0}) && isNear(jog[2].to, scene.world(foot)[3]));
        QVERIFY(jog[0].to == jog[1].from && jog[1].to == jog[2].from);
        for (const Trail& end : {jog[0], jog[2]})
            QVERIFY(isNear(glm::normalize(end.to - end.from), {0, 1, 0}));

        const std::vector<Trail> rider = trailOf(scene, post);
        QCOMPARE(rider.size(), 1U);
        QVERIFY(isNear(rider[0].from, glm::dvec3(scene.world(foot)[3]) + glm::dvec3(0, 1, 0)));
    }

    void aTrailRunsThroughTheJointOfAnOverhangingPiece() {
        // The arm's centre is at x = 4, far from the pillar that carries it.
        const Scene scene =
            exploded(sceneOf({box("pillar", {0, -5, 0}, {2, 10, 2}), box("arm", {4, 0.25, 0}, {9, 0.5, 1})}));
        const Trail trail = trailsOf(scene).at(0);
        QVERIFY(std::abs(trail.from.x) < 1 && std::abs(trail.from.y) < 0.5);
        QVERIFY(isNear(trail.to - trail.from, travelOf(scene, ObjectId(2))));
    }

    void aGroupAtZeroGoesTogetherEvenIfItWasMadeAfterThePlan() {
        Document document;
        document.reset(exploded(tower()));
        const Scene& scene = document.scene();
        const Scene before = scene;
        QVERIFY(document.apply(groupObjects(scene, ObjectIds{foot, post, cap})));
        const ObjectId group = scene.parent(foot);
        document.apply(explode(scene, {&group, 1}, "Assemble", 0));
        for (const ObjectId id : {foot, post, cap})
            QVERIFY(isNear(travelOf(scene, id), travelOf(before, foot)));
        QVERIFY(isNear(travelOf(scene, knob), travelOf(before, knob)));
        QVERIFY(trailOf(scene, post).empty());

        const QTemporaryDir folder;
        QVERIFY(saveScene(scene, folder.filePath("tower.frisket")));
        QVERIFY(isNear(travelOf(loadFile(folder.filePath("tower.frisket"))->scene, cap), travelOf(scene, cap)));
    }

    void aSmallSubassemblyGetsGapsThatShow() {
        Scene scene = sceneOf({box("bed", {0, -1, 0}, {100, 1, 100})});
        const ObjectId group = scene.add({});
        const ObjectId lower = scene.add(box("lower", {0, 0, 0}, {4, 1, 4}), group);
        const ObjectId upper = scene.add(box("upper", {0, 1, 0}, {3, 1, 3}), group);
        const Scene apart = exploded(scene);
        QVERIFY(travelOf(apart, upper).y - travelOf(apart, lower).y > 1); // Its own thickness.
    }
};

FRISKET_SUITE(ExplodingPiecesTest);
#include "exploding_pieces_test.moc"
