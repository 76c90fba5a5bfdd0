#include "core/edit/dimension_operations.h"
#include "core/edit/document.h"
#include "core/edit/transform_parts.h"
#include "core/edit/tree_operations.h"
#include "core/geometry/dimension.h"
#include "core/geometry/measure.h"
#include "core/io/export.h"
#include "core/io/scene_file.h"
#include "core/scene/units.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"
#include "tests/support/updating.h"

#include <QTemporaryDir>
#include <QUndoStack>

namespace frisket::test {
namespace {

constexpr ObjectId left{1};
constexpr ObjectId right{2};
constexpr ObjectId kept{3};

Feature featureAt(FeatureKind kind, ObjectId id, const glm::dvec3& point, const glm::dvec3& direction = {}) {
    return {.kind = kind, .id = id, .picked = point, .point = point, .direction = direction};
}

/// Two unit boxes with a gap of 3 between them, and its dimension.
void measureGap(Document& document) {
    document.reset(linked(sceneOf({box("left", {-2, 0, 0}), box("right", {2, 0, 0})})));
    const auto gap = dimensionBetween(document.scene(), featureAt(FeatureKind::Plane, left, {-1.5, 0, 0}, {1, 0, 0}),
                                      featureAt(FeatureKind::Plane, right, {1.5, 0, 0}, {-1, 0, 0}));
    QVERIFY(document.apply(addDimension(document.scene(), gap.value())));
}

/// Of every dimension, in the order of the tree.
QStringList textsIn(const Scene& scene) {
    QStringList texts;
    for (const ObjectId id : scene.all())
        if (const auto* dimension = scene.object(id).as<Dimension>())
            texts << textOf(scene, *dimension);
    return texts;
}

void select(Document& document, const ObjectIds& ids) {
    document.select(Selection(ids));
}

} // namespace

class DimensionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aGapFollowsItsFacesAndStaysSquareToThem() {
        Document document;
        measureGap(document);
        QCOMPARE(document.scene().parent(kept), left);
        QCOMPARE(textsIn(document.scene()), QStringList{"3"});
        document.apply(Change{.text = "", .transforms = {{right}, {translation({4, 7, -9})}}});
        QCOMPARE(textsIn(document.scene()), QStringList{"5"});
        document.undoStack().setIndex(0);
        QCOMPARE(document.scene().size(), 2U);
    }

    void facesThatTouchStillSlide() {
        const glm::dmat3 turn = rotationAbout(glm::normalize(glm::dvec3(3, 1, 2)), 37);
        const glm::dvec3 middle(0.3, 0.7, 1.1);
        Scene scene = sceneOf({box("left"), box("right")});
        const Dimension gap = dimensionBetween(scene, featureAt(FeatureKind::Plane, left, middle, turn[2]),
                                               featureAt(FeatureKind::Plane, right, middle + turn[0], -turn[2]))
                                  .value();
        scene.replace(right, box("right", turn * glm::dvec3(0, 5, 2)));
        const Measurement apart = evaluate(scene, gap).value();
        QVERIFY(std::abs(apart.value - 2) < 1e-9 && isNear(apart.leads[1], turn * glm::dvec3(1, 5, 0)));
    }

    void eachKindReadsInTheScenesUnitUnderAnyTransform() {
        const glm::dmat3 turn = rotationAbout(glm::normalize(glm::dvec3(1, 2, 3)), 50);
        const glm::dvec3 far(5e5, -3e4, 1e6);
        Scene scene = sceneOf({box("part")});
        Object part = scene.object(left);
        part.transform = translation(far) * glm::dmat4(turn * glm::dmat3(-2, 0, 0, 0, 3, 0, 0, 0, 5));
        scene.replace(left, part);
        SceneSettings settings;
        settings.unit = LengthUnit::Millimetre;
        scene.setSettings(settings);

        Feature hole = featureAt(FeatureKind::Circle, left, far, turn[2]);
        hole.radius = 0.004;
        hole.picked = far + 0.004 * turn[0];
        const Dimension arc = dimensionOf(scene, hole).value();
        hole.isWhole = true;
        Feature edge = featureAt(FeatureKind::Edge, left, far, turn[1]);
        edge.length = 0.025;
        Feature face = featureAt(FeatureKind::Plane, left, far, turn[2]);
        face.area = 0.02 * 0.03;
        const glm::dvec3 slope = turn * glm::dvec3(0, 0.5, std::sqrt(0.75));
        const std::vector dimensions{
            arc,
            dimensionOf(scene, hole).value(),
            dimensionOf(scene, edge).value(),
            dimensionOf(scene, face).value(),
            dimensionBetween(scene, face, featureAt(FeatureKind::Plane, left, far + turn[1], slope)).value(),
            dimensionBetween(scene, face, featureAt(FeatureKind::Edge, left, far + turn[1], slope)).value()};
        const auto texts = [&] {
            QStringList all;
            for (const Dimension& dimension : dimensions)
                all << textOf(scene, dimension);
            return all.join(", ");
        };
        QCOMPARE(texts(), "R 4 mm, Ø 8 mm, 25 mm, 600 mm², 30°, 60°");
        transformScene(scene, glm::dmat4(glm::dmat3(10)));
        QCOMPARE(texts(), "R 40 mm, Ø 80 mm, 250 mm, 60000 mm², 30°, 60°");
        settings.unit = LengthUnit::Centimetre;
        scene.setSettings(settings);
        QCOMPARE(texts(), "R 4 cm, Ø 8 cm, 25 cm, 600 cm², 30°, 60°");
    }

