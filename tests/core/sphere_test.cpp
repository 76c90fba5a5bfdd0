#include "core/geometry/dimension.h"
#include "core/geometry/features/placed_features.h"
#include "tests/core/import_folder.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <numbers>

using namespace frisket;
using namespace frisket::test;

namespace {

constexpr double pi = std::numbers::pi;
using Profile = std::vector<glm::dvec2>;

/// Of an ellipse, between two latitudes in degrees.
Profile arc(const glm::dvec2& centre, const glm::dvec2& radii, double from, double to, int steps) {
    Profile points;
    for (int step = 0; step <= steps; ++step) {
        const double angle = std::lerp(from, to, double(step) / steps) * pi / 180;
        points.push_back(centre + radii * glm::dvec2(std::cos(angle), std::sin(angle)));
    }
    return points;
}

Profile operator+(Profile first, const Profile& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// What up to 200 facets, spread over the mesh, are taken for. Each is seen from its front.
std::vector<Feature> survey(const Mesh& mesh, const glm::dmat4& world = glm::dmat4(1)) {
    const Facets facets(mesh);
    std::vector<Feature> found;
    for (std::uint32_t facet = 0; facet < facets.size(); facet += std::uint32_t(facets.size() / 200 + 1)) {
        if (!(facets[facet].area > 1e-9))
            continue;
        const glm::dvec3 front = glm::dmat3(world) * glm::dvec3(facets[facet].normal);
        found.push_back(placeFace(facets, facet, world, front).value_or(Feature()));
        found.back().picked = transformPoint(world, facets.surface().corner(3 * facets.trianglesOf(facet)[0]));
    }
    return found;
}

bool isSphere(const Feature& feature) {
    return feature.kind == FeatureKind::Sphere;
}

} // namespace

class SphereTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aBallThatIsTooFineToFollowThePointerIsASurface() {
        const auto kindOfBall = [](int rings) {
            const Mesh ball({makeLathe(arc({0, 0}, {6, 6}, -90, 90, rings), 2 * rings)});
            const Facets facets(ball);
            return placeFace(facets, facets.facetOf(std::uint32_t(facets.surface().triangleCount() / 3)), glm::dmat4(1),
                             {0, 1, 0})
                .value_or(Feature())
                .kind;
        };
        QVERIFY(kindOfBall(128) == FeatureKind::Sphere);
        QVERIFY(kindOfBall(400) == FeatureKind::Surface);
    }

    void ballsAndTheirPatchesAreFound_data() {
        QTest::addColumn<Profile>("profile");
        QTest::addColumn<int>("sides");
        QTest::addColumn<bool>("isWhole");
        QTest::addColumn<bool>("isHollow");
        const auto ball = [](double from, double to, int steps) { return arc({0, 0}, {6, 6}, from, to, steps); };
        QTest::newRow("coarse") << ball(-90, 90, 6) << 12 << true << false;
        QTest::newRow("fine") << ball(-90, 90, 48) << 96 << true << false;
        QTest::newRow("bead") << Profile{{3, -std::sqrt(27)}} + ball(-60, 60, 10) + Profile{{3, -std::sqrt(27)}} << 32
                              << true << false;
        QTest::newRow("ball end") << Profile{{0, -20}, {6, -20}} + ball(0, 90, 8) << 32 << false << false;
        QTest::newRow("lens") << Profile{{0, 6 * std::sin(75 * pi / 180)}} + ball(75, 90, 4) << 32 << false << false;
        QTest::newRow("socket") << Profile{{0, -9}, {9, -9}, {9, 0}} + ball(0, -90, 8) << 32 << false << true;
        QTest::newRow("filleted dome") << arc({4 * std::cos(pi / 3), 4 * std::sin(pi / 3)}, {2, 2}, 0, 60, 6) +
                                              ball(60, 90, 5)
                                       << 32 << false << false;
    }

    void ballsAndTheirPatchesAreFound() {
        QFETCH(const Profile, profile);
        QFETCH(const int, sides);
        QFETCH(const bool, isWhole);
        QFETCH(const bool, isHollow);
        glm::dmat4 world = frameFacing({100, -50, 20}, {1, 2, 3});
        for (int axis = 0; axis < 3; ++axis)
            world[axis] *= -2;
        int count = 0;
        for (const Feature& feature : survey(*makeMesh(makeLathe(profile, sides)), world)) {
            const double distance = glm::distance(feature.picked, glm::dvec3(world[3]));
            if (!isSphere(feature))
                continue;
            ++count;
            QVERIFY(std::abs(distance - 12) < 1e-4 && std::abs(feature.radius - 12) < 1e-3);
            QVERIFY(isNear(feature.point, world[3], 1e-3) && feature.direction == glm::dvec3(0));
            QVERIFY(feature.isWhole == isWhole && feature.isHollow == isHollow);
        }
        QVERIFY2(count >= 60, qPrintable(QString::number(count)));
    }

