#include "core/geometry/creases.h"
#include "core/geometry/neighbours.h"
#include "core/geometry/scans.h"
#include "core/io/scene_file.h"
#include "core/scene/image.h"
#include "core/scene/radiance.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QBuffer>

#include <numbers>
#include <random>

using namespace frisket;
using namespace frisket::test;

/// What the looks need of meshes and images.
class CreasesTest : public QObject {
    Q_OBJECT

    static double creaseLength(const Mesh& mesh, double degrees = 25) {
        double length = 0;
        for (const MeshEdge& edge : findCreases(mesh, degrees, SmoothEdges::Skip).sharp)
            length += glm::distance(edge.from, edge.to);
        return length;
    }

    static MeshRef prism(int sides) {
        const glm::dvec2 profile[] = {{0, 0}, {1, 0}, {1, 0}, {1, 1}, {1, 1}, {0, 1}};
        return makeMesh(makeLathe(profile, sides));
    }

    static MeshRef roughBall() {
        MeshPart part = primitiveMesh(Primitive::Sphere)->parts()[0];
        for (glm::vec3& position : part.positions)
            position *= 1 + 0.01F * std::sin(900 * position.x * position.y + 70 * position.z);
        return makeMesh(part);
    }

private Q_SLOTS:
    void aBoxHasItsTwelveEdgesHoweverItWinds() {
        MeshPart part = primitiveMesh(Primitive::Box)->parts()[0];
        QCOMPARE(creaseLength(*makeMesh(part)), 12.0);
        std::swap(part.indices[0], part.indices[1]);
        QCOMPARE(creaseLength(*makeMesh(part)), 12.0);
        const std::vector<std::uint32_t> once = part.indices;
        part.indices.insert(part.indices.end(), once.rbegin(), once.rend());
        QCOMPARE(creaseLength(*makeMesh(part)), 12.0);
        QCOMPARE(creaseLength(*makeMesh(part), 95), 0.0);
    }

    void aCoarseCurveShowsOnlyWhenAsked() {
        const double rims = 2 * 16 * std::sin(std::numbers::pi / 8);
        QVERIFY(std::abs(creaseLength(*prism(8)) - rims) < 1e-5);
        QVERIFY(std::abs(creaseLength(*prism(8), 20) - rims - 8) < 1e-5);
        QCOMPARE(creaseLength(*primitiveMesh(Primitive::Sphere)), 0.0);
        QCOMPARE(findCreases(*prism(8), 25, SmoothEdges::Keep).smooth.size(), 8U);
    }

    void facesThatMeetWithoutSharingVerticesLeaveNoLine() {
        // One square, and beside it another with a vertex in the middle of the edge where they meet.
        const MeshPart part{
            .positions = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {2, 0, 0}, {2, 1, 0}, {1, 0.4F, 0}},
            .indices = {0, 1, 2, 0, 2, 3, 1, 4, 6, 6, 4, 5, 6, 5, 2}};
        QCOMPARE(creaseLength(*makeMesh(part)), 6.0);
    }

    void partsAreTechnicalAndScansAndTexturesAreNot() {
        QCOMPARE(suitedLook(sceneOf({box("block"), shape("ball", Primitive::Sphere)})), Look::Technical);
        QCOMPARE(suitedLook(sceneOf({makeObject("shaft", prism(900))})), Look::Technical);
        QCOMPARE(suitedLook(sceneOf({makeObject("stone", roughBall())})), Look::Studio);
        Material printed;
        printed.texture(TextureSlot::BaseColor).image = std::make_shared<const Image>();
        QCOMPARE(suitedLook(sceneOf({box("crate", {}, glm::dvec3(1), printed)})), Look::Studio);
        QCOMPARE(suitedLook(sceneOf({box("machine", {}, glm::dvec3(9)), box("label", {}, glm::dvec3(1), printed)})),
                 Look::Technical);
    }

    void touchingBoxesAreToldApart() {
        std::mt19937 random(3);
        std::uniform_real_distribution<double> place(0, 12);
        std::vector<Box> boxes(300);
        for (Box& box : boxes) {
            const glm::dvec3 corner{place(random), place(random), place(random)};
            box = {corner, corner + 1.0};
        }
        for (const Variety variety : {Variety::Least, Variety::Most}) {
            const std::vector<std::uint8_t> classes = tellNeighboursApart(boxes, 8, variety);
            int pairs = 0;
            for (std::size_t a = 0; a < boxes.size(); ++a) {
                for (std::size_t b = 0; b < a; ++b) {
                    pairs += boxes[a].overlaps(boxes[b]) ? 1 : 0;
                    QVERIFY(classes[a] < 8 && !(boxes[a].overlaps(boxes[b]) && classes[a] == classes[b]));
                }
            }
            QVERIFY(pairs > 100);
        }
    }

    void radiancePicturesAreReadOrRefusedWhole() {
        // One packed row of eight: red in a run, green spelled out, no blue, and an exponent that makes 128 a half.
        const QByteArray row = QByteArray::fromHex("02020008 8880 08 0010203040506070 8800 8880");
        const QByteArray file = "#?RGBE\n# a note\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 8\n" + row;
        QVERIFY(RadianceImage::read(file)->at(4, 0) == glm::vec3(0.5, 0.25, 0));
        QVERIFY(RadianceImage::read(QByteArray(file).replace("+X", "-X"))->at(3, 0) == glm::vec3(0.5, 0.25, 0));
        QCOMPARE(makeImage(file, "sky.hdr").value()->size.x, 8);
        Scene scene;
        scene.setSettings({.sky = {.kind = SkyKind::Panorama, .panorama = makeImage(file, "sky.hdr").value()}});
        QBuffer saved;
        QVERIFY(saved.open(QIODevice::WriteOnly) && writeSceneFile(scene, saved));
        QCOMPARE(readGltf(saved.data()).value().scene.settings().sky.panorama->bytes, file);
        for (qsizetype size = 2; size < file.size(); ++size)
            QVERIFY(!makeImage(file.left(size), "sky.hdr"));
        QVERIFY(makeImage("#?RGBE\n\n-Y 99999 +X 8\n", "sky.hdr").error().message.contains("limit"));
        std::mt19937 random(5);
        for (int round = 0; round < 2000; ++round) {
            QByteArray damaged = file;
            damaged[file.size() - 1 - qsizetype(random() % row.size())] = char(random());
            const Result<RadianceImage> read = RadianceImage::read(damaged);
            QVERIFY(!read || std::isfinite(read->at(7, 0).r));
        }
    }
};

FRISKET_SUITE(CreasesTest);
#include "creases_test.moc"
