#include "core/assembly/item_table.h"
#include "core/assembly/part_names.h"
#include "core/assembly/parts_list.h"
#include "core/edit/copying.h"
#include "core/edit/grouping.h"
#include "core/edit/merge.h"
#include "core/edit/object_operations.h"
#include "core/edit/parts_operations.h"
#include "core/edit/tree_operations.h"
#include "core/io/export.h"
#include "core/io/load.h"
#include "core/io/scene_file.h"
#include "core/scene/pieces.h"
#include "tests/support/files.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"
#include "tests/support/updating.h"

#include <QTemporaryDir>
#include <QTest>
#include <glm/gtc/matrix_transform.hpp>
#include <numbers>
#include <random>

using namespace frisket;
using namespace frisket::test;

namespace {

/// Such as "1 Frame x1, 2 Motor x2".
QString rowsOf(const PartsList& parts) {
    QStringList rows;
    for (const PartRow& row : parts)
        rows << QStringLiteral("%1 %2 x%3").arg(row.number).arg(row.name).arg(row.count());
    return rows.join(", ");
}

QString rowsOf(const Scene& scene) {
    return rowsOf(shownParts(scene));
}

Scene partsCase(const QString& name) {
    return loadFile(dataPath("parts/" + name)).value().scene;
}

/// Its three legs differ, so that its mirror image is another shape. `placement` is baked into the vertices.
MeshRef handedCorner(const glm::dmat4& placement) {
    MeshPart part{.indices = {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3}};
    for (const glm::dvec3& corner : {glm::dvec3(0), glm::dvec3(1, 0, 0), glm::dvec3(0, 2, 0), glm::dvec3(0, 0, 3)})
        part.positions.emplace_back(transformPoint(placement, corner));
    if (isMirrored(placement))
        std::ranges::reverse(part.indices);
    return makeMesh(part);
}

/// A prism of so many sides, with the normals of the round rod that it stands for.
MeshRef rod(unsigned sides, float radius) {
    MeshPart part;
    for (unsigned side = 0; side < sides; ++side) {
        const float angle = 2 * std::numbers::pi_v<float> * float(side) / float(sides);
        const glm::vec3 outward(std::cos(angle), 0, std::sin(angle));
        part.positions.insert(part.positions.end(), {radius * outward, radius * outward + glm::vec3(0, 5, 0)});
        part.normals.insert(part.normals.end(), 2, outward);
        const unsigned here = 2 * side;
        const unsigned next = 2 * ((side + 1) % sides);
        part.indices.insert(part.indices.end(), {here, here + 1, next, next, here + 1, next + 1});
    }
    return makeMesh(part);
}

Scene plateBoltsAndBall() {
    Scene scene = sceneOf({box("plate", {0, 0, 0}, {3, 1, 1}), shape("bolt", Primitive::Cylinder, {-1, 1, 0}),
                           shape("bolt", Primitive::Cylinder, {1, 1, 0}), shape("ball", Primitive::Sphere, {0, 3, 0})});
    scene.setItems(keptItems(scene));
    return scene;
}

} // namespace

