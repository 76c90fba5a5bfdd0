#include "core/drawing/figure_framing.h"
#include "core/edit/align.h"
#include "core/edit/document.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/grouping.h"
#include "core/edit/transform_drag.h"
#include "core/edit/transform_parts.h"
#include "core/edit/tree_operations.h"
#include "core/geometry/effects.h"
#include "core/geometry/explosion.h"
#include "core/geometry/measure.h"
#include "core/io/export.h"
#include "core/io/load.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/stored_scenes.h"
#include "tests/support/suite.h"
#include "tests/support/system_packages.h"

#include <QTemporaryDir>
#include <QUndoStack>

#include <random>

using namespace frisket;
using namespace frisket::test;

namespace {

Scene exploded(Scene scene, double amount = 1) {
    SceneSettings settings = scene.settings();
    settings.explode = amount;
    scene.setSettings(settings);
    updateExplosion(scene);
    return scene;
}

glm::dvec3 travelOf(const Scene& scene, ObjectId id) {
    return scene.world(id)[3] - scene.assembledWorld(id)[3];
}

ObjectId idOf(const Scene& scene, const QString& name) {
    const ObjectIds ids = scene.all();
    return *std::ranges::find(ids, name, [&](ObjectId id) { return scene.object(id).name; });
}

/// By a sweep along x over the vertices' boxes, which shares nothing with the planner.
int touchingPairs(const Scene& scene) {
    std::vector<Box> boxes;
    for (const ObjectId id : scene.all())
        if (scene.object(id).mesh)
            boxes.push_back(measure(scene, {&id, 1}).bounds);
    std::ranges::sort(boxes, {}, [](const Box& box) { return box.min.x; });
    int pairs = 0;
    for (std::size_t first = 0; first < boxes.size(); ++first)
        for (std::size_t second = first + 1; second < boxes.size() && boxes[second].min.x <= boxes[first].max.x;
             ++second)
            pairs += int(boxes[first].overlaps(boxes[second]));
    return pairs;
}

/// Turned about y. `baked` goes into the vertices, as in a file without transforms.
Object turned(const QString& name, const std::vector<glm::dvec2>& corners, const glm::dmat4& baked = glm::dmat4(1)) {
    std::vector<glm::dvec2> profile;
    for (const glm::dvec2& corner : corners)
        profile.insert(profile.end(), 2, corner);
    MeshPart part = makeLathe(std::span(profile).subspan(1, profile.size() - 2), 24);
    part.normals.clear();
    for (glm::vec3& position : part.positions)
        position = transformPoint(baked, position);
    return makeObject(name, makeMesh(part));
}

Object ring(const QString& name, double inner, double outer, double low, double high,
            const glm::dmat4& baked = glm::dmat4(1)) {
    return turned(name, {{inner, low}, {outer, low}, {outer, high}, {inner, high}, {inner, low}}, baked);
}

/// A bolt through a washer and a plate, with a nut. Most of the bolt lies below the plate, so that going away from the
/// centre would pull its head through.
Scene boltedPlate(const glm::dmat4& baked = glm::dmat4(1)) {
    return sceneOf({turned("bolt", {{0, -6}, {0.5, -6}, {0.5, 1.2}, {0.9, 1.2}, {0.9, 1.8}, {0, 1.8}}, baked),
                    ring("nut", 0.5, 0.9, -0.6, 0, baked), ring("plate", 0.52, 6, 0, 1, baked),
                    ring("washer", 0.52, 1.1, 1, 1.2, baked)});
}

Scene randomHeap(unsigned seed, int count, double room, bool isNested) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> unit;
    const auto vector = [&] { return glm::dvec3{unit(random), unit(random), unit(random)}; };
    const MeshRef cloud =
        makeMesh({.topology = Topology::Points, .positions = {{0, 0, 0}, {1, 1, 1}}, .indices = {0, 1}});
    const MeshRef point = makeMesh({.topology = Topology::Points, .positions = {{0, 0, 0}}, .indices = {0}});
    const std::array meshes{primitiveMesh(Primitive::Box), primitiveMesh(Primitive::Plane), cloud, point};
    Scene scene;
    for (int index = 0; index < count; ++index) {
        const glm::dmat4 place = translation(room * vector());
        const ObjectId parent = isNested ? ObjectId(random() % scene.idLimit()) : ObjectId::None;
        scene.add(makeObject("part", meshes[random() % meshes.size()], {}, place), parent);
    }
    return scene;
}

