#include "core/edit/document.h"
#include "core/edit/effect_operations.h"
#include "core/edit/grouping.h"
#include "core/edit/material_operations.h"
#include "core/edit/merge.h"
#include "core/edit/object_operations.h"
#include "core/edit/transform_drag.h"
#include "core/edit/tree_operations.h"
#include "core/geometry/effects.h"
#include "core/geometry/measure.h"
#include "core/io/file_limits.h"
#include "core/io/scene_file.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QBuffer>
#include <QUndoStack>

#include <random>

namespace frisket::test {
namespace {

constexpr ObjectId arm{1};
constexpr ObjectId hand{2};
constexpr ObjectId tool{3};
constexpr ObjectId table{4};
constexpr ObjectId lamp{5};

/// `arm` holds `hand` and `tool`; `table` and `lamp` stand beside it.
Scene workshop() {
    Scene scene;
    scene.add({.name = "arm", .transform = TransformParts{{1, 2, 3}, {20, 30, 40}, {2, 1, -1}}.matrix()});
    scene.add(box("hand", {1, 0, 0}), arm);
    scene.add(shape("tool", Primitive::Torus, {0, 2, 0}), arm);
    scene.add(box("table", {5, 0, 0}));
    scene.add(shape("lamp", Primitive::Plane, {0, 0, 5}));
    return scene;
}

void select(Document& document, const ObjectIds& ids) {
    document.select(Selection(ids));
}

QString childNames(const Document& document, ObjectId parent = ObjectId::None) {
    return namesOf(document.scene(), document.scene().children(parent));
}

bool standsAsIn(const Scene& scene, const Scene& before, ObjectId id) {
    for (int column = 0; column < 4; ++column)
        if (!isNear(scene.world(id)[column], before.world(id)[column]))
            return false;
    return true;
}

/// Every kind of edit, on a random selection. Many are refused, as a user's would be.
void editAtRandom(Document& document, std::mt19937& random) {
    const Scene& scene = document.scene();
    const ObjectIds all = scene.all();
    const auto number = [&] { return std::uniform_real_distribution<double>(-2, 2)(random); };
    const auto anyObject = [&] { return all.empty() ? ObjectId::None : all[random() % all.size()]; };
    const auto vector = [&] { return glm::dvec3{number(), number(), number()}; };
    select(document, ObjectIds{anyObject(), anyObject(), random() % 2 ? anyObject() : ObjectId::None});
    const ObjectIds ids = document.selection().ids();
    const auto drag = [&] {
        const std::optional<GizmoFrame> frame = gizmoFrame(scene, document.selection(), AxisSpace(random() % 2));
        if (!frame)
            return;
        const Handle handle{TransformKind(random() % 3), Constraint(random() % 2), int(random() % 3)};
        TransformDrag dragged(document, *frame, handle, {Camera(), {800, 600}}, {300, 200});
        for (int step = 0; step < 3; ++step)
            dragged.update({glm::dvec2(vector()) * 30.0 + glm::dvec2(300, 200)});
        if (random() % 4 == 0)
            dragged.cancel();
    };
    const std::array<ObjectKind, 4> effects{{{}, Cutter{true}, Mirror{0.8F}, Portal{PortalKind::Window, anyObject()}}};
    const std::vector<std::function<void()>> edits{
        drag,
        drag,
        [&] { (void)document.apply(addPrimitive(document.scene(), Primitive(random() % 6), vector(), 1)); },
        [&] {
            (void)document.apply(
                addScene(document.scene(), "Paste", copyObjects(document.scene(), document.selection().ids())));
        },
        [&] { (void)document.apply(addSection(document.scene(), shownBounds(scene), vector())); },
        [&] { (void)document.apply(addPortalPair(document.scene(), vector(), 2)); },
        [&] { (void)document.apply(duplicateObjects(document.scene(), document.selection().ids())); },
        [&] { (void)document.apply(deleteObjects(document.scene(), document.selection().ids())); },
        [&] { (void)document.apply(groupObjects(document.scene(), document.selection().ids())); },
        [&] { (void)document.apply(ungroupObjects(document.scene(), document.selection().ids())); },
        [&] { (void)document.apply(reparent(document.scene(), ids, anyObject(), random() % 3)); },
        [&] { (void)document.apply(setEffect(document.scene(), "Effect", ids, effects[random() % effects.size()])); },
        [&] { document.apply(flipSections(document.scene(), document.selection().ids())); },
        [&] { document.apply(isolate(document.scene(), document.selection().ids())); },
        [&] { document.apply(setFlag(document.scene(), ids, &Object::isVisible, random() % 2)); },
        [&] { document.apply(setFlag(document.scene(), ids, &Object::isLocked, random() % 4 == 0)); },
        [&] { document.apply(rename(document.scene(), ids, QString::number(random()))); },
        [&] {
            document.apply(editTransforms(document.scene(), "Turn", ids,
                                          [&](TransformParts& parts) { parts.rotation = 40.0 * vector(); }));
        },
        [&] {
            document.apply(
                editMaterials(document.scene(), "Fade", ids, [](Material& material) { setOpacity(material, 0.5F); }));
        },
        [&] {
            document.apply(editSettings(document.scene(), "View", [&](SceneSettings& settings) {
                settings.views.push_back({"view", {vector()}});
            }));
        },
        [&] { document.undoStack().undo(); },
    };
    edits[random() % edits.size()]();
}

} // namespace

class EditTest : public QObject {
    Q_OBJECT

