#include "core/assembly/parts_list.h"
#include "core/edit/document.h"
#include "core/edit/grouping.h"
#include "core/edit/label_operations.h"
#include "core/edit/object_operations.h"
#include "core/edit/tree_operations.h"
#include "core/geometry/measure.h"
#include "core/io/export.h"
#include "core/io/load.h"
#include "core/io/scene_file.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QUndoStack>

using namespace frisket;
using namespace frisket::test;

class LabelsTest : public QObject {
    Q_OBJECT

    static constexpr ObjectId frame{1};
    static constexpr ObjectId bolts{2};
    static constexpr ObjectId firstBolt{3};
    static constexpr ObjectId secondBolt{4};
    static constexpr ObjectId ball{5};
    static constexpr ObjectId cutter{6};

    static Scene assembly() {
        Scene scene = sceneOf({box("frame")});
        scene.add({.name = "bolts"});
        scene.add(shape("bolt", Primitive::Cylinder, {2, 0, 0}), bolts);
        scene.add(shape("bolt 2", Primitive::Cylinder, {4, 0, 0}), bolts);
        scene.add(shape("ball", Primitive::Sphere, {0, 3, 0}));
        Object carving = shape("cutter", Primitive::Cone);
        carving.kind = Cutter{};
        scene.add(carving);
        return scene;
    }

    static QString partsOfLabels(const Scene& scene) {
        ObjectIds parts = shownLabels(scene);
        for (ObjectId& id : parts)
            id = scene.parent(id);
        std::ranges::sort(parts);
        return namesOf(scene, parts);
    }

    static void select(Document& document, const ObjectIds& ids) { document.select(Selection(ids)); }

private Q_SLOTS:
    void instancesAreOneRowAndHidingChangesNoNumber() {
        Document document;
        document.reset(assembly());
        QVERIFY(document.apply(numberParts(document.scene())));
        QCOMPARE(toCsv(shownParts(document.scene())), "number,name,count\n1,frame,1\n2,bolt,2\n3,ball,1\n");
        QCOMPARE(noteOnHiddenParts(document.scene()), QString());
        document.apply(setFlag(document.scene(), ObjectIds{frame, firstBolt}, &Object::isVisible, false));
        QCOMPARE(toCsv(shownParts(document.scene())), "number,name,count\n2,bolt,1\n3,ball,1\n");
        QCOMPARE(allParts(document.scene()).size(), 3U);
        QVERIFY(noteOnHiddenParts(document.scene()).contains('2'));
    }

    void namesStayTextInASpreadsheet() {
        const std::vector<std::pair<QString, QString>> cases{{"=1+1", "'=1+1"},
                                                             {"+A1", "'+A1"},
                                                             {"-2", "'-2"},
                                                             {"@SUM(A1)", "'@SUM(A1)"},
                                                             {" =1", "' =1"},
                                                             {"\t=1", "\"'\t'=1\""},
                                                             {"a;=1+1;b", "\"a;'=1+1;b\""},
                                                             {"a\t @b\n-c", "\"a\t' @b\n'-c\""},
                                                             {"a;\"=1", "\"a;'\"\"=1\""},
                                                             {"a,=1;b", "\"a,=1;b\""},
                                                             {"=A(\"x\",1)", "\"'=A(\"\"x\"\",1)\""},
                                                             {"two\nlines", "\"two\nlines\""},
                                                             {"M8-1.25 %1", "M8-1.25 %1"},
                                                             {"螺栓 برغي", "螺栓 برغي"}};
        for (const auto& [name, field] : cases)
            QCOMPARE(toCsv({{7, name, {frame}}}), "number,name,count\n7," + field + ",1\n");
        QVERIFY(toCsv({{7, QString("=1") + QChar(0xD800), {frame}}}).contains("7,'=1"));
    }