void dragBy(Document& document, ObjectId id, const glm::dvec3& move) {
    document.select(Selection({&id, 1}));
    TransformDrag drag(document, {}, {TransformKind::Move}, {Camera(), {800, 600}}, {0, 0});
    drag.update({.exactMove = 0.5 * move});
    drag.update({.exactMove = move});
}

} // namespace

class ExplosionTest : public QObject {
    Q_OBJECT

    /// Of `name`, in the space of `turn`, as seen from the plate.
    static glm::dvec3 wayOf(const Scene& scene, const QString& name, const glm::dmat3& turn = glm::dmat3(1)) {
        return glm::inverse(turn) * (travelOf(scene, idOf(scene, name)) - travelOf(scene, idOf(scene, "plate")));
    }

    static void verifyBoltComesOut(const Scene& scene, const glm::dmat3& turn) {
        QVERIFY(isNear(glm::normalize(wayOf(scene, "bolt", turn)), {0, 1, 0}, 2e-3));
        QVERIFY(isNear(glm::normalize(wayOf(scene, "washer", turn)), {0, 1, 0}, 2e-3));
        QVERIFY(isNear(glm::normalize(wayOf(scene, "nut", turn)), {0, -1, 0}, 2e-3));
        // The bolt's tip has left the washer.
        QVERIFY(wayOf(scene, "bolt", turn).y - 6 > wayOf(scene, "washer", turn).y + 1.2);
        QCOMPARE(touchingPairs(scene), 0);
    }

private Q_SLOTS:
    void aBoltLeavesHeadFirstHoweverItIsTurned() {
        for (const glm::dmat3& turn : {glm::dmat3(1), rotationAbout({1, 0, 0}, 180), rotationAbout({0, 0, 1}, 90),
                                       rotationAbout(glm::normalize(glm::dvec3(1, 2, 3)), 50)}) {
            verifyBoltComesOut(exploded(boltedPlate(glm::dmat4(turn))), turn);

            const glm::dmat3 mirrored = turn * glm::dmat3(2, 0, 0, 0, -0.5, 0, 0, 0, 2);
            const Scene parts = boltedPlate();
            Scene scene;
            const ObjectId group = scene.add({.transform = translation({1e6, 0, 0}) * glm::dmat4(mirrored)});
            for (const ObjectId id : parts.all())
                scene.add(parts.object(id), group);
            verifyBoltComesOut(exploded(scene), mirrored);
        }
    }

    void whatIsBoltedWithoutHolesIsLiftedInItsOrder() {
        Scene scene = sceneOf({box("plate", {0, 0, 0}, {6, 0.4, 6}), ring("gasket", 0.5, 1, 0.2, 0.25),
                               box("middle", {0, 0.45, 0}, {6, 0.4, 5.9}), box("lid", {0, 0.85, 0}, {6, 0.4, 5.8})});
        for (const double x : {-2.4, 2.4}) {
            Object bolt = turned("bolt", {{0, -0.7}, {0.2, -0.7}, {0.2, 1.05}, {0.36, 1.05}, {0.36, 1.3}, {0, 1.3}});
            bolt.transform = translation({x, 0, 0});
            scene.add(bolt);
        }
        scene = exploded(scene);
        double below = 0;
        for (const char* name : {"gasket", "middle", "lid", "bolt"}) {
            QVERIFY2(isNear(glm::normalize(wayOf(scene, name)), {0, 1, 0}, 1e-3), name);
            QVERIFY2(wayOf(scene, name).y > below, name);
            below = wayOf(scene, name).y;
        }
    }

    void screwsAndWashersLeaveATallBracketUpwards() {
        Scene scene = sceneOf({box("plate", {0, -0.5, 0}, {14, 1, 9})});
        const MeshRef angle = makeMesh(std::vector{ring({}, 0.33, 1.5, 0, 0.8).mesh->parts()[0],
                                                   ring({}, 0.5, 1, 0, 7, translation({-2.4, 0, 0})).mesh->parts()[0]});
        const ObjectId bracket = scene.add(makeObject("bracket", angle));
        const ObjectId washer = scene.add(ring("washer", 0.32, 0.65, 0.8, 0.96));
        const ObjectId screw =
            scene.add(turned("screw", {{0, -0.8}, {0.3, -0.8}, {0.3, 0.96}, {0.56, 0.96}, {0.56, 1.36}, {0, 1.36}}));
        scene = exploded(scene);
        QVERIFY(isNear(glm::normalize(travelOf(scene, washer) - travelOf(scene, bracket)), {0, 1, 0}, 1e-3));
        QVERIFY(isNear(glm::normalize(travelOf(scene, screw) - travelOf(scene, washer)), {0, 1, 0}, 1e-3));
    }