    void anAnglesVertexLiesOnBothFaces() {
        const Scene scene = sceneOf({box("left"), box("right")});
        const Feature floor = featureAt(FeatureKind::Plane, left, {5, 0, 1}, {0, 1, 0});
        const Feature ramp = featureAt(FeatureKind::Plane, right, {3, 2, 8}, glm::normalize(glm::dvec3(1, -1, 0)));
        const Measurement angle = evaluate(scene, dimensionBetween(scene, floor, ramp).value()).value();
        QVERIFY(std::abs(angle.value - 45) < 1e-9);
        QVERIFY(isNear(angle.vertex, {1, 0, 1}));
        QVERIFY(isNear(angle.legs[0], {1, 0, 0}) && isNear(angle.legs[1], glm::normalize(glm::dvec3(1, 1, 0))));
    }

    void copiesMeasureTheCopies() {
        Document document;
        measureGap(document);
        select(document, {left, right});
        Scene copy = copyObjects(document.scene(), document.selection().ids());
        transformScene(copy, glm::dmat4(glm::dmat3(2)));
        QVERIFY(document.apply(addScene(document.scene(), "", copy)));
        QCOMPARE(textsIn(document.scene()), QStringList({"3", "6"}));
        document.undoStack().undo();

        select(document, {left});
        QCOMPARE(copyObjects(document.scene(), document.selection().ids()).size(), 1U);
        QVERIFY(document.apply(duplicateObjects(document.scene(), document.selection().ids())));
        document.apply(Change{.text = "", .transforms = {document.selection().ids(), {translation({0, 0, 0})}}});
        QCOMPARE(textsIn(document.scene()), QStringList({"3", "1"}));
    }

    void itGoesAndComesBackWithEitherObject() {
        Document document;
        measureGap(document);
        for (const ObjectId id : {left, right}) {
            select(document, {id});
            QVERIFY(document.apply(deleteObjects(document.scene(), document.selection().ids())));
            QCOMPARE(document.scene().size(), 1U);
            document.undoStack().undo();
            QCOMPARE(textsIn(document.scene()), QStringList{"3"});
        }
    }

    void itFollowsItsFaceThroughAnUpdate() {
        Document document;
        measureGap(document);
        const auto textsAfter = [&](const std::function<void(MeshPart&)>& change) {
            MeshPart part = primitiveMesh(Primitive::Box)->parts()[0];
            change(part);
            const Object changed = makeObject("right", makeMesh(part), {}, translation({3, 0, 0}));
            return textsIn(updatedTo(document.scene(), sceneOf({changed, box("left", {-2, 0, 0})})).scene);
        };
        const auto moveSide = [](float side) {
            return [side](MeshPart& part) {
                for (glm::vec3& position : part.positions)
                    position.x *= position.x * side > 0 ? 1.5F : 1.0F;
            };
        };
        QCOMPARE(textsAfter(moveSide(1)), QStringList{"4"});
        QCOMPARE(textsAfter(moveSide(-1)), QStringList{"3.75"});
    }

    void itIsSavedButNotExported() {
        Document document;
        measureGap(document);
        Feature face = featureAt(FeatureKind::Plane, right, {2, 0.5, 0}, {0, 1, 0});
        face.area = 1;
        QVERIFY(document.apply(addDimension(document.scene(), dimensionOf(document.scene(), face).value())));
        document.apply(Change{.text = "", .transforms = {{kept}, {translation({0, 50, 0})}}});
        const Scene& scene = document.scene();
        QCOMPARE(boundsOf(scene, scene.all()).max.y, 0.5);

        const QTemporaryDir folder;
        QVERIFY(saveScene(scene, folder.filePath("gap.frisket")));
        QCOMPARE(validatorErrors(folder.filePath("gap.frisket")), QString());
        QCOMPARE(firstDifference(loadFile(folder.filePath("gap.frisket")).value().scene, scene), QString());

        const auto notes = exportObjects(scene, scene.all(), folder.filePath("gap.glb"));
        QCOMPARE(notes.value(), QStringList{"Dimensions are not exported."});
        QCOMPARE(loadFile(folder.filePath("gap.glb")).value().scene.size(), 2U);
    }
};

FRISKET_SUITE(DimensionTest);

} // namespace frisket::test

#include "dimension_test.moc"