/// Pieces, which of them are the same part, and the stored list.
class PartsListTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void countsAsABuilderWould_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QList<int>>("counts");
        QTest::newRow("a product defined for each use") << "copies.step" << QList{1, 4};
        QTest::newRow("a product of several bodies") << "multibody.step" << QList{1, 2};
        QTest::newRow("separate things in one product") << "bodies.step" << QList{1, 2, 2};
        QTest::newRow("the other hand") << "mirrored.gltf" << QList{1, 1};
        QTest::newRow("other sizes") << "scaled.glb" << QList{1, 1, 1};
        QTest::newRow("named instances") << "instance-names.step" << QList{2};
    }

    void countsAsABuilderWould() {
        QFETCH(const QString, file);
        QList<int> found;
        for (const PartRow& row : shownParts(partsCase(file)))
            found << int(row.count());
        std::ranges::sort(found);
        QTEST(found, "counts");
    }

    void numbersAndInstanceNamesSurviveSavingAndExport() {
        const QTemporaryDir folder;
        for (const char* file : {"number-description.step", "instance-names.step", "multibody.step"}) {
            const Scene scene = partsCase(file);
            const QString csv = toCsv(shownParts(scene));
            QVERIFY2(csv.contains(R"(00417-02,"steel, zinc plated")") || csv.contains("R1, R2") ||
                         csv.contains("Motor,2"),
                     qPrintable(csv));
            QVERIFY(saveScene(scene, folder.filePath("a.frisket")));
            QVERIFY(exportObjects(scene, scene.children(ObjectId::None), folder.filePath("a.glb")));
            QCOMPARE(validatorErrors(folder.filePath("a.glb")), QString());
            for (const char* written : {"a.frisket", "a.glb"})
                QCOMPARE(toCsv(shownParts(loadFile(folder.filePath(written)).value().scene)), csv);
        }
    }

    void aLabelWithNoTextSaysTheInstancesName() {
        const Scene scene = partsCase("instance-names.step");
        const ObjectIds pieces = allPieces(scene);
        QCOMPARE(nameOfPiece(scene, pieces.at(0)) + nameOfPiece(scene, pieces.at(1)), "R1R2");
    }

    void separateMeshesOfOneNameAreOnePartHoweverTheyAreTurned() {
        std::mt19937 random(22);
        std::uniform_real_distribution<double> any(-3, 3);
        Scene scene;
        for (int index = 0; index < 30; ++index) {
            const glm::dvec3 axis{any(random), any(random), any(random)};
            const glm::dmat4 turned = glm::rotate(translation(axis * 10.0), any(random), axis);
            const glm::dvec3 scale = index % 3 == 0   ? glm::dvec3(1)
                                     : index % 3 == 1 ? glm::dvec3(-1, 1, 1)
                                                      : glm::dvec3(1.02);
            scene.add(makeObject("corner", handedCorner(glm::scale(turned, scale))));
        }
        const PartsList parts = shownParts(scene);
        QCOMPARE(rowsOf(parts), "1 corner x10, 2 corner x10, 3 corner x10");
        for (const PartRow& row : parts)
            for (const ObjectId id : row.pieces)
                QCOMPARE(int(toIndex(id) - 1) % 3 + 1, row.number);
    }

    void finenessMakesNoOtherPartButANameOrAThicknessDoes() {
        QCOMPARE(rowsOf(sceneOf({makeObject("rod", rod(24, 1)), makeObject("rod.001", rod(64, 1)),
                                 makeObject("rod", rod(64, 1.1F)), makeObject("axle", rod(64, 1))})),
                 "1 rod x2, 2 rod x1, 3 axle x1");
    }

    void aSymmetricPartIsItsOwnMirrorImage() {
        QCOMPARE(rowsOf(sceneOf({box("wall", {}, {1, 2, 3}), box("wall", {5, 0, 0}, {-1, 2, 3}),
                                 box("wall", {9, 0, 0}, {3, 1, 2}), box("wall", {0, 9, 0}, {1, 2, 4})})),
                 "1 wall x3, 2 wall x1");
    }

    void placeholdersGiveWayToTheNearestName() {
        for (const char* name : {"Body1", "SOLID", "34", "Revolve (15)", "COMPOUND", "Mesh.003", ""})
            QVERIFY2(isPlaceholderName(name), name);
        for (const char* name : {"Body", "Shell", "M3x8", "608ZZ", "Solid core", "Mirror"})
            QVERIFY2(!isPlaceholderName(name), name);
        Scene scene;
        scene.add(box("SOLID"), scene.add({.name = "COMPOUND"}, scene.add({.name = "Fuse"})));
        QCOMPARE(rowsOf(scene), "1 Fuse x1");
    }

    void propsAreNoParts() {
        const Scene scene = partsCase("mirror-floor.frisket");
        QVERIFY(std::ranges::any_of(scene.all(), [&](ObjectId id) { return scene.object(id).as<Mirror>(); }));
        for (const PartRow& row : shownParts(scene))
            for (const ObjectId id : row.pieces)
                QVERIFY(scene.object(id).as<Plain>());
    }

    void aGroupIsDeclaredOnePieceAndOpenedUp() {
        Scene scene = plateBoltsAndBall();
        QVERIFY(applyChange(scene, groupObjects(scene, ObjectIds{ObjectId(2), ObjectId(4)})));
        const ObjectIds group{scene.parent(ObjectId(4))};
        QVERIFY(applyChange(scene, rename(scene, group, "knob")));
        QVERIFY(applyChange(scene, setOnePiece(scene, group, true)));
        QCOMPARE(rowsOf(scene), "1 plate x1, 2 bolt x1, 4 knob x1");
        QCOMPARE(pieceOf(scene, ObjectId(4)), group.front());
        QVERIFY(applyChange(scene, setOnePiece(scene, group, false)));
        QCOMPARE(rowsOf(scene), "1 plate x1, 2 bolt x2, 3 ball x1");
        QVERIFY(!setOnePiece(scene, ObjectIds{ObjectId(1)}, true));
    }

    void aNewGroupHasItsOriginAmongItsContents() {
        Scene scene = sceneOf({box("a", {10, 0, 4}), box("b", {14, 2, 4})});
        QVERIFY(applyChange(scene, groupObjects(scene, scene.all())));
        QVERIFY(isNear(scene.world(scene.parent(ObjectId(1)))[3], {12, 1, 4}));
        QVERIFY(isNear(scene.world(ObjectId(2))[3], {14, 2, 4}));
    }

    void noEditOfTheTreeChangesANumber() {
        Scene scene = plateBoltsAndBall();
        const Scene original = scene;
        const ObjectIds plate{ObjectId(1)};
        const ObjectIds ball{ObjectId(4)};
        QVERIFY(applyChange(scene, reparent(scene, ball, ObjectId::None, 0)));
        QVERIFY(applyChange(scene, groupObjects(scene, ObjectIds{ObjectId(3), ObjectId(4)})));
        QCOMPARE(rowsOf(scene), "1 plate x1, 2 bolt x2, 3 ball x1");
        QVERIFY(applyChange(scene, setFlag(scene, plate, &Object::isVisible, false)));
        QCOMPARE(rowsOf(scene), "2 bolt x2, 3 ball x1");
        QVERIFY(applyChange(scene, deleteObjects(scene, ball)));
        scene.add(shape("cone", Primitive::Cone));
        QCOMPARE(rowsOf(scene), "2 bolt x2, 4 cone x1");

        const Scene revised = sceneOf({shape("ring", Primitive::Torus), shape("ball", Primitive::Sphere, {0, 3, 0}),
                                       box("plate", {0, 0, 0}, {4, 1, 1})});
        QCOMPARE(rowsOf(updatedTo(linked(original), revised).scene), "1 plate x1, 3 ball x1, 4 ring x1");
    }

    void aMergeSaysWhatItDrops() {
        Scene scene = plateBoltsAndBall();
        const auto setTorque = [](LineItem& item) { item.cells["Torque"] = QString("%1 Nm").arg(item.number); };
        QVERIFY(applyChange(scene, editParts(scene, {}, std::array{2, 3}, setTorque)));
        QVERIFY(mergeParts(scene, std::array{2, 3})->warning.contains("3 Nm"));
        QCOMPARE(mergeParts(scene, std::array{1, 3})->warning, QString());
    }

    void rowsAreMergedSeparatedAndRenumbered() {
        Scene scene = plateBoltsAndBall();
        QVERIFY(applyChange(scene, mergeParts(scene, std::array{3, 2})));
        QCOMPARE(rowsOf(scene), "1 plate x1, 2 bolt x3");
        QVERIFY(applyChange(scene, separatePart(scene, 2, {})));
        QCOMPARE(rowsOf(scene), "1 plate x1, 2 bolt x2, 4 ball x1");
        QVERIFY(applyChange(scene, separatePart(scene, 2, Selection(ObjectIds{ObjectId(3)}))));
        QCOMPARE(rowsOf(scene), "1 plate x1, 2 bolt x1, 4 ball x1, 5 bolt x1");
        QVERIFY(applyChange(scene, setPartNumber(scene, 4, 1)));
        QCOMPARE(rowsOf(scene), "1 ball x1, 2 bolt x1, 4 plate x1, 5 bolt x1");
        QVERIFY(applyChange(scene, renumberParts(scene, std::array{4, 5, 2, 1})));
        QCOMPARE(rowsOf(scene), "1 plate x1, 2 bolt x1, 3 bolt x1, 4 ball x1");
        QVERIFY(!setPartNumber(scene, 1, 0));
        QVERIFY(!mergeParts(scene, std::array{1}));
    }

    void editsOfTheListAreSavedAndExported() {
        Scene scene = plateBoltsAndBall();
        QVERIFY(applyChange(scene, namePartsColumn(scene, {}, "Supplier")));
        QVERIFY(!namePartsColumn(scene, {}, "count"));
        QVERIFY(applyChange(scene, addUnmodelledItem(scene, "Glue")));
        QVERIFY(applyChange(scene, editParts(scene, {}, std::array{3}, [](LineItem& item) { item.isLeftOut = true; })));
        QVERIFY(applyChange(scene, editParts(scene, {}, std::array{2}, [](LineItem& item) {
                                item.name = "M8";
                                item.cells["Supplier"] = "=shop";
                            })));
        const QTemporaryDir folder;
        QVERIFY(saveScene(scene, folder.filePath("a.frisket")));
        const Scene saved = loadFile(folder.filePath("a.frisket")).value().scene;
        QCOMPARE(toCsv(shownParts(saved), columnsOf(saved)).remove(u'\r'),
                 "number,name,count,Supplier\n1,plate,1,\n2,M8,2,'=shop\n4,Glue,1,\n");
    }

    void anImportedModelIsOneWholeWithItsOwnNumbers() {
        Scene scene = plateBoltsAndBall();
        const Scene lamp = sceneOf({shape("shade", Primitive::Cone), shape("ring", Primitive::Torus)});
        QVERIFY(applyChange(scene, mergeScene(scene, lamp, "lamp")));
        QCOMPARE(namesOf(scene, wholesOf(scene, allPieces(scene))), "plate bolt bolt ball lamp");
        QCOMPARE(rowsOf(scene), "1 plate x1, 2 bolt x2, 3 ball x1, 4 shade x1, 5 ring x1");
    }
};

FRISKET_SUITE(PartsListTest);
#include "parts_test.moc"