    void aFolderOfBoltsIsNoSubassembly() {
        Scene scene = sceneOf({box("plate", {0, 0, 0}, {10, 2, 10})});
        const ObjectId folder = scene.add({.name = "bolts"});
        for (const double side : {1.0, -1.0}) {
            Object bolt =
                turned(side > 0 ? "upper" : "lower", {{0, 0}, {0.3, 0}, {0.3, 1}, {0.6, 1}, {0.6, 1.4}, {0, 1.4}});
            bolt.transform = translation({3 * side, 0, 0}) * glm::dmat4(rotationAbout({1, 0, 0}, side > 0 ? 0 : 180));
            scene.add(bolt, folder);
        }
        scene = exploded(scene);
        QVERIFY(isNear(glm::normalize(wayOf(scene, "upper")), {0, 1, 0}));
        QVERIFY(isNear(glm::normalize(wayOf(scene, "lower")), {0, -1, 0}));
    }

    void nestedPartsLeaveByTheOpeningAfterTheLid() {
        const Scene scene = exploded(sceneOf(
            {shape("ball", Primitive::Sphere, {0, 0.8, 0}), shape("lid", Primitive::Cylinder, {0, 4.1, 0}, {4, 0.2, 4}),
             turned("cup", {{0, 0.2}, {1.5, 0.2}, {1.5, 2}, {1.4, 2}, {1.4, 0.3}, {0, 0.3}}),
             turned("plate", {{0, 0}, {2, 0}, {2, 4}, {1.8, 4}, {1.8, 0.2}, {0, 0.2}})}));
        double below = 4;
        for (const char* name : {"cup", "ball", "lid"}) {
            QVERIFY2(isNear(glm::normalize(wayOf(scene, name)), {0, 1, 0}, 1e-3), name);
            const Box box = boundsOf(scene, ObjectIds{idOf(scene, name)});
            QVERIFY2(box.min.y > below, name);
            below = box.max.y;
        }
    }

    void subassembliesGoFirstAndAGroupHasItsOwnAmount() {
        Scene scene = sceneOf({box("plate", {0, 0, 0}, {8, 1, 8})});
        const ObjectId group = scene.add({.name = "tower"});
        const ObjectId foot = scene.add(box("foot", {0, 1, 0}, {3, 1, 3}), group);
        const ObjectId top = scene.add(box("top", {0, 2, 0}), group);
        const auto within = [&](const Scene& state) { return travelOf(state, top).y - travelOf(state, foot).y; };
        const Scene early = exploded(scene, 0.25);
        const Scene whole = exploded(scene);
        QVERIFY(within(early) > 0);
        QVERIFY(travelOf(early, foot).y / travelOf(whole, foot).y > 1.5 * within(early) / within(whole));

        Document document;
        document.reset(scene);
        document.select(Selection({&group, 1}));
        document.apply(explode(document.scene(), document.selection().ids(), "Explode", 1));
        QVERIFY(travelOf(document.scene(), foot) == glm::dvec3(0));
        QCOMPARE(within(document.scene()), within(whole));
        document.undoStack().undo();
        QVERIFY(!document.scene().isExploded());
    }

