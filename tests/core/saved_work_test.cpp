#include "core/edit/document.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/grouping.h"
#include "core/edit/merge.h"
#include "core/edit/object_operations.h"
#include "core/edit/tree_operations.h"
#include "core/edit/views.h"
#include "core/geometry/cut_area.h"
#include "core/geometry/effects.h"
#include "core/geometry/explosion.h"
#include "core/io/scene_file.h"
#include "core/scene/units.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QUndoStack>

#include <map>
#include <random>

using namespace frisket;
using namespace frisket::test;

namespace {

using Places = std::map<QString, glm::dvec3>;

/// Three stacks on a base, each in a turned group, one of them inside another.
Scene machine() {
    Scene scene = sceneOf({box("base", {0, -1, 0}, {12, 1, 12})});
    ObjectId group = ObjectId::None;
    for (int stack = 0; stack < 3; ++stack) {
        const glm::dmat4 turn =
            translation({3 - 3 * stack, 0, 1}) * glm::dmat4(rotationAbout({0, 1, 0}, 30 * stack + 20));
        group =
            scene.add({.name = QString("stack%1").arg(stack), .transform = turn}, stack == 2 ? group : ObjectId::None);
        for (int level = 0; level < 3; ++level)
            scene.add(box(QString("block%1%2").arg(stack).arg(level), {0, level, 0}, {2 - 0.5 * level, 1, 1}), group);
    }
    return scene;
}

ObjectId idOf(const Scene& scene, const QString& name) {
    const ObjectIds ids = scene.all();
    return *std::ranges::find(ids, name, [&](ObjectId id) { return scene.object(id).name; });
}

Places placesIn(const Scene& scene) {
    Places places;
    for (const ObjectId id : scene.all())
        if (scene.object(id).mesh)
            places[scene.object(id).name] = scene.world(id)[3];
    return places;
}

Places placesInView(const Scene& scene) {
    return placesIn(sceneInView(scene, scene.settings().views.at(0)));
}

/// The names of those in both that are not where they were.
QString moved(const Places& before, const Places& after) {
    QStringList names;
    for (const auto& [name, place] : after)
        if (before.contains(name) && !isNear(before.at(name), place))
            names << name;
    return names.join(u' ');
}

} // namespace

class SavedWorkTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;
    Document m_document;
    const Scene& m_scene = m_document.scene();

    Scene reopened(const Scene& scene) const {
        const QString path = m_folder.filePath("work.frisket");
        QTest::qVerify(saveScene(scene, path).has_value(), "saved", "", __FILE__, __LINE__);
        return loadFile(path).value().scene;
    }

    void explodeTo(double amount) { m_document.apply(explode(m_scene, {}, "Explode", amount)); }

    /// With a group and a part that were moved by hand.
    void saveExplodedView() {
        explodeTo(0.8);
        Change byHand;
        byHand.explosions.add(idOf(m_scene, "stack1"), {.byHand = {1, 2, 0}});
        byHand.explosions.add(idOf(m_scene, "block21"), {.byHand = {0, 0, 3}});
        m_document.apply(byHand);
        m_document.apply(addView(m_scene, Camera()));
    }