    void numberingIsOneStepThatRepeatsNoBalloon() {
        Document document;
        document.reset(assembly());
        QVERIFY(document.apply(numberParts(document.scene())));
        QCOMPARE(partsOfLabels(document.scene()), "frame bolt bolt 2 ball");
        QVERIFY(numberParts(document.scene())->changesNothingIn(document.scene()));
        QCOMPARE(document.undoStack().count(), 1);

        const ObjectIds balloons = shownLabels(document.scene());
        document.apply(setFlag(document.scene(), ObjectIds{balloons[0]}, &Object::isVisible, false));
        select(document, {balloons[3]});
        QVERIFY(document.apply(deleteObjects(document.scene(), document.selection().ids())) &&
                document.apply(reparent(document.scene(), {&balloons[1], 1}, bolts)));
        const Scene before = document.scene();
        Scene plain = before;
        QVERIFY(document.apply(numberParts(document.scene())) && applyChange(plain, numberParts(plain)));
        QCOMPARE(partsOfLabels(document.scene()), "frame bolt bolt 2 ball");
        QCOMPARE(firstDifference(plain, document.scene()), QString());
        document.undoStack().undo();
        QCOMPARE(firstDifference(before, document.scene()), QString());
    }

    void onlyPartsAndTheirGroupsTakeLabels() {
        Document document;
        document.reset(assembly());
        select(document, {ball, cutter});
        QVERIFY(document.apply(addLabels(document.scene(), document.selection().ids(), {}))
                    .error()
                    .message.contains("\"cutter\""));
        select(document, {bolts, ball});
        QVERIFY(document.apply(addLabels(document.scene(), document.selection().ids(), {})));
        QCOMPARE(document.selection().ids(), shownLabels(document.scene()));
        QVERIFY(!document.apply(addLabels(document.scene(), document.selection().ids(), {})));
        QCOMPARE(partsOfLabels(document.scene()), "bolts ball");
    }

    void aLabelStaysWithItsPartThroughEditsOfTheTree() {
        Scene scene = assembly();
        QVERIFY(applyChange(scene, addLabels(scene, ObjectIds{bolts, secondBolt, ball}, {})));
        Document document;
        document.reset(scene);
        const ObjectId onBall = scene.children(ball).front();
        QVERIFY(!selectAll(scene).contains(onBall));
        QCOMPARE(boundsOf(scene, ObjectIds{onBall}), boundsOf(scene, ObjectIds{ball}));

        select(document, {onBall});
        QCOMPARE(copyObjects(document.scene(), document.selection().ids()).size(), 0U);
        QVERIFY(!document.apply(reparent(document.scene(), {&onBall, 1}, ObjectId::None)) &&
                !document.apply(reparent(document.scene(), {&frame, 1}, onBall)));
        select(document, {ball});
        QCOMPARE(partsOfLabels(copyObjects(document.scene(), document.selection().ids())), "ball");
        QVERIFY(!document.apply(ungroupObjects(document.scene(), document.selection().ids())));
        select(document, {frame, onBall});
        QVERIFY(document.apply(groupObjects(document.scene(), document.selection().ids())));
        select(document, {bolts});
        QVERIFY(document.apply(ungroupObjects(document.scene(), document.selection().ids())));
        QCOMPARE(partsOfLabels(document.scene()), "bolt 2 ball");
    }

    void labelsAreSavedButNotExported() {
        Scene scene = assembly();
        const QTemporaryDir folder;
        const auto exported = [&](const QString& name) {
            const QStringList notes = *exportObjects(scene, scene.children(ObjectId::None), folder.filePath(name));
            QFile file(folder.filePath(name));
            return std::pair(file.open(QFile::ReadOnly) ? file.readAll() : QByteArray(), notes.filter("Labels").size());
        };
        const QByteArray bare = exported("bare.glb").first;
        QVERIFY(applyChange(scene, numberParts(scene)));
        scene.add({.name = "Label", .kind = Label{"Ось <b>&\n軸", false, glm::dvec2(-0.3, 0.125)}}, ball);
        QVERIFY(!bare.isEmpty() && exported("labelled.glb") == std::pair(bare, qsizetype(1)));

        QVERIFY(saveScene(scene, folder.filePath("scene.frisket")));
        const Result<LoadedScene> loaded = loadFile(folder.filePath("scene.frisket"));
        QVERIFY(loaded);
        QCOMPARE(firstDifference(scene, loaded->scene), QString());
        QCOMPARE(toCsv(allParts(loaded->scene)), toCsv(allParts(scene)));
    }
};

FRISKET_SUITE(LabelsTest);

#include "labels_test.moc"
