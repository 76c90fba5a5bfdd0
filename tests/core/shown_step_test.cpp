#include "core/assembly/shown_step.h"
#include "core/assembly/steps.h"
#include "core/edit/document.h"
#include "core/edit/merge.h"
#include "core/edit/views.h"
#include "core/geometry/effects.h"
#include "core/io/export.h"
#include "core/io/scene_file.h"
#include "core/scene/pieces.h"
#include "core/scene/units.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QUndoStack>

#include <random>

using namespace frisket;
using namespace frisket::test;

namespace {

NamedView stepView(const QString& name, Step step) {
    return {.name = name, .step = std::make_shared<const Step>(std::move(step))};
}

void setViews(Scene& scene, std::vector<NamedView> views) {
    SceneSettings settings = scene.settings();
    settings.views = std::move(views);
    scene.setSettings(std::move(settings));
}

QString shownBodies(const Scene& scene) {
    ObjectIds ids = scene.all();
    std::erase_if(ids, [&](ObjectId id) { return !scene.object(id).isBody() || !scene.isShown(id); });
    return namesOf(scene, ids);
}

} // namespace

/// What follows from the pieces that steps add, and what showing one does to a scene.
class ShownStepTest : public QObject {
    Q_OBJECT

    static constexpr ObjectId base{1};
    static constexpr ObjectId drive{2};
    static constexpr ObjectId spare{3};
    static constexpr ObjectId motor{4};
    static constexpr ObjectId gear{5};
    static constexpr ObjectId screw{6};
    static constexpr ObjectId note{7};

    /// The drive is built apart, turned and scaled, and its screw hangs under the base.
    static Scene kit() {
        const glm::dmat4 turned{{0, 2, 0, 0}, {-2, 0, 0, 0}, {0, 0, 2, 0}, {0, 3, 0, 1}};
        Scene scene = sceneOf(
            {box("base", {0, 0, 0}, {4, 1, 4}), {.name = "drive", .transform = turned}, box("spare", {9, 0, 0})});
        scene.add(box("motor"), drive);
        scene.add(box("gear", {1, 0, 0}), drive);
        scene.add(box("screw", {0, 1, 0}, {0.1, 1, 0.1}), base);
        scene.add({.name = "note", .kind = Label{"Base"}}, base);
        setViews(scene, {stepView("Base", {.adds = {{base}}}),
                         {.name = "Front"},
                         stepView("Motor", {.adds = {{motor}}}),
                         stepView("Gear", {.adds = {{gear, {0, 0, 3}}}}),
                         stepView("Drive", {.adds = {{screw, {0, 5, 0}}}, .joins = {{drive, {1, 2, 0}}}})});
        return scene;
    }

    static Scene inView(const Scene& scene, std::size_t view) {
        return sceneInView(scene, scene.settings().views[view]);
    }

    static glm::dvec3 travelOf(const Scene& scene, ObjectId id) {
        return scene.world(id)[3] - scene.assembledWorld(id)[3];
    }

    static void show(Document& document, std::size_t view) {
        document.apply(showView(document.scene(), document.scene().settings().views[view]));
    }