    Document m_document;
    const Scene& m_scene = m_document.scene();

private Q_SLOTS:
    void init() { m_document.reset(workshop()); }

    void randomEditsUndoRedoAndSave_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 1; seed <= 20; ++seed)
            QTest::addRow("%d", seed) << seed;
    }

    void randomEditsUndoRedoAndSave() {
        QFETCH(int, seed);
        std::mt19937 random(seed);
        for (int step = 0; step < 120; ++step)
            editAtRandom(m_document, random);
        const Scene last = m_scene;
        QUndoStack& history = m_document.undoStack();
        const int steps = history.index();
        QVERIFY(steps > 20);
        history.setIndex(0);
        QCOMPARE(firstDifference(m_scene, workshop()), QString());
        history.setIndex(steps);
        QCOMPARE(firstDifference(m_scene, last), QString());

        QBuffer file;
        file.open(QIODevice::WriteOnly);
        QVERIFY(writeSceneFile(last, file));
        const Result<LoadedScene> opened = readGltf(file.data());
        QVERIFY2(opened, opened ? "" : qPrintable(opened.error().message));
        QCOMPARE(firstDifference(opened->scene, last), QString());
    }

    void groupingAndUngroupingKeepWorldPositions() {
        select(m_document, {lamp, hand});
        QVERIFY(m_document.apply(groupObjects(m_document.scene(), m_document.selection().ids())));
        QCOMPARE(childNames(m_document), "Group arm table");
        QCOMPARE(childNames(m_document, m_document.selection().active()), "hand lamp");
        select(m_document, m_scene.children(ObjectId::None));
        QVERIFY(m_document.apply(ungroupObjects(m_document.scene(), m_document.selection().ids())));
        QCOMPARE(childNames(m_document), "hand lamp tool table");
        for (const ObjectId id : {hand, tool, lamp})
            QVERIFY(standsAsIn(m_scene, workshop(), id));
    }

    void siblingsAreGroupedInPlace() {
        select(m_document, {tool, hand});
        QVERIFY(m_document.apply(groupObjects(m_document.scene(), m_document.selection().ids())));
        QCOMPARE(childNames(m_document, arm), "Group");
    }

    void reparentingKeepsWorldPositionsAndRefusesCycles() {
        QVERIFY(m_document.apply(reparent(m_document.scene(), ObjectIds{table}, arm, 1)));
        QCOMPARE(childNames(m_document, arm), "hand table tool");
        QVERIFY(standsAsIn(m_scene, workshop(), table));
        QVERIFY(m_document.apply(reparent(m_document.scene(), ObjectIds{hand}, arm, 2)));
        QCOMPARE(childNames(m_document, arm), "table hand tool");
        QVERIFY(m_document.apply(reparent(m_document.scene(), ObjectIds{hand}, arm, 2)));
        QVERIFY(!m_document.apply(reparent(m_document.scene(), ObjectIds{arm}, tool)));
        QCOMPARE(m_document.undoStack().count(), 2);
    }

    void nestingStaysWithinWhatAFileMayHold() {
        Scene deep;
        ObjectId innermost = ObjectId::None;
        for (std::size_t level = 0; level < limits::nesting; ++level)
            innermost = deep.add({}, innermost);
        m_document.reset(deep);
        select(m_document, {innermost});
        QVERIFY(!m_document.apply(groupObjects(m_document.scene(), m_document.selection().ids())));
        QVERIFY(m_document.apply(duplicateObjects(m_document.scene(), m_document.selection().ids())));
    }

    void undoingADeleteRestoresTheSelection() {
        select(m_document, {table, arm});
        QVERIFY(m_document.apply(deleteObjects(m_document.scene(), m_document.selection().ids())));
        QCOMPARE(m_scene.size(), 1U);
        m_document.undoStack().undo();
        QCOMPARE(namesOf(m_scene, m_document.selection().ids()), "table arm");
    }

    void locksProtectFromDeletingAndMoving() {
        m_document.apply(setFlag(m_document.scene(), ObjectIds{tool}, &Object::isLocked, true));
        select(m_document, {arm});
        QVERIFY(m_document.apply(deleteObjects(m_document.scene(), m_document.selection().ids()))
                    .error()
                    .message.contains("tool"));
        select(m_document, {tool, table});
        QCOMPARE(namesOf(m_scene, movableObjects(m_scene, m_document.selection())), "table");
        QVERIFY(m_document.apply(deleteObjects(m_document.scene(), m_document.selection().ids())));
        QCOMPARE(namesOf(m_scene, m_scene.all()), "arm hand tool lamp");
    }

    void oneOperationOnTenThousandObjectsIsOneStep() {
        m_document.reset(sceneOf(std::vector(10'000, box("box"))));
        m_document.select(selectAll(m_scene));
        QVERIFY(m_document.apply(duplicateObjects(m_document.scene(), m_document.selection().ids())));
        QCOMPARE(m_scene.object(m_document.selection().active()).name, "box 10001");
        QVERIFY(m_document.apply(groupObjects(m_document.scene(), m_document.selection().ids())));
        QVERIFY(m_document.apply(deleteObjects(m_document.scene(), m_document.selection().ids())));
        QCOMPARE(m_document.undoStack().count(), 3);
    }

    void isolatingSparesTheCuts() {
        QVERIFY(m_document.apply(addSection(m_document.scene(), shownBounds(m_scene), {0, 0, -1})));
        select(m_document, {hand});
        m_document.apply(isolate(m_document.scene(), m_document.selection().ids()));
        QCOMPARE(namesOf(m_scene, selectAll(m_scene).ids()), "hand Section");
    }

    void invertingRespectsGroups() {
        QCOMPARE(namesOf(m_scene, invertSelection(m_scene, Selection(ObjectIds{arm})).ids()), "table lamp");
        QCOMPARE(namesOf(m_scene, invertSelection(m_scene, Selection(ObjectIds{hand})).ids()), "tool table lamp");
    }

    void materialEditsLeaveOtherInstancesAlone() {
        m_document.reset(sceneOf(std::vector(3, box("box"))));
        m_document.apply(editMaterials(m_document.scene(), "Fade", ObjectIds{ObjectId(1), ObjectId(2)},
                                       [](Material& each) { setOpacity(each, 0.5F); }));
        const auto materialOf = [this](int id) { return m_scene.object(ObjectId(id)).materials[0]; };
        QVERIFY(materialOf(1) == materialOf(2) && materialOf(1)->alphaMode == AlphaMode::Blend);
        QCOMPARE(materialOf(3)->baseColor.a, 1.0F);
    }

    void copiedPortalsFollowTheirCopiedTargets() {
        QVERIFY(m_document.apply(addPortalPair(m_document.scene(), glm::dvec3(0), 2)));
        const ObjectIds pair = m_document.selection().ids();
        const auto targetOf = [](const Scene& scene, ObjectId id) { return scene.object(id).as<Portal>()->target; };
        QVERIFY(targetOf(m_scene, pair[0]) == pair[1] && targetOf(m_scene, pair[1]) == pair[0]);

        select(m_document, {pair[0]});
        QVERIFY(targetOf(copyObjects(m_document.scene(), m_document.selection().ids()), ObjectId(1)) == ObjectId::None);
        QVERIFY(m_document.apply(duplicateObjects(m_document.scene(), m_document.selection().ids())));
        QVERIFY(targetOf(m_scene, m_document.selection().active()) == pair[1]);
    }

    void mergingAsOneGroupsSeveralRoots() {
        Scene merged;
        QVERIFY(applyChange(merged, mergeScene(merged, workshop(), "workshop")));
        QVERIFY(applyChange(merged, mergeScene(merged, sceneOf({box("Node 1")}), "single")));
        QCOMPARE(namesOf(merged, merged.children(ObjectId::None)), "workshop single");
        QCOMPARE(merged.size(), 7U);
    }

    void sectionsFlipAndAlign() {
        QVERIFY(m_document.apply(addSection(m_document.scene(), Box{{0, 0, 0}, {2, 4, 6}}, {-0.9, 0.1, 0.3})));
        const auto plane = [this] { return sectionPlane(m_scene, m_document.selection().active()); };
        QVERIFY(isNear(plane().normal, {1, 0, 0}) && qFuzzyCompare(plane().offset, -1.0));
        m_document.apply(flipSections(m_document.scene(), m_document.selection().ids()));
        QVERIFY(isNear(plane().normal, {-1, 0, 0}) && qFuzzyCompare(plane().offset, 1.0));
        m_document.apply(
            alignSections(m_document.scene(), m_document.selection().ids(), SurfacePoint{{9, 3, 9}, {0, 1, 0}}));
        QVERIFY(isNear(plane().normal, {0, 1, 0}));
        QVERIFY(plane().distance({9, 3, 9}) > 0 && plane().distance({9, 3, 9}) < 1e-3);
    }

    void unfitEffectsAreRefusedWhole() {
        QVERIFY(m_document.apply(setEffect(m_document.scene(), "Cutter", ObjectIds{hand, tool}, Cutter()))
                    .error()
                    .message.contains("concave"));
        QVERIFY(m_document.apply(setEffect(m_document.scene(), "Mirror", ObjectIds{lamp, table}, Mirror()))
                    .error()
                    .message.contains("not flat"));
        QCOMPARE(m_document.undoStack().count(), 0);
        m_document.reset(sceneOf(std::vector(maxCutters + 1, box("box"))));
        QVERIFY(m_document.apply(setEffect(m_document.scene(), "Cutter", m_scene.all(), Cutter()))
                    .error()
                    .message.contains("at most"));
    }

    void bothFixesEndAFight() {
        for (const ZFightFix fix : {ZFightFix::Nudge, ZFightFix::Offset}) {
            // The floor hangs under the rug, so a nudge that took children along would fix nothing.
            Scene scene;
            scene.add(shape("floor", Primitive::Plane, {0, 0, 0}, {4, 4, 4}),
                      scene.add(shape("rug", Primitive::Plane)));
            m_document.reset(scene);
            QCOMPARE(findZFights(m_scene).size(), 1U);
            QVERIFY(m_document.apply(fixZFight(m_document.scene(), findZFights(m_scene).front(), fix)));
            QVERIFY(findZFights(m_scene).empty());
            QCOMPARE(m_document.undoStack().count(), 1);
        }
    }
};

FRISKET_SUITE(EditTest);

} // namespace frisket::test

#include "edit_test.moc"