private Q_SLOTS:
    void init() {
        m_document.setPlanning(Planning::AtOnce);
        m_document.reset(machine());
    }

    void noEditMovesASavedExplodedView() {
        for (unsigned seed = 1; seed <= 12; ++seed) {
            init();
            saveExplodedView();
            const Places saved = placesIn(m_scene);
            QVERIFY(!moved(placesIn(machine()), saved).isEmpty());
            std::mt19937 random(seed);
            const auto any = [&] { return m_scene.all()[random() % m_scene.size()]; };
            const std::vector<std::function<Result<Change>()>> edits{
                [&] { return deleteObjects(m_scene, ObjectIds{m_scene.all().back()}); },
                [&] {
                    return groupObjects(m_scene, ObjectIds{any(), any()});
                },
                [&] { return ungroupObjects(m_scene, ObjectIds{any()}); },
                [&] { return reparent(m_scene, ObjectIds{any()}, any()); },
                [&] {
                    return addObject(m_scene, box("new", {0, 9, 0}));
                },
                [&] { return explode(m_scene, {}, "Explode", random() % 2 ? 0 : 0.5); },
                [&] { return resetExplosion(m_scene, {}); },
            };
            for (int step = 0; step < 14 && m_scene.size() > 0; ++step) {
                (void)m_document.apply(edits[random() % edits.size()]());
                QCOMPARE(moved(saved, placesInView(m_scene)), QString());
            }
            const Scene opened = reopened(m_scene);
            QCOMPARE(moved(placesIn(m_scene), placesIn(opened)), QString());
            QCOMPARE(moved(saved, placesInView(opened)), QString());
            m_document.undoStack().setIndex(3);
            QCOMPARE(moved(saved, placesIn(m_scene)), QString());
        }
    }

    void aTurnedGroupReopensAsItWasSeen() {
        explodeTo(1);
        m_document.apply(editTransforms(m_scene, "Turn", {idOf(m_scene, "stack1")},
                                        [](TransformParts& parts) { parts.rotation.x = 70; }));
        QCOMPARE(moved(placesIn(m_scene), placesIn(reopened(m_scene))), QString());
    }

    void thePlanIsUndoneWithTheStepThatAskedForIt() {
        explodeTo(1);
        const ExplosionPlanRef plan = m_scene.explosionPlan();
        m_document.undoStack().undo();
        QVERIFY(plan && !m_scene.explosionPlan());
        m_document.undoStack().redo();
        QVERIFY(m_scene.explosionPlan() == plan);
    }

    void partsWaitInPlaceForAPlanThatIsMadeElsewhere() {
        explodeTo(1);
        const Places exploded = placesIn(m_scene);
        init();
        m_document.setPlanning(Planning::OnRequest);
        explodeTo(1);
        QCOMPARE(moved(placesIn(machine()), placesIn(m_scene)), QString());
        std::stop_source stop;
        m_document.completeExplosion(completedExplosionPlan(m_scene, {.stop = stop.get_token()}).value());
        QCOMPARE(moved(exploded, placesIn(m_scene)), QString());
        QCOMPARE(m_document.undoStack().count(), 1);
        stop.request_stop();
        QVERIFY(!completedExplosionPlan(machine(), {.stop = stop.get_token()}));
    }

    void thePlanFollowsImportRenumberingAndUnits() {
        saveExplodedView();
        QVERIFY(m_document.apply(deleteObjects(m_scene, ObjectIds{idOf(m_scene, "block01")})));
        Places saved = placesIn(m_scene);
        // Ids this sparse are not kept on opening.
        Scene other;
        other.insert({{ObjectId(300'000), ObjectId::None, 0, box("other", {40, 0, 0})}});
        QVERIFY(applyChange(other, mergeScene(other, m_scene, "machine")));
        other = reopened(other);
        QVERIFY(other.idLimit() < 30);
        QCOMPARE(moved(saved, placesInView(other)), QString());

        Scene scaled = m_scene;
        const glm::dmat4 change = toScene({LengthUnit::Centimetre, UpAxis::Z});
        transformScene(scaled, change);
        updateExplosion(scaled);
        for (auto& [name, place] : saved)
            place = transformPoint(change, place);
        QCOMPARE(moved(saved, placesInView(scaled)), QString());
    }

    void aSceneWithoutAPlanGetsOneBeforeItIsEdited() {
        Scene asReleased = m_scene;
        planAsBefore(asReleased);
        m_document.reset(asReleased);
        saveExplodedView();
        const Places saved = placesIn(m_scene);
        explodeTo(0);
        Scene old = m_scene;
        old.setExplosionPlan(nullptr);
        m_document.reset(reopened(old));
        QVERIFY(m_document.apply(deleteObjects(m_scene, ObjectIds{idOf(m_scene, "block00")})));
        QCOMPARE(moved(saved, placesInView(m_scene)), QString());
    }

    void importedViewsWithTakenNamesAreKept() {
        m_document.apply(addView(m_scene, Camera()));
        QVERIFY(m_document.apply(importScene(m_scene, Scene(m_scene))));
        QCOMPARE(m_scene.settings().views.at(1).name, "View 2");
    }

    void childrenTakeOverWhatTheyHadFromTheirGroup() {
        const ObjectId group = idOf(m_scene, "stack0");
        const ObjectIds children = m_scene.children(group);
        m_document.apply(editObjects(m_scene, "Edit", ObjectIds{group, children[0]}, [&](ObjectId id, Object& object) {
            object.outlineColor = id == group ? Color{255, 0, 0} : Color{0, 0, 255};
            object.keepsOutline = object.isExemptFromCuts = id == group;
        }));
        const Result<Change> change = ungroupObjects(m_scene, {&group, 1});
        QCOMPARE(change->warning, QString());
        QVERIFY(m_document.apply(change));
        for (const ObjectId id : children) {
            QVERIFY(m_scene.object(id).keepsOutline && m_scene.object(id).isExemptFromCuts);
            QVERIFY(m_scene.object(id).outlineColor == (id == children[0] ? Color{0, 0, 255} : Color{255, 0, 0}));
        }
    }

    void ungroupingSaysWhatGoesWithTheGroup() {
        const ObjectId group = idOf(m_scene, "stack0");
        QVERIFY(m_document.apply(addChild(m_scene, group, {.kind = Label()})));
        m_document.apply(explode(m_scene, {&group, 1}, "Explode", 1));
        const QString warning = ungroupObjects(m_scene, {&group, 1})->warning;
        QVERIFY2(warning.contains("labels") && warning.contains("explosion"), qPrintable(warning));
    }

    void cutsPastTheLimitsCountNowhere() {
        // A cube 2 wide, cut through its middle, with cuts that miss it; the last of each kind would take a piece.
        Scene scene = sceneOf({box("cube", {0, 0, 0}, {2, 2, 2}), makeSection({0, 0, 0}, {0, 0, 1}, 1)});
        const ObjectId cube{1};
        const ObjectId middle{2};
        for (int index = 0; index < 5; ++index) {
            scene.add(makeSection({5, 0, 0}, {1, 0, 0}, 1));
            Object cutter = box(QString("cutter%1").arg(index), {index < 4 ? 9 : -1, 1, 0});
            cutter.kind = Cutter();
            scene.add(cutter);
        }
        Object seventh = makeSection({0, 0, 0}, {1, 0, 0}, 1);
        seventh.name = "seventh";
        const ObjectId last = scene.add(seventh);
        QVERIFY(std::abs(cutArea(scene, middle, cube) - 4) < 1e-6);
        QCOMPARE(cutArea(scene, last, cube), 0);
        const QString warnings = inactiveCutWarnings(scene).join(u' ');
        QVERIFY2(warnings.contains("\"seventh\"") && warnings.contains("\"cutter4\""), qPrintable(warnings));

        // The order of the tree decides, and not that of the ids.
        QVERIFY(applyChange(scene, reparent(scene, ObjectIds{last, idOf(scene, "cutter4")}, ObjectId::None, 0)));
        QVERIFY(std::abs(cutArea(scene, middle, cube) - 1.75) < 1e-6);
    }
};

FRISKET_SUITE(SavedWorkTest);
#include "saved_work_test.moc"