    QTemporaryDir m_folder;

private Q_SLOTS:
    void aSubassemblyIsBuiltApartAndJoinedAsOne() {
        const Scene scene = kit();
        const Steps steps(scene);
        QCOMPARE(steps.all().size(), 4U);
        QVERIFY(!steps.ofView(1) && steps.ofView(2) == 1U && steps.adding(gear) == 2U && !steps.adding(spare));
        QVERIFY(steps.all()[2].subassembly == drive && steps.all()[3].subassembly == ObjectId::None);
        QCOMPARE(namesOf(scene, steps.inPlace(1)), "");
        QCOMPARE(namesOf(scene, steps.inPlace(2)), "motor");
        QCOMPARE(namesOf(scene, steps.inPlace(3)), "base");
        QCOMPARE(namesOf(scene, steps.carried(3, drive)), "motor gear");
        QCOMPARE(namesOf(scene, steps.piecesInNoStep()), "spare");

        QCOMPARE(shownBodies(inView(scene, 0)), "base");
        QCOMPARE(shownBodies(inView(scene, 3)), "motor gear");
        const Scene last = inView(scene, 4);
        QCOMPARE(shownBodies(last), "base screw motor gear");
        QVERIFY(stepRoleOf(last, base) == StepRole::InPlace && stepRoleOf(last, screw) == StepRole::Added &&
                stepRoleOf(last, gear) == StepRole::Carried);
        QVERIFY(isNear(travelOf(last, base), {0, 0, 0}) && isNear(travelOf(last, screw), {0, 5, 0}));
        QVERIFY(isNear(travelOf(last, motor), {1, 2, 0}) && isNear(travelOf(last, gear), {1, 2, 0}));
        QVERIFY(isNear(travelOf(inView(scene, 3), gear), {0, 0, 3}));
    }

    void aPieceUnderAnotherHasItsOwnStep() {
        Scene scene = kit();
        setViews(scene, {stepView("Screw", {.adds = {{screw}}}), stepView("Base", {.adds = {{base, {0, -2, 0}}}})});
        QCOMPARE(shownBodies(inView(scene, 0)), "screw");
        const Scene second = inView(scene, 1);
        QVERIFY(isNear(travelOf(second, base), {0, -2, 0}) && isNear(travelOf(second, screw), {0, 0, 0}));
    }

    void eachPieceEntersOnceWhateverTheStepsName() {
        for (unsigned seed = 0; seed < 40; ++seed) {
            std::mt19937 random(seed);
            Scene scene;
            for (int index = 0; index < 24; ++index) {
                Object object = random() % 3 == 0 ? Object() : box(QString::number(random() % 4));
                object.grouping = random() % 8 == 0 ? Grouping::Piece : Grouping::Open;
                scene.add(object, ObjectId(random() % scene.idLimit()));
            }
            std::vector<NamedView> views;
            for (int index = 0; index < 8; ++index) {
                const auto any = [&] { return Step::Arrival{ObjectId(random() % 28), {1, 2, 3}}; };
                views.push_back(stepView(QString::number(index), {.adds = {any(), any(), any()}, .joins = {any()}}));
            }
            setViews(scene, views);
            const Steps steps(scene);
            ObjectIds listed = steps.piecesInNoStep();
            for (std::size_t step = 0; step < views.size(); ++step) {
                const Scene shown = inView(scene, step);
                for (const PartRow& row : steps.partsOf(step, allParts(scene)))
                    listed.insert(listed.end(), row.pieces.begin(), row.pieces.end());
                for (const ObjectId piece : allPieces(scene)) {
                    const std::size_t added = steps.adding(piece).value_or(views.size());
                    QVERIFY(added < step || isPieceShown(shown, piece) == (added == step));
                    if (added == step || stepRoleOf(shown, piece) == StepRole::InPlace)
                        QVERIFY(isNear(travelOf(shown, piece), glm::dvec3(1, 2, 3) * double(added == step)));
                }
                QCOMPARE(firstDifference(scene, withoutStep(shown)), QString());
            }
            QVERIFY(std::ranges::is_permutation(listed, allPieces(scene)));
        }
    }