    void noBoxesTouchOnAnyInput() {
        std::vector<Scene> scenes{sceneOf(std::vector(100, box("same"))), sceneOf(std::vector(1000, box("same"))),
                                  randomHeap(1, 40'000, 30, false)};
        for (unsigned seed = 0; seed < 12; ++seed) {
            scenes.push_back(randomSolids(seed, 5 + 5 * int(seed)));
            scenes.push_back(randomHeap(seed, 2 + 20 * int(seed), seed % 3, seed % 2 == 0));
        }
        Scene& chain = scenes.emplace_back();
        for (std::uint32_t depth = 0; depth < 500; ++depth)
            chain.add(box("link", {0.5, 0, 0}), ObjectId(depth));
        for (std::size_t index = 0; index < scenes.size(); ++index) {
            const Scene apart = exploded(scenes[index]);
            QVERIFY2(touchingPairs(apart) == 0, qPrintable(QString::number(index)));
            if (apart.size() <= 100)
                QVERIFY2(shownBounds(apart).diagonal() <= 8 * shownBounds(scenes[index]).diagonal(),
                         qPrintable(QString::number(index)));
        }
    }

    void partsOfNoAreaLeaveAVastOne() {
        for (const double vast : {1e6, 1e20, 1e30}) {
            const auto scaled = [](const glm::dvec3& size) {
                return makeObject("part", primitiveMesh(Primitive::Box), {},
                                  glm::dmat4(glm::dmat3({size.x, 0, 0}, {0, size.y, 0}, {0, 0, size.z})));
            };
            std::vector parts(5, scaled({0, 0.7, 0}));
            parts.push_back(scaled(glm::dvec3(vast)));
            const Scene apart = exploded(sceneOf(parts));
            for (const ObjectId id : apart.all())
                QVERIFY(std::isfinite(glm::length(travelOf(apart, id))));
            QCOMPARE(touchingPairs(apart), 0);
        }
    }

    void zeroIsExactlyAsBeforeAndPlansRepeat() {
        const Scene scene = randomSolids(3, 30);
        const Scene first = exploded(scene);
        const Scene again = exploded(exploded(randomSolids(3, 30), 0.3));
        const Scene back = exploded(first, 0);
        QCOMPARE(firstDifference(back, scene), QString());
        for (const ObjectId id : scene.all()) {
            QVERIFY(back.world(id) == scene.world(id) && first.assembledWorld(id) == scene.world(id));
            QVERIFY(first.world(id) == again.world(id));
        }
        QVERIFY(trailsOf(back).empty());
    }

    void theEngineStaysCompactAndExportsExploded() {
        FRISKET_NEEDS("/usr/share/assimp/models");
        const Scene engine =
            loadFile("/usr/share/assimp/models/glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb").value().scene;
        const Scene apart = exploded(engine);
        QCOMPARE(touchingPairs(apart), 0);
        const glm::dvec3 growth = shownBounds(apart).size() / shownBounds(engine).size();
        QVERIFY2(growth.x * growth.y * growth.z <= 8, qPrintable(QString::number(growth.x * growth.y * growth.z)));

        const QTemporaryDir folder;
        QVERIFY(exportObjects(apart, apart.children(ObjectId::None), folder.filePath("apart.glb")));
        const Scene written = loadFile(folder.filePath("apart.glb")).value().scene;
        QCOMPARE(written.size(), apart.size());
        // The file's rotations are floats, which a GLB holds square.
        const double rounding = std::numeric_limits<float>::epsilon() * shownBounds(engine).diagonal();
        for (const ObjectId id : apart.all())
            QVERIFY(isNear(written.world(id)[3], apart.world(id)[3], rounding));
    }

    void anExplodedViewFillsThePicture() {
        const glm::dvec2 size(900, 500);
        QVERIFY(!framingFigure(Camera(), randomSolids(3, 30), {size.x, size.y}));
        const Scene scene = exploded(randomSolids(3, 30));
        for (const Projection projection : {Projection::Perspective, Projection::Orthographic}) {
            const Camera camera = framingFigure({.projection = projection}, scene, {size.x, size.y}).value();
            QVERIFY(isNear(camera.forward(), Camera().forward()));
            Box shares;
            for (const ObjectId id : scene.all())
                if (const MeshRef& mesh = scene.object(id).mesh) {
                    const auto add = [&](const auto&... points) {
                        (shares.add({camera.project(transformPoint(scene.world(id), points), size).value() / size, 0}),
                         ...);
                    };
                    // A drawing is framed by the shapes themselves, of which only some points are looked at.
                    if (camera.isOrthographic())
                        mesh->forEachTriangle(add);
                    for (int corner = 0; corner < 8 && !camera.isOrthographic(); ++corner)
                        add(mesh->bounds().corner(corner));
                }
            QVERIFY(std::abs(std::max(shares.size().x, shares.size().y) - 0.92) <
                    (camera.isOrthographic() ? 0.01 : 1e-6));
            QVERIFY(isNear(shares.centre(), {0.5, 0.5, 0}, 0.02));
        }
    }

    void editsMakeNothingJump() {
        Document document;
        document.reset(exploded(boltedPlate()));
        const Scene before = document.scene();
        const Scene& scene = document.scene();
        const auto select = [&](const ObjectIds& ids) { document.select(Selection(ids)); };
        const auto nothingJumped = [&] {
            return std::ranges::all_of(before.all(), [&](ObjectId id) {
                return !scene.contains(id) || (isNear(scene.world(id)[3], before.world(id)[3]) &&
                                               isNear(scene.assembledWorld(id)[3], before.assembledWorld(id)[3]));
            });
        };
        select({idOf(scene, "washer")});
        QVERIFY(document.apply(deleteObjects(document.scene(), document.selection().ids())) && nothingJumped());
        QVERIFY(document.apply(addObject(document.scene(), box("block", {0, 3, 0}, glm::dvec3(20)))) &&
                nothingJumped());
        QVERIFY(travelOf(scene, idOf(scene, "block")) == glm::dvec3(0));
        select({idOf(scene, "bolt"), idOf(scene, "nut")});
        QVERIFY(document.apply(groupObjects(document.scene(), document.selection().ids())) && nothingJumped());
        QVERIFY(document.apply(ungroupObjects(document.scene(), document.selection().ids())) && nothingJumped());
        QVERIFY(document.apply(reparent(document.scene(), ObjectIds{idOf(scene, "nut")}, idOf(scene, "bolt"), 0)) &&
                nothingJumped());
        select({idOf(scene, "bolt")});
        const Scene copy = copyObjects(document.scene(), document.selection().ids());
        QVERIFY(copy.world(ObjectId(1)) == scene.assembledWorld(idOf(scene, "bolt")));

        // Going through 0 changes nothing either. Planning again takes the changes in, and can be undone.
        select({});
        document.apply(explode(document.scene(), document.selection().ids(), "Explode", 0));
        document.apply(explode(document.scene(), document.selection().ids(), "Explode", 1));
        QVERIFY(nothingJumped() && touchingPairs(scene) > 0);
        document.apply(planExplosionAgain());
        QCOMPARE(touchingPairs(scene), 0);
        document.undoStack().undo();
        QVERIFY(nothingJumped());
    }

    void aDuplicateAppearsOnItsOriginal() {
        Document document;
        document.reset(exploded(boltedPlate()));
        const ObjectId bolt = idOf(document.scene(), "bolt");
        document.select(Selection({&bolt, 1}));
        QVERIFY(document.apply(duplicateObjects(document.scene(), document.selection().ids())));
        QVERIFY(document.scene().world(document.selection().active()) == document.scene().world(bolt));
    }

    void draggingChangesTheOffsetAndNotTheTransform() {
        Scene scene;
        const ObjectId group = scene.add({.transform = glm::dmat4(rotationAbout({0, 0, 1}, 30) * 2.0)});
        const ObjectId plate = scene.add(box("plate", {0, 0, 0}, {4, 1, 4}), group);
        const ObjectId lid = scene.add(box("lid", {0, 1, 0}), group);
        const ObjectId section = scene.add(makeSection({0, 0, 9}, {0, 0, 1}, 1), group);
        Document document;
        document.reset(exploded(scene, 0.5));
        const Scene& now = document.scene();
        const glm::dvec3 before = travelOf(now, lid);
        dragBy(document, lid, {1, 2, 3});
        QVERIFY(isNear(travelOf(now, lid), before + glm::dvec3(1, 2, 3)));
        QVERIFY(now.object(lid).transform == scene.object(lid).transform && travelOf(now, plate) == glm::dvec3(0));
        QCOMPARE(document.undoStack().count(), 1);

        document.select(Selection(ObjectIds{lid, plate}));
        QVERIFY(document.apply(alignObjects(document.scene(), document.selection().ids(), 2, AlignBy::Centre)));
        QVERIFY(std::abs(now.world(lid)[3].z) < 1e-9 && now.object(lid).transform == scene.object(lid).transform);
        document.apply(resetExplosion(document.scene(), document.selection().ids()));
        QVERIFY(isNear(travelOf(now, lid), before));

        dragBy(document, section, {0, 0, 1});
        QVERIFY(isNear(now.assembledWorld(section)[3], {0, 0, 19}) && now.object(section).explosion == Explosion());
    }

    void trailsLeadFromTheSeatToThePart() {
        Scene scene = exploded(sceneOf({box("plate", {0, 0, 0}, {4, 1, 4}), box("lid", {1, 1, 0})}));
        std::vector<Trail> trails = trailsOf(scene);
        QCOMPARE(trails.size(), 1U);
        QVERIFY(trails[0].part == ObjectId(2) && isNear(trails[0].from, {1, 1, 0}));
        QVERIFY(isNear(trails[0].to, scene.world(ObjectId(2))[3]) && trails[0].to.y > 1.1);

        scene.add(makeSection({0, 1.1, 0}, {0, 1, 0}, 1));
        QVERIFY(isNear(trailsOf(scene).at(0).to, {1, 1.1, 0}));
        for (const ObjectId id : {ObjectId(1), ObjectId(2)}) {
            Scene without = scene;
            Object hidden = scene.object(id);
            hidden.isVisible = false;
            without.replace(id, hidden);
            QVERIFY(trailsOf(without).empty());
        }
    }
};

FRISKET_SUITE(ExplosionTest);
#include "explosion_test.moc"
