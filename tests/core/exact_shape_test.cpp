#include "core/edit/split.h"
#include "core/geometry/features/placed_features.h"
#include "core/geometry/mesh_shape.h"
#include "core/io/scene_file.h"
#include "tests/core/import_folder.h"
#include "tests/support/files.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <numbers>
#include <set>

using namespace frisket;
using namespace frisket::test;

namespace {

constexpr double pi = std::numbers::pi;

bool isClose(double actual, double expected, double share = 2e-6) {
    return std::abs(actual / expected - 1) < share;
}

Mass massOf(const Scene& scene) {
    return sumOf(massesOf(scene, scene.all())).value_or(Mass());
}

Scene placed(const Imported& model, const glm::dvec3& scale) {
    glm::dmat4 transform(1);
    for (int axis = 0; axis < 3; ++axis)
        transform[axis][axis] = scale[axis];
    return sceneOf({makeObject("part", model.shape().mesh, {}, transform)});
}

} // namespace

/// The true sizes and the tangent edges of the shapes that `tests/data/cad/make-exact.tcl` gives.
class ExactShapeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aConeIsExactAtAnyQuality() {
        for (const MeshQuality quality : {MeshQuality::Coarse, MeshQuality::Fine}) {
            const Scene scene = loadFile(dataPath("cad/cone.step"), {}, quality).value().scene;
            QVERIFY(isClose(massOf(scene).volume, pi * 36 * 20 / 3 * 1e-9));
            QVERIFY(isClose(measure(scene, scene.all()).area, pi * 6 * (6 + std::hypot(6, 20)) * 1e-6));
            QVERIFY(isNear(massOf(scene).centre, {500, 0.005, 0}, 1e-7));
        }
    }

    void instancesColorsAndSewnFacesAreExact() {
        const Imported fixture(dataPath("cad/fixture.step"));
        QVERIFY(isClose(massOf(fixture.scene).volume, (400 * 200 * 5 - pi * 0.25 * 5 + 2 * pi * 48) * 1e-9));
        QVERIFY(isClose(areaOf(fixture.scene, fixture.scene.all().back()), pi * 56e-6));
        QVERIFY(isClose(massOf(Imported(dataPath("cad/pin.igs")).scene).volume, pi * 48e-9));
    }

    void scalesAndMirrorsCarryTheTrueSize() {
        const Imported pin(dataPath("cad/pin.brep"));
        for (const glm::dvec3& scale : {glm::dvec3(3), glm::dvec3(-1, 1, 1), glm::dvec3(2, -2, 5)}) {
            const Scene scene = placed(pin, scale);
            const double radius = 2 * std::abs(scale.x);
            QVERIFY(isClose(massOf(scene).volume, pi * radius * radius * 12 * scale.z));
            QVERIFY(isNear(massOf(scene).centre, {0, 0, 6 * scale.z}, 1e-5));
            QVERIFY(isClose(measure(scene, scene.all()).area, 2 * pi * radius * (radius + 12 * scale.z)));
        }
        // An ellipse with half axes of 2 and 4 is 19.376896 round.
        const Scene oval = placed(pin, {1, 2, 1});
        QVERIFY(isClose(measure(oval, oval.all()).area, 2 * pi * 8 + 12 * 19.376896, 1e-5));
    }

    void looseFacesCountAsTheyCloseAndSplittingKeepsThemExact() {
        Scene scene = Imported(dataPath("cad/loose.brep")).scene;
        const double ball = 4 * pi * 216 / 3;
        const double pin = pi * 40;
        const double area = 4 * pi * 36 + pi * 48 + 25;
        for (const std::size_t objects : {1, 4}) {
            QCOMPARE(scene.size(), objects);
            QVERIFY(isClose(massOf(scene).volume, ball + pin));
            QVERIFY(isNear(massOf(scene).centre, glm::dvec3(20, 0, 5) * pin / (ball + pin), 1e-5));
            QVERIFY(isClose(measure(scene, scene.all()).area, area));
            const SplitMeshes split = splitMeshes(meshesToSplit(scene, scene.all()));
            QVERIFY(split.empty() || applyChange(scene, splitObjects(scene, scene.all(), split)));
        }
    }

    void measuredFacesHaveTheirTrueArea() {
        const Imported pin(dataPath("cad/pin.brep"));
        const Facets facets(*pin.shape().mesh);
        for (std::uint32_t facet = 0; facet < facets.size(); ++facet) {
            const Feature face = placeFace(facets, facet, glm::dmat4(1), facets[facet].normal).value();
            QVERIFY(isClose(face.area, face.kind == FeatureKind::Plane ? pi * 4 : pi * 48));
        }
    }

    void tangentEdgesBoundTheRoundsAndAreNoSeams() {
        const Imported block(dataPath("cad/rounded.brep"));
        std::set<glm::vec3, PositionOrder> vertices(block.part().positions.begin(), block.part().positions.end());
        double length = 0;
        for (const auto& [from, to] : block.shape().mesh->exact()->tangentEdges) {
            QVERIFY(vertices.contains(from) && vertices.contains(to));
            length += glm::distance(from, to);
        }
        // Two lines along each of twelve rounds, and three quarter circles at each of eight corners.
        QVERIFY(isClose(length, 8 * (34 + 24 + 6) + 24 * pi * 3 / 2, 1e-3));
        QVERIFY(Imported(dataPath("cad/pin.brep")).shape().mesh->exact()->tangentEdges.empty());
    }

    void aSavedSceneKeepsItAndStaysValid() {
        const Imported block(dataPath("cad/rounded.brep"));
        const QString path = m_folder.path("block.frisket");
        QVERIFY(saveScene(block.scene, path));
        QVERIFY(haveSameContent(*Imported(path).shape().mesh, *block.shape().mesh));
        QCOMPARE(validatorErrors(path), "");
    }

    void dataThatDoesNotFitIsLeftOutWithAWarning() {
        const Imported pin(dataPath("cad/pin.brep"));
        const auto count = std::uint32_t(pin.totals.triangles);
        for (const ExactFace& face : {ExactFace{count + 1}, ExactFace{count - 1}, ExactFace{count, 0, std::nanf("")}}) {
            const MeshRef mesh = makeMesh(pin.shape().mesh->parts(), std::make_shared<ExactShape>(ExactShape{{face}}));
            QVERIFY(saveScene(sceneOf({makeObject("pin", mesh)}), m_folder.path("pin.frisket")));
            const Imported read(m_folder.path("pin.frisket"));
            QVERIFY(read.warnsOf("CAD data") && !read.shape().mesh->exact() && read.totals.triangles == count);
        }
    }

    void aFaceThatCannotBeMeshedIsHealed() {
        const Imported frustum(dataPath("cad/slanted-seam.brep"));
        QCOMPARE(frustum.warnings, QStringList());
        QVERIFY(solidityOf(*frustum.shape().mesh).isClosed);
        QVERIFY(isClose(massOf(frustum.scene).volume, pi * 0.5 / 3 * (1.25 * 1.25 + 1.25 * 1.75 + 1.75 * 1.75)));
        QVERIFY(frustum.shape().mesh->exact()->tangentEdges.empty());
    }

    void aHoleThatWasReadAsASecondFaceIsOpen() {
        const Imported block(dataPath("cad/covered-hole.brep"));
        QCOMPARE(block.warnings, QStringList());
        QCOMPARE(block.shape().mesh->exact()->faces.size(), 8U);
        QVERIFY(solidityOf(*block.shape().mesh).isClosed);
        QVERIFY(isClose(massOf(block.scene).volume, 10 * 10 * 6 - pi * 3 * 3 * 4));
        QVERIFY(isClose(measure(block.scene, block.scene.all()).area, 2 * 100 + 4 * 60 + 2 * pi * 3 * 4));
    }

    /// The hole is opened first, and the mildest remedy that works is then applied to that. Splines, the last resort,
    /// would have uneven steps round a circle.
    void repairsBuildOnEachOtherAndTheMildestIsKept() {
        const Imported both(dataPath("cad/two-faults.brep"));
        QCOMPARE(both.warnings, QStringList());
        QVERIFY(solidityOf(*both.shape().mesh).isClosed);
        const double frustum = pi * (1.25 * 1.25 + 1.75 * 1.75 + 3 * std::hypot(0.5, 0.5));
        QVERIFY(isClose(measure(both.scene, both.scene.all()).area, 2 * 100 + 4 * 60 + 2 * pi * 3 * 4 + frustum));
        std::set<std::pair<float, float>> rim;
        for (const glm::vec3& position : both.part().positions)
            if (position.z == 11 && std::hypot(position.x - 5, position.y - 5) < 3.001F)
                rim.emplace(position.x - 5, position.y - 5);
        QVERIFY(rim.size() >= 36);
        for (const auto& [x, y] : rim)
            QVERIFY(std::abs(std::remainder(std::atan2(y, x) * double(rim.size()) / (2 * pi), 1)) < 1e-3);
    }

private:
    ImportFolder m_folder;
};

FRISKET_SUITE(ExactShapeTest);
#include "exact_shape_test.moc"