    void whatAStepRemembersDoesNotFightIt() {
        Scene scene = kit();
        const ObjectId cut = scene.add(makeSection({0, 0, 1}, {0, 0, 1}, 2));
        const ObjectId balloon = scene.add({.kind = Label{.isBalloon = true}}, base);
        QVERIFY(!inView(scene, 4).isShown(note) && !inView(scene, 4).isShown(cut));
        QVERIFY(inView(scene, 4).settings().look == Look::Lines);

        ViewSnapshot snapshot = ViewSnapshot::of(scene);
        snapshot.hidden = {screw, motor};
        snapshot.ghosts = {screw, base};
        snapshot.explode = 1;
        snapshot.look = Look::Technical;
        std::vector<NamedView> views = scene.settings().views;
        views[4].snapshot = std::make_shared<const ViewSnapshot>(snapshot);
        setViews(scene, views);
        const Scene shown = inView(scene, 4);
        QCOMPARE(shownBodies(shown), "base screw gear");
        QVERIFY(shown.isShown(note) && shown.isShown(cut) && !shown.isShown(balloon));
        QVERIFY(shown.object(base).isGhost && !shown.object(screw).isGhost);
        QVERIFY(shown.settings().look == Look::Technical && isNear(travelOf(shown, base), {0, 0, 0}));
        QCOMPARE(differencesFrom(shown, views[4]), QStringList());
        QCOMPARE(shownBodies(inView(shown, 3)), "motor gear");
        QCOMPARE(firstDifference(scene, inView(inView(shown, 3), 1)), QString());
    }

    void eachEditOfWhatAStepRemembersIsStoredInIt() {
        Document document;
        document.reset(kit());
        show(document, 4);
        const Scene& scene = document.scene();
        const auto cut = ObjectId(scene.idLimit());
        const auto edit = [&](ObjectId id, const std::function<void(Object&)>& change) {
            return editObjects(scene, "Edit", {&id, 1}, [&](ObjectId, Object& object) { change(object); });
        };
        const auto isStored = [&](Change change) {
            const auto before = scene.settings().views[4].snapshot;
            document.apply(std::move(change));
            const auto after = scene.settings().views[4].snapshot;
            return after && after != before && *after == ViewSnapshot::of(scene);
        };
        QVERIFY(isStored({.inserted = {{.id = cut, .parent = drive, .object = makeSection({}, {0, 0, 1}, 2)}}}));
        QVERIFY(isStored({.transforms = {{cut}, {translation({0, 0, 0.1})}}}));
        QVERIFY(isStored({.transforms = {{drive}, {translation({0, 4, 0})}}}));
        QVERIFY(isStored(edit(drive, [](Object& object) { object.transform = translation({0, 5, 0}); })));
        QVERIFY(isStored(edit(cut, [](Object& object) { object.kind = Section{!object.as<Section>()->isHatched}; })));
        QVERIFY(isStored(edit(base, [](Object& object) { object.isGhost = true; })));
        QVERIFY(isStored(edit(motor, [](Object& object) { object.isVisible = false; })));
        QVERIFY(isStored(editSettings(scene, "Look", [](SceneSettings& own) { own.look = Look::Studio; })));
        QVERIFY(!isStored(edit(base, [](Object& object) { object.name = "plate"; })));
    }

    void filesAndLeavingKeepNothingOfTheFigure() {
        Document document;
        document.reset(kit());
        show(document, 3);
        QVERIFY(saveScene(document.scene(), m_folder.filePath("kit.frisket")));
        QCOMPARE(firstDifference(kit(), readGltf(contentOf(m_folder.filePath("kit.frisket")))->scene), QString());
        const auto exported = [&](const Scene& scene) {
            const QString path = m_folder.filePath("kit.stl");
            return exportObjects(scene, scene.children(ObjectId::None), path) ? contentOf(path) : QByteArray();
        };
        QVERIFY(!exported(kit()).isEmpty() && exported(document.scene()) == exported(kit()));

        document.apply(addView(document.scene(), {}));
        QVERIFY(document.scene().settings().views.back().snapshot->hidden == ObjectIds{note});
        document.undoStack().undo();
        document.apply(leaveStep(document.scene()));
        QCOMPARE(shownBodies(document.scene()), "base screw motor gear spare");
        QCOMPARE(firstDifference(kit(), document.scene()), QString());
        QVERIFY(!document.scene().isExploded());
        document.undoStack().undo();
        QCOMPARE(shownBodies(document.scene()), "motor gear");
    }