    void otherShapesHaveNoBall() {
        for (const int steps : {4, 6, 9, 16, 40}) {
            const int sides = 3 * steps + 4;
            for (const Profile& profile : {
                     arc({0, 0}, {6, 6.3}, -90, 90, 2 * steps),                                     // An egg.
                     arc({0, 0}, {6, 2}, -90, 90, 2 * steps),                                       // A lentil.
                     arc({5, 0}, {2, 2}, 0, 360, 3 * steps),                                        // A ring.
                     arc({40, 0}, {1, 1}, 0, 360, 3 * steps),                                       // A thin one.
                     arc({-20, 0}, {24, 24}, -15, 15, steps / 2),                                   // A barrel.
                     Profile{{0, 0}, {6, 0}} + arc({4, 5}, {2, 2}, 0, 90, steps) + Profile{{0, 7}}, // A rounded rim.
                     Profile{{0, 0}, {6, 0}, {0, 1}},                                               // A flat cone.
                     Profile{{0, 0}, {6, 0}, {6, 3}, {5.5, 4}, {0, 4}},                             // A chamfer.
                 })
                QVERIFY(std::ranges::none_of(survey(*makeMesh(makeLathe(profile, sides))), isSphere));
        }
        glm::dmat4 stretch(1);
        stretch[1][1] = 1.01;
        QVERIFY(std::ranges::none_of(survey(*primitiveMesh(Primitive::Sphere), stretch), isSphere));
    }

    void theCornersOfARoundedBlockAreBalls() {
        for (const MeshQuality quality : {MeshQuality::Coarse, MeshQuality::Normal, MeshQuality::Fine}) {
            const Scene scene = loadFile(dataPath("cad/rounded.brep"), {}, quality).value().scene;
            int count = 0;
            for (const Feature& feature : survey(*scene.object(scene.all()[0]).mesh)) {
                const glm::dvec3 centre = glm::clamp(feature.picked, glm::dvec3(3), glm::dvec3(37, 27, 9));
                const glm::dvec3 beyond = glm::abs(feature.picked - centre);
                QVERIFY(isSphere(feature) || std::min({beyond.x, beyond.y, beyond.z}) < 1e-3);
                QVERIFY(feature.kind != FeatureKind::Surface);
                if (!isSphere(feature))
                    continue;
                ++count;
                QVERIFY(std::abs(feature.radius - 3) < 1e-4 && isNear(feature.point, centre, 1e-4));
                QVERIFY(std::abs(feature.area / (pi * 9 / 2) - 1) < 1e-4 && !feature.isWhole);
            }
            QVERIFY(count > 30);
        }
    }

    void aKeptBallFollowsItsObject() {
        const Scene scene = sceneOf({shape("ball", Primitive::Sphere, {1, 2, 3}, glm::dvec3(12))});
        const ObjectId id = scene.all()[0];
        Feature ball = survey(*scene.object(id).mesh, scene.world(id)).at(0);
        ball.id = id;
        const Dimension dimension = dimensionOf(scene, ball).value();
        QCOMPARE(textOf(scene, dimension), QStringLiteral("Ø 12"));
        const Scene moved = sceneOf({shape("ball", Primitive::Sphere, {5, 0, 0}, glm::dvec3(6))});
        QCOMPARE(textOf(moved, dimension), QStringLiteral("Ø 6"));
        QVERIFY(isNear(evaluate(moved, dimension)->ends[0], {5, 0, 0}, 1e-5));

        Feature opposite = ball;
        opposite.picked = 2.0 * ball.point - ball.picked;
        QVERIFY(std::abs(relate(ball, opposite).distance() - 12) < 1e-5); // Not from the centre to itself.
        const Feature floor{.kind = FeatureKind::Plane, .id = id, .direction = {0, 1, 0}};
        QVERIFY(std::abs(relate(ball, floor).distance() - 2) < 1e-5);
    }
};

FRISKET_SUITE(SphereTest);
#include "sphere_test.moc"
