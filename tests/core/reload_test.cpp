#include "core/edit/reload.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <random>

namespace frisket::test {
namespace {

constexpr ObjectId lid{1};
constexpr ObjectId pin{2};
constexpr ObjectId base{3};

Scene firstVersion() {
    return sceneOf({box("lid", {0, 1, 0}), box("pin", {1, 0, 0}), box("base")});
}

void edit(Scene& scene, ObjectId id, const std::function<void(Object&)>& change) {
    Object object = scene.object(id);
    change(object);
    scene.replace(id, object);
}

/// Few names, so that they repeat, at random places in a tree.
Scene randomScene(std::mt19937& random) {
    Scene scene;
    for (int count = 0; count < 12; ++count)
        scene.add(box(QString::number(random() % 8), {double(random() % 5), 0, 0}),
                  ObjectId(random() % scene.idLimit()));
    return scene;
}

} // namespace

class ReloadTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theUsersChangesMeetTheFiles() {
        const Baseline baseline{firstVersion()};
        Scene open = baseline.scene;
        const auto red = std::make_shared<const Material>(Material{.baseColor = {1, 0, 0, 1}});
        edit(open, lid, [&](Object& object) {
            object.name = "cover";
            object.transform = translation({5, 1, 0});
            object.materials = {red};
            object.isExemptFromCuts = true;
        });
        open.remove({&pin, 1});
        const ObjectId cut = open.add({.name = "cut", .kind = Section()});
        const ObjectId copy = open.add(open.object(base));

        const Scene fresh = sceneOf({box("screw"), shape("base", Primitive::Torus, {0, 0, 7}), box("pin"),
                                     shape("lid", Primitive::Sphere, {0, 3, 0})});
        const Reloaded result = mergeReloaded(open, Selection({&lid, 1}), baseline, fresh);
        const Scene& scene = result.scene;
        QCOMPARE(namesOf(scene, scene.all()), "cover base cut base screw");
        QCOMPARE(result.selection.ids(), ObjectIds{lid});
        QCOMPARE(scene.object(lid).mesh, primitiveMesh(Primitive::Sphere));
        QVERIFY(isNear(scene.world(lid)[3], {5, 3, 0}));
        QVERIFY(scene.object(lid).materials[0] == red && scene.object(lid).isExemptFromCuts);
        QVERIFY(isNear(scene.world(base)[3], {0, 0, 7}));
        QVERIFY(scene.object(cut) == open.object(cut));
        QCOMPARE(scene.object(copy).mesh, primitiveMesh(Primitive::Torus));
    }

    void whatAShortFileLacksComesBackAsItWasSet() {
        const Baseline baseline{firstVersion()};
        Scene open = baseline.scene;
        edit(open, base, [](Object& object) { object.isLocked = true; });
        open.remove({&pin, 1});
        const Reloaded half = mergeReloaded(open, Selection({&base, 1}), baseline, sceneOf({box("lid")}));
        QCOMPARE(namesOf(half.scene, half.scene.all()), "lid");
        const Reloaded whole = mergeReloaded(half.scene, half.selection, half.baseline, firstVersion());
        QCOMPARE(namesOf(whole.scene, whole.scene.all()), "lid base");
        QCOMPARE(namesOf(whole.scene, whole.selection.ids()), "base");
        QVERIFY(whole.scene.isLocked(whole.selection.active()));
    }

    void theMembersOfAnUndoneGroupComeBackWithoutIt() {
        Baseline baseline;
        const ObjectId group = baseline.scene.add({.name = "group"});
        const ObjectId member = baseline.scene.add(box("member"), group);
        Scene open = baseline.scene;
        open.remove({&group, 1});
        open.insert({{.id = member, .object = baseline.scene.object(member)}});
        const Reloaded empty = mergeReloaded(open, {}, baseline, Scene());
        const Scene whole = mergeReloaded(empty.scene, {}, empty.baseline, baseline.scene).scene;
        QCOMPARE(namesOf(whole, whole.all()), "member");
    }

    void anUnchangedMeshIsNotHeldTwice() {
        const Baseline baseline{firstVersion()};
        Scene fresh = firstVersion();
        edit(fresh, pin, [](Object& object) { object.mesh = makeMesh(object.mesh->parts()); });
        const Scene scene = mergeReloaded(baseline.scene, {}, baseline, fresh).scene;
        QCOMPARE(scene.object(pin).mesh, baseline.scene.object(pin).mesh);
    }

    void namesakesAreToldApartByTheirParents() {
        const auto flanges = [](const QStringList& order) {
            Scene scene;
            for (const QString& name : order)
                scene.add(box("bolt"), scene.add({.name = name}));
            return scene;
        };
        const Baseline baseline{flanges({"left", "right"})};
        Scene open = baseline.scene;
        edit(open, ObjectId(2), [](Object& object) { object.isVisible = false; });
        const Scene scene = mergeReloaded(open, {}, baseline, flanges({"right", "left"})).scene;
        for (const ObjectId flange : scene.children(ObjectId::None))
            QCOMPARE(scene.isShown(scene.children(flange).at(0)), scene.object(flange).name == "right");
    }

    void noTreeLosesAnObject() {
        std::mt19937 random(7);
        const auto places = [](const Scene& scene) {
            QStringList all;
            for (const ObjectId id : scene.all())
                all << QString("%1 at %2").arg(scene.object(id).name).arg(scene.world(id)[3].x);
            all.sort();
            return all;
        };
        for (int round = 0; round < 200; ++round) {
            const Baseline baseline{randomScene(random)};
            const Scene fresh = randomScene(random);
            QCOMPARE(places(mergeReloaded(baseline.scene, {}, baseline, fresh).scene), places(fresh));

            // The user moves a branch in the tree, and hangs something on it.
            Scene open = baseline.scene;
            const auto moved = ObjectId(1 + random() % open.size());
            std::vector<PlacedObject> branch = open.remove({&moved, 1});
            branch[0].parent = open.size() > 0 ? open.all()[random() % open.size()] : ObjectId::None;
            open.insert(std::move(branch));
            const ObjectId own = open.add(box("own"), moved);
            QCOMPARE(firstDifference(mergeReloaded(open, {}, baseline, baseline.scene).scene, open), QString());
            const Scene merged = mergeReloaded(open, {}, baseline, fresh).scene;
            QCOMPARE(merged.all().size(), fresh.size() + 1);
            QVERIFY(merged.contains(own));
        }
    }
};

FRISKET_SUITE(ReloadTest);

} // namespace frisket::test

#include "reload_test.moc"