    void theFigureFollowsEdits() {
        Document document;
        document.reset(kit());
        const Scene& scene = document.scene();
        const auto editAll = [&](const std::function<void(std::vector<NamedView>&)>& edit) {
            document.apply(editViews(scene, "Edit", edit));
        };
        show(document, 3);
        editAll([](auto& views) { views[3] = stepView("Cog", {.adds = {{gear, {0, 0, -1}}}}); });
        QVERIFY(isNear(travelOf(scene, gear), {0, 0, -1}));
        document.apply(moveView(scene, 3, 0));
        QCOMPARE(scene.stepFigure()->view, 0U);
        QCOMPARE(shownBodies(scene), "gear");
        document.apply(Change{.text = "Delete", .removed = {gear}});
        QVERIFY(scene.stepFigure()->arrivals.empty());
        editAll([](auto& views) { views.erase(views.begin()); });
        QVERIFY(!scene.stepFigure() && scene.settings().look == Look::Plain && scene.isShown(note));
        QCOMPARE(shownBodies(scene), "base screw motor spare");

        document.undoStack().setIndex(1);
        QCOMPARE(shownBodies(scene), "motor gear");
        QVERIFY(scene.stepFigure()->view == 3 && isNear(travelOf(scene, gear), {0, 0, 3}));
        document.undoStack().setIndex(3);
        QCOMPARE(shownBodies(scene), "gear");
        QVERIFY(isNear(travelOf(scene, gear), {0, 0, -1}));
    }

    void playingOnlyMovesAndLeavesNoHistory() {
        Document document;
        document.reset(kit());
        show(document, 4);
        const Revision content = document.scene().contentRevision();
        for (const double progress : {0.25, 1.0, 0.5}) {
            document.preview(moveArrivals(document.scene(), progress));
            QVERIFY(isNear(travelOf(document.scene(), gear), (1 - progress) * glm::dvec3(1, 2, 0)));
        }
        QVERIFY(document.scene().contentRevision() == content);
        document.keepPreview();
        QCOMPARE(document.undoStack().count(), 1);
        QVERIFY(isNear(travelOf(document.scene(), gear), {1, 2, 0}));
    }

    void importedStepsFollowTheirPieces() {
        Scene source = kit();
        transformScene(source, toScene({LengthUnit::Centimetre, UpAxis::Z}));
        Scene scene = sceneOf({box("other"), box("another")});
        QVERIFY(applyChange(scene, importScene(scene, source)));
        const Scene shown = inView(scene, 3);
        QCOMPARE(shownBodies(shown), "motor gear");
        QVERIFY(isNear(travelOf(shown, shown.stepFigure()->arrivals.at(0).object), {0, 0.03, 0}));
    }

    void badStepsInAFileAreMended() {
        const Result<LoadedScene> loaded = readGltf(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
            "nodes": [{"extensions": {"FRISKET_scene": {"id": 5}}}],
            "extensions": {"FRISKET_scene": {"version": 3, "manual": {"paper": "a0", "title": 7}, "views": [
                {"step": 3},
                {"step": {"adds": [{"object": 5, "from": [1e300, 0, 0]}, {"object": 6}, {"object": -1}, 4],
                          "joins": {}, "text": [], "notices": [{"kind": "joke", "text": "Ha"}],
                          "insets": [{"object": 5, "radius": -1}]}}]}}})");
        QVERIFY(loaded);
        const SceneSettings& settings = loaded->scene.settings();
        QVERIFY(settings.manual == ManualSettings() && !settings.views.at(0).step);
        const Step mended{
            .adds = {{ObjectId(5), {1e30, 0, 0}}}, .notices = {{.text = "Ha"}}, .insets = {{ObjectId(5)}}};
        QVERIFY(*settings.views.at(1).step == mended);
        QVERIFY(inView(loaded->scene, 1).stepFigure()->insets.empty());
    }
};

FRISKET_SUITE(ShownStepTest);
#include "shown_step_test.moc"
